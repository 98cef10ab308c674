/** The exact field scattered by a sphere, or in 2D by a circular cylinder, between any two antennas. */
import type { Vector3 } from '../common/grid.ts';
import { outgoingWaves } from '../numerics/bessel.ts';
import { addMultiple, Complex, complexAt } from '../common/complex.ts';
import { across3, cross3, dot3, length3, minus3, scaled3 } from '../numerics/vector3.ts';
import { antennaAt, receiverAntennas, sourceAntennas, type Antennas } from './antennas.ts';
import { localWave } from './local-wave.ts';
import { hostPermittivity, mediumAt, type Medium } from './medium.ts';
import { dimensionsOf, type Channels, type Rig } from './rig.ts';
import { familiesOf, RoundScatterer, topOrder } from './series-coefficients.ts';

export interface Sphere {
  centre: Vector3;
  radius: number;
  /** Complex permittivity, or a perfect conductor. */
  material: Complex | 'metal';
}

/** An antenna as seen from the sphere's centre. */
interface View {
  direction: Vector3;
  /** The polarization along `direction`, across it, and across it turned by a right angle. */
  along: number;
  across: Vector3;
  turned: Vector3;
  /** For each order: the outgoing wave h, and the radial and tangential parts of the electric wave made from it. */
  wave: Complex[];
  radial: Complex[];
  tangential: Complex[];
}

/**
 * The scattered field of unit sources, complex `[channel]`. Under a ground it is only an estimate: it takes the
 * refracted waves as locally plane and leaves out echoes between the sphere and the surface.
 */
export function sphereField(rig: Rig, frequency: number, sphere: Sphere): Float64Array {
  const k = Complex.from(mediumAt(rig, frequency).k);
  const top = topOrder(k.abs() * sphere.radius);
  const material = sphere.material === 'metal' ? 'metal' : sphere.material.over(hostPermittivity(rig));
  const coefficients = new RoundScatterer(rig.physics, k.scaled(sphere.radius), top).coefficients(material);
  return sumOfTerms(seriesTerms(rig, frequency, sphere.centre, top), coefficients);
}

export function sumOfTerms(terms: Float64Array[], coefficients: Float64Array): Float64Array {
  const field = new Float64Array(terms[0].length);
  terms.forEach((term, index) => addMultiple(field, complexAt(coefficients, index), term));
  return field;
}

/** What each scattering coefficient multiplies: for `[family][order]`, complex `[channel]`. */
export function seriesTerms(rig: Rig, frequency: number, centre: Vector3, top: number): Float64Array[] {
  const medium = mediumAt(rig, frequency);
  const channels: Channels = rig.channels;
  const viewsOf = (antennas: Antennas): ((index: number) => View) => {
    const views: View[] = [];
    return (index) => (views[index] ??= viewFrom(centre, medium, antennas, index, top));
  };
  const sourceView = viewsOf(sourceAntennas(rig));
  const receiverView = viewsOf(receiverAntennas(rig));
  const count = familiesOf(rig.physics).length * (top + 1);
  const terms = Array.from({ length: count }, () => new Float64Array(2 * channels.source.length));
  const addChannel = dimensionsOf(rig.physics) === 2 ? addCylinderTerms : addSphereTerms;
  for (let channel = 0; channel < channels.source.length; channel++) {
    addChannel(
      terms,
      2 * channel,
      medium,
      receiverView(channels.receiver[channel]),
      sourceView(channels.source[channel]),
    );
  }
  const factor =
    dimensionsOf(rig.physics) === 2
      ? new Complex(0, 0.25)
      : Complex.from(medium.k)
          .timesI()
          .scaled(1 / (4 * Math.PI));
  return terms.map((term) => {
    const scaled = new Float64Array(term.length);
    addMultiple(scaled, factor, term);
    return scaled;
  });
}

