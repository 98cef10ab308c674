/** Picks the S-parameters that were measured, and refers them to a metal plate and an empty holder. */
import { complexAt, type Complex } from '../../../common/complex.ts';
import type { Journal } from '../../../common/journal.ts';
import { difference } from '../../../numerics/arrays.ts';
import { norm } from '../../../numerics/linear/dense.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';
import { SPEED_OF_LIGHT } from '../../../physics/rig.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import type { ReflectionSettings } from '../layers/declaration.ts';
import { noiseNorm } from '../layers/findings.ts';
import { MOST_POINTS, sweepFrequencies } from '../layers/measurement.ts';
import { pointsOf, SWEEP_NAMES, thinned, transmits, type Channel, type Sweep, type SweepName } from './sweep.ts';

/** A transmission below this, −60 dB, may be leakage round the sample. */
const LEAKAGE = 1e-3;
/** A transmission's error shrinks with it down to this size, or to its noise. */
const LEAST_TRACKED = 0.1;

/** Swapped standards would calibrate without complaint, to a wrong sample. */
function checkStandards(arrays: CheckedArrays): void {
  const [plate, empty] = ['plate', 'empty'].map((array) => parameterOf(arrays, array, 'S21'));
  if (plate && empty && norm(plate) > norm(empty))
    throw arrays.fault('plate', 'it transmits more than the empty holder; are the two swapped?');
}

/** One S-parameter of the array `S`, `plate` or `empty`, if it has it. */
function parameterOf(arrays: CheckedArrays, array: string, name: SweepName): Float64Array | undefined {
  if (array === 'S' && arrays.has(name)) return arrays.values(name);
  const { ports = 1, points } = arrays.lengths;
  if (!arrays.has(array) || (name !== 'S11' && ports !== 2)) return undefined;
  const [all, first] = [arrays.values(array), 2 * ((Number(name[1]) - 1) * ports + Number(name[2]) - 1)];
  return Float64Array.from({ length: 2 * points }, (_, at) => all[2 * (at >> 1) * ports ** 2 + first + (at % 2)]);
}

/** Analysers that measure one way fill the rest of a two-port file with a constant, or with copies. */
function measuredNames(arrays: CheckedArrays): SweepName[] {
  const all = SWEEP_NAMES.map((name) => parameterOf(arrays, 'S', name));
  return SWEEP_NAMES.filter((name, at) => {
    const values = all[at];
    if (!values || name === 'S11') return name === 'S11';
    const copied = all.slice(0, at).some((other) => other?.every((value, index) => value === values[index]));
    return !copied && values.some((value, index) => value !== values[index % 2]);
  });
}

/**
 * A response and isolation calibration: Γ = −(S − empty)/(plate − empty), and T = (S − plate)/(empty − plate).
 * Undefined for a transmission whose scale the standards leave open.
 */
function calibrated(arrays: CheckedArrays, name: SweepName): Float64Array | undefined {
  const [full, none] = transmits(name) ? ['empty', 'plate'] : ['plate', 'empty'];
  const [raw, standard, offset] = ['S', full, none].map((array) => parameterOf(arrays, array, name));
  if (!raw || !standard) return arrays.has('plate') ? undefined : raw;
  const [values, scale] = [raw, standard].map((each) => (offset ? difference(each, offset) : each));
  const ratios = Array.from({ length: raw.length / 2 }, (_, point): Complex => {
    if (complexAt(scale, point).abs() === 0)
      throw arrays.fault(full, `its ${name} is 0, or equals that of the ${none}, at entry ${point + 1}`);
    return complexAt(values, point).over(complexAt(scale, point));
  });
  const sign = transmits(name) ? 1 : -1;
  const result = Float64Array.from(ratios.flatMap(({ re, im }) => [sign * re, sign * im]));
  if (norm(result) > 2 * Math.sqrt(ratios.length))
    throw arrays.fault(full, `its ${name} is far weaker than the sample's; are the measurements swapped?`);
  return result;
}

function weighted(name: SweepName, values: Float64Array, { calibrationError }: ReflectionSettings): Channel {
  const points = values.length / 2;
  const least = Math.max(LEAST_TRACKED, noiseNorm(values) / Math.sqrt(points) / calibrationError);
  const weights = Float64Array.from({ length: points }, (_, point) =>
    transmits(name) ? Math.hypot(1, least) / Math.hypot(complexAt(values, point).abs(), least) : 1,
  );
  return { name, values, weights };
}

const passes = ({ name, values }: Channel): boolean =>
  transmits(name) && largestMagnitude(values) > LEAKAGE && norm(values) > 1.5 * noiseNorm(values);

/** Undefined for a bare reflection of which nothing is stated: what lies behind its layers is then open. */
export function sampleSweep(arrays: CheckedArrays, settings: ReflectionSettings, journal: Journal): Sweep | undefined {
  if (!arrays.has('S')) return undefined;
  const frequencies = sweepFrequencies(arrays);
  checkStandards(arrays);
  const measured = measuredNames(arrays);
  const usable = measured.flatMap((name) => {
    const values = calibrated(arrays, name);
    return values ? [weighted(name, values, settings)] : [];
  });
  const through = usable.some(passes);
  const stated = settings.sampleLength ?? settings.lineBefore;
  if (!through && !arrays.has('plate') && stated === undefined) {
    if (arrays.has('empty')) journal.warn('With no transmission and no plate, the empty measurement is not used.');
    return undefined;
  }
  const channels = usable.filter((channel) => !transmits(channel.name) || passes(channel));
  const large = channels.find(({ values }) => !arrays.has('plate') && largestMagnitude(values) > 2);
  if (large) throw arrays.fault('S', `its ${large.name} exceeds 2, but must be real and imaginary parts`);
  if (usable.length < measured.length)
    journal.warn('The transmission is not used: a plate does not calibrate it. Add a measurement of the empty holder.');
  const sweep = {
    wavenumbers: frequencies.map((frequency) => (2 * Math.PI * frequency) / SPEED_OF_LIGHT),
    channels,
    lineIndex: Math.sqrt(settings.front),
    span: parameterOf(arrays, 'empty', 'S21') ? 0 : settings.holderLength,
  };
  return thinned(
    pointsOf(sweep, (point) => frequencies[point] > 0),
    MOST_POINTS,
  );
}
