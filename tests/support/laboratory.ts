/**
 * Simulates the three raw scans of a laboratory. Its horns and its faults are richer than any that the product fits: they
 * are sampled by another rule, and have magnetic currents, higher modes, a ridge, a rippled stage, and echoes between the
 * target and the horn.
 */
import { Complex, complexAt } from '../../solver/common/complex.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { Random } from '../../solver/numerics/random.ts';
import { directField } from '../../solver/physics/direct-field.ts';
import { evenlySpaced } from '../../solver/physics/layouts.ts';
import { METAL } from '../../solver/physics/material/metal.ts';
import { seriesModel } from '../../solver/physics/mie/series-model.ts';
import { allChannels, receiverPositions, wavenumber } from '../../solver/physics/rig.ts';
import { roundBody } from '../../solver/physics/shapes/body.ts';
import { bodyField } from '../../solver/physics/volume-integral/forward.ts';

/**
 * A horn as dipoles at each frequency. Without the options it is a textbook one. `ridge` narrows the field as the
 * frequency rises, `modes` are TE₃₀, TE₁₂ and the lopsided TE₂₀, and `magnetic` is the share of a Huygens source.
 */
export function realHorn(frequencies, { aperture: [width, height], length, eLength = length, ...options }) {
  const { ridge = 0, modes = [0, 0, 0], magnetic = 0, squint = [0, 0] } = options;
  const elements = Array.from(frequencies, (frequency) => {
    const [k, rise] = [wavenumber(frequency), frequency / frequencies.at(-1)];
    const [columns, rows] = [width, height].map((side) => Math.ceil(3 + (k * side) / 2.2));
    return Array.from({ length: columns * rows }, (_, at) => {
      const [u, v] = [(2 * (at % columns) + 1) / columns - 1, (2 * Math.floor(at / columns) + 1) / rows - 1];
      const [across, along] = [(u * width) / 2, (v * height) / 2];
      const way = Math.hypot(length, across) - length + Math.hypot(eLength, along) - eLength;
      const higher = [
        Math.cos(1.5 * Math.PI * u),
        Math.cos(0.5 * Math.PI * u) * Math.cos(Math.PI * v),
        Math.sin(Math.PI * u),
      ];
      const current = higher
        .reduce(
          (sum, shape, mode) => sum.plus(Complex.polar(modes[mode] * rise * shape, (3 + 2 * mode) * rise)),
          new Complex(Math.cos(0.5 * Math.PI * u)),
        )
        .times(
          Complex.polar(Math.exp(-ridge * rise * (u * u + v * v)), k * (way + squint[0] * across + squint[1] * along)),
        )
        .scaled(Math.PI / 2 / (columns * rows));
      if (magnetic === 0) return [{ across, along, ahead: 0, ...current }];
      // A second layer a little behind makes the pattern lean forwards, as magnetic currents do.
      return [
        { across, along, ahead: 0, ...current.times(new Complex(1 - magnetic / 2, magnetic)) },
        { across, along, ahead: -0.5 / k, ...current.times(Complex.polar(magnetic, -Math.PI / 2 - 0.5)) },
      ];
    }).flat();
  });
  return { kind: 'tabulated', frequencies: [...frequencies], elements };
}

const plane = (half, count, z) => ({
  kind: 'plane',
  x: evenlySpaced(-half, half, count),
  y: evenlySpaced(-half, half, count),
  z,
});

const shifted = (positions, dx) => positions.map((part, at) => part + (at % 3 === 0 ? dx : 0));

function rigOf(sources, receivers, channels = allChannels(sources, receivers)) {
  return {
    physics: 'vector-3d',
    sources,
    receivers,
    channels,
    polarization: [0, 1, 0],
    background: { permittivity: 1 },
  };
}

/** Rigs as their owners describe them, with no word of their antennas. */
export const RIGS = {
  /** One antenna on a stage, read as S11. */
  scanner: ({ half = 0.25, count = 24, z = -0.55 } = {}) => rigOf({ kind: 'monostatic' }, plane(half, count, z)),
  /** Two on one carriage, read as S21. */
  pair({ half = 0.25, count = 22, z = -0.55, gap = 0.16 } = {}) {
    const middles = receiverPositions(plane(half, count, z));
    const [sources, receivers] = [-gap / 2, gap / 2].map((dx) => ({ kind: 'points', positions: shifted(middles, dx) }));
    const each = Int32Array.from({ length: count * count }, (_, index) => index);
    return rigOf(sources, receivers, { source: each, receiver: each });
  },
  /** A fixed source, and a probe on a stage behind it. */
  probe: ({ half = 0.5, count = 27, z = -1.4, source = [0.03, 0, -0.9] } = {}) =>
    rigOf({ kind: 'points', positions: Float64Array.from(source) }, plane(half, count, z)),
};

export const REGION = { min: [-0.3, -0.3, -0.25], max: [0.3, 0.3, 0.1] };
export const CALIBRATION_BALL = { centre: [0, 0, -0.15], radius: 0.03, material: 'metal' };