function viewFrom(centre: Vector3, medium: Medium, antennas: Antennas, index: number, top: number): View {
  const antenna = antennaAt(antennas, index, medium);
  const dimensions = dimensionsOf(medium.physics);
  const k = Complex.from(medium.k);
  const wave: Complex[] = [];
  const radial: Complex[] = [];
  const tangential: Complex[] = [];
  let direction: Vector3;
  let { polarization } = antenna;
  if (antenna.planeWave || medium.surface) {
    // The limit of a source that recedes while its field at the centre stays the same.
    const local = localWave(medium, antenna, centre);
    [direction, polarization] = [scaled3(local.direction, -1), local.polarization];
    let slope = dimensions === 2 ? local.amplitude.scaled(4) : local.amplitude.over(k).scaled(4 * Math.PI);
    for (let n = 0; n <= top; n++) {
      tangential.push(slope);
      slope = slope.timesI().scaled(-1);
      wave.push(slope);
      radial.push(Complex.ZERO);
    }
  } else {
    const offset = minus3(antenna.at, centre);
    const z = k.scaled(length3(offset));
    direction = scaled3(offset, 1 / length3(offset));
    const outgoing = outgoingWaves(dimensions, z, top);
    const inverse = z.inverse();
    for (let n = 0; n <= top; n++) {
      const overZ = outgoing[n].times(inverse);
      wave.push(outgoing[n]);
      radial.push(overZ.scaled(dimensions === 2 ? n : n * (n + 1)));
      tangential.push(overZ.scaled(n + dimensions - 2).minus(outgoing[n + 1]));
    }
  }
  const [along, across] = [dot3(polarization, direction), across3(polarization, direction)];
  return { direction, along, across, turned: cross3(polarization, direction), wave, radial, tangential };
}

function addProduct(term: Float64Array, at: number, weight: number, a: Complex, b: Complex): void {
  term[at] += weight * (a.re * b.re - a.im * b.im);
  term[at + 1] += weight * (a.re * b.im + a.im * b.re);
}

/** The addition theorem sums the azimuthal orders into Pₙ(μ) and its derivatives, μ the cosine between the views. */
function addSphereTerms(terms: Float64Array[], at: number, medium: Medium, to: View, from: View): void {
  const orders = to.wave.length;
  const mu = dot3(to.direction, from.direction);
  const [toLean, fromLean] = [dot3(to.across, from.direction), dot3(from.across, to.direction)];
  const acrossBoth = dot3(to.across, from.across);
  const turnedLean = dot3(to.turned, from.direction) * dot3(from.turned, to.direction);
  const turnedBoth = dot3(to.turned, from.turned);
  let [previous, value, slope, bend] = [0, 1, 0, 0];
  for (let n = 0; n < orders; n++) {
    if (medium.physics === 'scalar-3d') {
      addProduct(terms[n], at, (2 * n + 1) * value, to.wave[n], from.wave[n]);
    } else if (n > 0) {
      const weight = (2 * n + 1) / (n * (n + 1));
      const electric = terms[orders + n];
      addProduct(terms[n], at, weight * (bend * turnedLean + slope * turnedBoth), to.wave[n], from.wave[n]);
      addProduct(electric, at, weight * value * to.along * from.along, to.radial[n], from.radial[n]);
      addProduct(electric, at, weight * slope * to.along * fromLean, to.radial[n], from.tangential[n]);
      addProduct(electric, at, weight * slope * from.along * toLean, to.tangential[n], from.radial[n]);
      addProduct(
        electric,
        at,
        weight * (bend * toLean * fromLean + slope * acrossBoth),
        to.tangential[n],
        from.tangential[n],
      );
    }
    bend = mu * bend + (n + 2) * slope;
    slope = mu * slope + (n + 1) * value;
    const next = ((2 * n + 1) * mu * value - n * previous) / (n + 1);
    previous = value;
    value = next;
  }
}

/** Orders n and −n are summed into cos nγ and sin nγ, γ the angle from the source's view to the receiver's. */
function addCylinderTerms(terms: Float64Array[], at: number, medium: Medium, to: View, from: View): void {
  const angle = Math.atan2(cross3(from.direction, to.direction)[2], dot3(from.direction, to.direction));
  const [toAround, fromAround] = [-to.turned[2], -from.turned[2]];
  terms.forEach((term, n) => {
    const cosine = (n === 0 ? 1 : 2) * Math.cos(n * angle);
    if (medium.physics === 'tm-2d') return addProduct(term, at, cosine, to.wave[n], from.wave[n]);
    const sine = 2 * Math.sin(n * angle);
    addProduct(term, at, cosine * to.along * from.along, to.radial[n], from.radial[n]);
    addProduct(term, at, cosine * toAround * fromAround, to.tangential[n], from.tangential[n]);
    addProduct(term, at, sine * to.along * fromAround, to.radial[n], from.tangential[n]);
    addProduct(term, at, -sine * toAround * from.along, to.tangential[n], from.radial[n]);
  });
}
