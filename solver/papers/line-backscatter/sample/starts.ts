/** First estimates of a sample, made with no guess of where the reference planes are. */
import { complexAt } from '../../../common/complex.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { difference } from '../../../numerics/arrays.ts';
import { median } from '../../../numerics/statistics.ts';
import { strongestEchoes } from '../layers/echoes.ts';
import { fitStack } from '../layers/fit.ts';
import { layersOf } from '../layers/stack.ts';
import { asKnown, type Known } from './fit.ts';
import { constantMaterial } from './material.ts';
import { responseOf, type Sample, type SampleLayer } from './model.ts';
import { bandOf, transmits, type Channel, type Sweep } from './sweep.ts';

/** The refractive indices, as multiples of the line's, and the half loss tangents that are scanned. */
const INDICES = [1.03, 1.1, 1.2, 1.35, 1.55, 1.8, 2.1, 2.5, 3, 3.7, 4.6, 5.8, 7.3, 9, 12];
const LOSSES = [0, 0.01, 0.03, 0.08, 0.2, 0.5];
const MOST_PATHS = 1500;

/** Paths that differ by this much turn every frequency of the sweep alike. */
const periodOf = ({ wavenumbers }: Sweep): number =>
  (2 * Math.PI) / median(difference(wavenumbers.subarray(1), wavenumbers));

/** The values times exp(−ik · path). */
function delayed(values: Float64Array, { wavenumbers }: Sweep, path: number): Float64Array {
  return values.map((value, at) => {
    const angle = wavenumbers[at >> 1] * path;
    return value * Math.cos(angle) + (at % 2 ? -values[at - 1] : values[at + 1]) * Math.sin(angle);
  });
}

/** The length of empty line that best turns a `bare` response into the channel's, by a matched filter. */
function emptyPathOf({ values, weights }: Channel, bare: Float64Array, sweep: Sweep): number {
  const period = periodOf(sweep);
  const product = Float64Array.from(values, (_, at) => {
    const { re, im } = complexAt(values, at >> 1).times(complexAt(bare, at >> 1).conjugate());
    return at % 2 ? -im : -re;
  });
  // The search starts a quarter of a period early, since a reference plane may lie beyond the face.
  const data = { wavenumbers: sweep.wavenumbers, values, weights, front: 0 };
  const echoes = strongestEchoes(data, delayed(product, sweep, period / 4), 'edge', period / 2);
  const path = echoes.find(({ strength }) => strength > 0)?.path ?? period / 8;
  return (2 * path - period / 4) / sweep.lineIndex;
}

/** The layers between the reference planes that suit them best. */
export function placed(given: SampleLayer[], sweep: Sweep, known: Known): Sample {
  const tracking = sweep.channels.flatMap(() => [0, 0, 0]);
  const { layers } = asKnown({ layers: given, before: 0, after: 0, tracking }, known);
  const response = responseOf(layers, sweep);
  const pathOf = (channel?: Channel): number | undefined =>
    channel && emptyPathOf(channel, response[channel.name], sweep);
  const before = known.lineBefore ?? (pathOf(sweep.channels[0]) ?? 0) / 2;
  const through = sweep.span === undefined ? pathOf(sweep.channels.find(({ name }) => transmits(name))) : undefined;
  const after =
    through === undefined ? (pathOf(sweep.channels.find(({ name }) => name === 'S22')) ?? 0) / 2 : through - before;
  return { layers, before, after: known.lineAfter ?? after, tracking };
}

/**
 * How far the magnitudes are from a slab's, for each of `INDICES`. With z = exp(−2ikL (1 − i · loss)),
 * |S11| = |Γ (1 − z)| / |1 − Γ²z| and |S21| = (1 − Γ²) √|z| / |1 − Γ²z|.
 */