/** The rig as it really is. `stage` is in metres at the ends of the travel, and `jitter` in metres at each position. */
function builtRig(stated, { antennas = {}, stage = {}, jitter = 0 }, random) {
  const { tilt = [0, 0], bow = [0, 0], ripple = 0 } = stage;
  const nominal = receiverPositions(stated.receivers);
  const reach = (Math.max(...nominal.filter((_, at) => at % 3 === 1)) - nominal[1]) / 2;
  const errors = nominal.map((_, at) => {
    const [u, v] = [nominal[at - (at % 3)] / reach, nominal[at - (at % 3) + 1] / reach];
    const height =
      tilt[0] * u + tilt[1] * v + bow[0] * (1 - Math.cos(1.2 * u)) * 1.57 + bow[1] * v * v + ripple * Math.sin(9 * u);
    return jitter * random.normal() + (at % 3 === 2 ? height : 0);
  });
  const moved = (positions) => positions.map((part, at) => part + errors[at]);
  const rides = stated.sources.positions?.length === nominal.length;
  return {
    ...stated,
    sources: {
      ...stated.sources,
      antenna: antennas.sources,
      ...(rides && { positions: moved(stated.sources.positions) }),
    },
    receivers: {
      kind: 'points',
      positions: moved(nominal),
      antenna: antennas.receivers,
      polarizations: stated.receivers.polarizations,
    },
  };
}

const rms = (field) => Math.sqrt(Array.from(field).reduce((sum, part) => sum + part * part, 0) / (field.length / 2));

async function fieldsOf(rig, frequencies, bodies, spacing, context) {
  if (spacing) return (await bodyField(rig, frequencies, bodies, spacing, context)).fields;
  return (await seriesModel(frequencies).linearise({ rig, bodies }, [], context)).fields;
}

/**
 * `bodies` come from the series, or from cells of `spacing` metres. Of the `faults`, `leakage` is a multiple of the
 * ball's echo; `drift` gives the target's and the ball's scan a delay in seconds, a gain, a `ripple` over frequency and
 * a `creep` of delay during the scan; and `mismatch` is the share of the strongest echo that makes a second round trip.
 */
export async function laboratoryScan({
  rig: stated,
  frequencies,
  bodies,
  spacing,
  faults = {},
  noise = 0.02,
  seed = 1,
  threads = 1,
}) {
  const {
    ballOffset = [0, 0, 0],
    radiusError = 0,
    leakage = 10,
    drift = [],
    mismatch = 0,
    ball = CALIBRATION_BALL,
  } = faults;
  const [random, context, hertz] = [new Random(seed), quietContext(threads), [...frequencies]];
  const rig = builtRig(stated, faults, random);
  const inAir = { ...rig, ground: undefined };
  const centre = ball.centre.map((place, axis) => place + ballOffset[axis]);
  const ofBall = await fieldsOf(inAir, hertz, [roundBody(centre, ball.radius * (1 + radiusError), METAL)], 0, context);
  const ofTarget = await fieldsOf(rig, hertz, bodies, spacing, context);
  const count = rig.channels.source.length;
  const [samples, reference, calibration] = [0, 1, 2].map(() => new Float32Array(2 * count * hertz.length));
  const oneCarriage =
    rig.sources.kind === 'monostatic' || rig.sources.positions.length === rig.receivers.positions.length;
  hertz.forEach((frequency, index) => {
    const omega = 2 * Math.PI * frequency;
    const gain = Complex.polar(3 + Math.sin(frequency / 7e8), omega * 2.3e-9 + Math.cos(frequency / 1.1e9));
    const direct = oneCarriage
      ? () => Complex.polar(1, omega * 4e-10)
      : directField({ ...inAir, sources: stated.sources }, frequency);
    const leak = Array.from({ length: count }, (_, channel) => direct(channel));
    const strength = (leakage * rms(ofBall[index])) / rms(leak.flatMap(({ re, im }) => [re, im]));
    [[reference], [samples, ofTarget[index], drift[0]], [calibration, ofBall[index], drift[1]]].forEach(
      ([take, field, own = {}]) => {
        const { delay = 0, gain: growth = 0, ripple = 0, creep = 0 } = own;
        const wobble = new Complex(1 + growth + ripple * random.normal(), ripple * random.normal());
        const deviation = (noise * Math.min(rms(ofBall[index]), rms(field ?? ofTarget[index]))) / 2;
        const peak =
          field && Math.max(...Array.from({ length: count }, (_, channel) => complexAt(field, channel).abs()));
        for (let channel = 0; channel < count; channel++) {
          const echo = field ? complexAt(field, channel) : Complex.ZERO;
          const twice = field ? echo.squared().times(Complex.polar(mismatch / peak, omega * 1e-9)) : echo;
          const drifted = wobble.times(Complex.polar(1, omega * (delay + creep * (channel / count - 0.5))));
          const hiss = new Complex(random.normal(), random.normal()).scaled(deviation);
          const { re, im } = leak[channel]
            .scaled(strength)
            .plus(echo)
            .plus(twice)
            .times(drifted)
            .plus(hiss)
            .times(gain);
          take.set([re, im], 2 * (index * count + channel));
        }
      },
    );
  });
  return {
    ...stated,
    name: 'laboratory (simulated)',
    sweep: { domain: 'frequency', values: Float64Array.from(hertz), convention: 'exp(-iwt)' },
    samples,
    reference,
    calibration: { kind: 'sphere', samples: calibration, sphere: ball },
    region: REGION,
    warnings: [],
  };
}
