/** A horn lights the middle of the region more than its edge. The field that it sends straight across says by how much. */
import { Complex, complexAt } from '../../common/complex.ts';
import { boxCentre } from '../../common/grid.ts';
import { spreadIndices } from '../../numerics/grid/ramp.ts';
import { rootMeanSquare, sum } from '../../numerics/statistics.ts';
import { dot3, length3, minus3, unit3 } from '../../numerics/vector3.ts';
import type { Element } from '../../physics/antenna/antenna-kind.ts';
import { placementsOf, traitsOf } from '../../physics/antenna/placement.ts';
import type { Tabulated } from '../../physics/antenna/tabulated.ts';
import { directField } from '../../physics/direct-field.ts';
import { wavenumber, type Physics } from '../../physics/rig.ts';
import { frequenciesOf, type Observations } from '../observations.ts';
import { DIRECT_BEAM } from '../policy.ts';

const CENTRE: Element = { across: 0, along: 0, ahead: 0, re: 1, im: 0 };

/**
 * Dipoles whose field `across` metres away is a unit source's times exp(−taper·θ²) near the axis. The taper's real part
 * is Gauss-Hermite's three points along each axis that counts, and its imaginary part a phase centre further back.
 * On the axis they stay a unit source at `toRegion` metres, which is what the calibration takes the antenna for.
 */
function gaussianBeam(physics: Physics, taper: Complex, k: number, across: number, toRegion: number): Element[] {
  const axes = physics === 'tm-2d' ? ['across'] : physics === 'te-2d' ? ['along'] : ['across', 'along'];
  const seen = Math.min((2 * taper.im) / k, across / 2);
  const centre = { ...CENTRE, ahead: (-seen * across) / (across - seen) };
  const [offset, outer] = [
    (Math.sqrt(6 * Math.abs(taper.re)) / k) * (1 - centre.ahead / across),
    Math.sign(taper.re) / 6,
  ];
  const elements = [
    { ...centre, re: 1 - 2 * axes.length * outer },
    ...axes.flatMap((axis) => [-offset, offset].map((place) => ({ ...centre, re: outer, [axis]: place }))),
  ];
  const onAxis = elements.reduce((total, element) => {
    const way = Math.hypot(element.across, element.along, toRegion - element.ahead);
    return total.plus(Complex.polar(element.re * (toRegion / way) ** (axes.length / 2), k * (way - toRegion)));
  }, Complex.ZERO);
  return elements.map((element) => ({ ...element, ...Complex.from(element).over(onAxis) }));
}

/**
 * The sources' main lobe at each frequency, by least squares on the logarithm of the empty scene; nothing where that does
 * not hold their direct field. The taper is complex, since a horn's phase centre is seldom where it is said to be.
 */
export function directBeam(observations: Observations): Tabulated | undefined {
  const { rig, region, sweep } = observations;
  if (rig.sources.kind !== 'points' || rig.ground) return undefined;
  const [sources, receivers] = [placementsOf(rig, 'sources'), placementsOf(rig, 'receivers')];
  const inLobe = Array.from(rig.channels.source, (source, channel) => {
    const { at } = sources(source);
    const [way, ahead] = [minus3(receivers(rig.channels.receiver[channel]).at, at), minus3(boxCentre(region), at)];
    const boresight = traitsOf(rig, 'sources').boresight ?? unit3(ahead);
    return { channel, ranges: [length3(way), length3(ahead)], squared: 2 - 2 * dot3(unit3(way), boresight) };
  }).filter(({ squared }) => squared < DIRECT_BEAM.mainLobe ** 2);
  // Channels straight across say nothing of how the beam falls off.
  if (inLobe.filter(({ squared }) => squared > (DIRECT_BEAM.mainLobe / 3) ** 2).length < DIRECT_BEAM.channels.fewest)
    return undefined;
  const used = spreadIndices(inLobe.length, DIRECT_BEAM.channels.most).map((index) => inLobe[index]);
  const [across, toRegion] = [0, 1].map((which) => sum(used.map(({ ranges }) => ranges[which])) / used.length);
  const elements = sweep.map(({ frequency, empty }) => {
    if (!empty) return [CENTRE];
    const direct = directField(rig, frequency);
    const logs = used.map(({ channel }) => {
      const ratio = complexAt(empty, channel).over(direct(channel));
      return new Complex(Math.log(ratio.abs()), ratio.arg());
    });
    const taper = logs
      .reduce((total, log, at) => total.plus(log.scaled(used[at].squared)), Complex.ZERO)
      .scaled(-1 / sum(used.map(({ squared }) => squared ** 2)));
    const left = rootMeanSquare(logs.map((log, at) => log.plus(taper.scaled(used[at].squared)).abs()));
    const k = wavenumber(frequency, rig.background.permittivity);
    return left < DIRECT_BEAM.poorFit ? gaussianBeam(rig.physics, taper, k, across, toRegion) : [CENTRE];
  });
  const found = elements.some((own) => own.length > 1);
  return found ? { kind: 'tabulated', frequencies: frequenciesOf(observations), elements } : undefined;
}