function magnitudeMisfits(sweep: Sweep, sizes: Float64Array[], path: number, loss: number): Float64Array {
  const misfits = new Float64Array(INDICES.length);
  const through = sweep.channels.map(({ name }) => transmits(name));
  for (let point = 0; point < sweep.wavenumbers.length; point++) {
    const phase = sweep.wavenumbers[point] * path;
    const decay = Math.exp(-phase * loss);
    const [real, square] = [decay ** 2 * Math.cos(2 * phase), decay ** 4];
    const ripple = Math.sqrt(Math.max(0, 1 - 2 * real + square));
    for (let at = 0; at < INDICES.length; at++) {
      const r = (INDICES[at] - 1) / (INDICES[at] + 1);
      const bounces = 1 / Math.sqrt(1 - 2 * r * r * real + r * r * r * r * square);
      for (let channel = 0; channel < sizes.length; channel++) {
        const error = (through[channel] ? (1 - r * r) * decay : r * ripple) * bounces - sizes[channel][point];
        misfits[at] += error * error;
      }
    }
  }
  return misfits;
}

/** Single layers whose magnitudes, which no reference plane changes, are nearest to the data's; best first. */
export function slabsByMagnitude(sweep: Sweep, { sampleLength }: Known, count: number): SampleLayer[] {
  const step = 0.25 / bandOf(sweep).highest;
  const even = Array.from({ length: Math.min(MOST_PATHS, periodOf(sweep) / 4 / step) }, (_, at) => (at + 1) * step);
  const sizes = sweep.channels.map(({ values }) => sweep.wavenumbers.map((_, point) => complexAt(values, point).abs()));
  const slabs = [step / 16, step / 4, step / 2, ...even].map((path) => {
    let best = { misfit: Infinity, index: 1, loss: 0, path };
    // A stated length leaves one index for each path.
    const stated = sampleLength && Math.log(path / sampleLength / sweep.lineIndex);
    const gaps = INDICES.map((index) => (stated === undefined ? 0 : Math.abs(Math.log(index) - stated)));
    for (const loss of Math.min(...gaps) < 0.5 ? LOSSES : []) {
      magnitudeMisfits(sweep, sizes, path, loss).forEach((misfit, at) => {
        if (misfit < best.misfit && gaps[at] === Math.min(...gaps))
          best = { misfit, index: sampleLength ? path / sampleLength : INDICES[at] * sweep.lineIndex, loss, path };
      });
    }
    return best;
  });
  const found = slabs
    .filter(({ misfit }, at) => misfit < (slabs[at - 1]?.misfit ?? Infinity) && !(misfit > slabs[at + 1]?.misfit))
    .sort((a, b) => a.misfit - b.misfit)
    .slice(0, count)
    .map(({ index, loss, path }) => ({ thickness: path / index, material: constantMaterial(index ** 2, 2 * loss) }));
  return found.length > 0 ? found : [{ thickness: sampleLength ?? step, material: constantMaterial(2, 0) }];
}

/** Up to `count` layers from the echoes in each port's reflection alone. */
export async function stacksByEchoes(sweep: Sweep, count: number, context: RunContext): Promise<SampleLayer[][]> {
  const [reach, front] = [0.45 * periodOf(sweep), Math.log(sweep.lineIndex)];
  const stacks: SampleLayer[][] = [];
  for (const { name, values, weights } of sweep.channels.filter((channel) => !transmits(channel.name))) {
    // A length of line is put in front, so that a face before the reference plane is found too.
    const data = { wavenumbers: sweep.wavenumbers, values: delayed(values, sweep, reach / 4), weights, front };
    const { stack } = await fitStack(data, { reach, mostInterfaces: count + 1, slabs: false, starts: [] }, context);
    const layers = layersOf(stack, front)
      .slice(1, -1)
      .map(({ from, to, permittivity, lossTangent }) => ({
        thickness: Math.max(to - from, 1e-6),
        material: constantMaterial(permittivity, lossTangent),
      }));
    if (layers.length > 0) stacks.push(name === 'S11' ? layers : layers.toReversed());
  }
  return stacks;
}

/** The sample with one layer cut in two, in each of a few ways. */
export function divided(sample: Sample): Sample[] {
  return sample.layers.flatMap((layer, at) =>
    [0.15, 0.5, 0.85].map((share) => {
      const parts = [share, 1 - share].map((part) => ({ ...layer, thickness: part * layer.thickness }));
      return { ...sample, layers: sample.layers.toSpliced(at, 1, ...parts) };
    }),
  );
}
