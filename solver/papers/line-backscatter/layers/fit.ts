/** Finds the fewest layers that explain a reflection. Few layers are what bridges the low frequencies that radar lacks. */
import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { difference, times } from '../../../numerics/arrays.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { levenbergMarquardt, normalEquations } from '../../../numerics/optimise/levenberg-marquardt.ts';
import { informationScore, standardErrors } from '../../../numerics/optimise/model-choice.ts';
import { clamp } from '../../../numerics/statistics.ts';
import { strongestEchoes } from './echoes.ts';
import { residualsOf, withJump, type Interface, type Reflection } from './stack.ts';

/** ln n of the densest layer, ε = 150; and of a last medium that reflects everything. */
const DENSEST = 2.5;
const MIRROR = 7;
const MOST_LOSS = 0.25;
/**
 * How many of the strongest edges are tried, and how many stacks are kept, in the first rounds. In a narrow band, an
 * edge half a cycle off looks as good as the true one until the next is added.
 */
const BREADTH = [8, 4];
const TRIES = 2;
/** A fit this close, as a share of the data, needs no further layer. */
const EXACT = 1e-5;

export interface Search {
  /** The longest optical path at which to look. */
  reach: number;
  mostInterfaces: number;
  /** Lossless slabs with the front medium behind them, as opposed to any layers. */
  slabs: boolean;
  /** Stacks to try first. */
  starts: Interface[][];
}

export interface StackFit {
  stack: Interface[];
  /** The standard error of each interface's `logIndex`. */
  errors: number[];
  cost: number;
  /** Lower for a likelier model. */
  score: number;
}

const flat = (stack: Interface[]): number[] => stack.flatMap(({ path, loss, logIndex }) => [path, loss, logIndex]);

function stackAt(point: Float64Array): Interface[] {
  return Array.from({ length: point.length / 3 }, (_, at) => ({
    path: point[3 * at],
    loss: point[3 * at + 1],
    logIndex: point[3 * at + 2],
  }));
}

async function fitted(
  start: Interface[],
  data: Reflection,
  { slabs, reach }: Search,
  energy: number,
): Promise<StackFit> {
  const each = (inner: Interface, last = inner): number[] =>
    flat(start.map((_, at) => (at + 1 < start.length ? inner : last)));
  const [least, most] = [
    { path: 0, loss: 0, logIndex: 0 },
    { path: reach, loss: slabs ? 0 : MOST_LOSS, logIndex: DENSEST },
  ];
  const lower = each(least, { ...least, logIndex: slabs ? data.front : -MIRROR });
  const upper = each(most, { ...most, logIndex: slabs ? data.front : MIRROR });
  const scales = each({
    path: Math.min(reach / 10, 0.5 / data.wavenumbers[data.wavenumbers.length - 1]),
    loss: 0.05,
    logIndex: 0.5,
  });
  const fit = await levenbergMarquardt(
    (point) => {
      const residuals = residualsOf(stackAt(point), data);
      const columns = scales.map((scale, at) => {
        if (lower[at] === upper[at]) return new Float64Array(residuals.length);
        const moved = residualsOf(stackAt(point.with(at, point[at] + 1e-6 * scale)), data);
        return times(difference(moved, residuals), 1e6 / scale);
      });
      return normalEquations(residuals, columns);
    },
    flat(start),
    // A thin slab's thickness and permittivity trade off along a curved valley, which few wavenumbers make long.
    {
      iterations: slabs && data.wavenumbers.length < 30 ? 400 : 40,
      tolerance: slabs ? 1e-7 : 1e-4,
      reach: scales,
      lower,
      upper,
    },
  );
  const unknowns = lower.filter((bound, at) => bound < upper[at]).length;
  const samples = data.values.length;
  const errors = standardErrors(fit, samples, (at) => fit.point[at] > lower[at] && fit.point[at] < upper[at]);
  return {
    stack: stackAt(fit.point),
    errors: start.map((_, at) => errors[3 * at + 2]),
    cost: fit.cost,
    score: informationScore({ cost: Math.max(fit.cost, EXACT ** 2 * energy), energy, samples, unknowns }),
  };
}

/** The stack with one more interface or thin layer, wherever the residuals point to one. */
function enlarged(stack: Interface[], data: Reflection, { slabs, reach }: Search, tries: number): Interface[][] {
  const residuals = residualsOf(stack, data);
  const edges = slabs ? [] : strongestEchoes(data, residuals, 'edge', reach).slice(0, tries);
  const sheets = strongestEchoes(data, residuals, 'sheet', reach).slice(0, TRIES);
  const width = Math.min(reach / 10, 0.5 / data.wavenumbers[data.wavenumbers.length - 1]);
  const jumpFor = (r: number): number => -2 * Math.atanh(clamp(r, -0.95, 0.95));
  return [
    ...edges.map(({ path, strength }) => withJump(stack, data.front, path, jumpFor(strength))),
    ...sheets.map(({ path, strength }) => {
      const [from, jump] = [Math.max(0, path - width / 2), Math.asinh(strength / (2 * width))];
      return withJump(withJump(stack, data.front, from, jump), data.front, from + width, -jump);
    }),
  ];
}

/** The stack without its weakest interface, which a later one may have made needless. */
function pruned(stack: Interface[], front: number): Interface[][] {
  if (stack.length < 3) return [];
  const jumps = stack.map(({ logIndex }, at) => Math.abs(logIndex - (stack[at - 1]?.logIndex ?? front)));
  const weakest = jumps.indexOf(Math.min(...jumps));
  const merged = stack.map((old, at) => (at === weakest + 1 ? { ...old, path: old.path + stack[weakest].path } : old));
  return [merged.toSpliced(weakest, 1)];
}

export async function fitStack(data: Reflection, search: Search, context: RunContext): Promise<StackFit> {
  const bare = residualsOf([], data);
  const energy = dot(bare, bare);
  let best: StackFit = {
    stack: [],
    errors: [],
    cost: energy,
    score: informationScore({ cost: energy, energy, samples: bare.length, unknowns: 0 }),
  };
  const rounds = search.mostInterfaces + 4;
  let kept = [best];
  for (let round = 0; round < rounds && best.cost > EXACT ** 2 * energy; round++) {
    const trials = kept.flatMap(({ stack }) => [
      ...enlarged(stack, data, search, BREADTH[round] ?? TRIES),
      ...pruned(stack, data.front),
    ]);
    const fits: StackFit[] = [];
    for (const trial of [...(round === 0 ? search.starts : []), ...trials]) {
      if (trial.length <= search.mostInterfaces) fits.push(await fitted(trial, data, search, energy));
      await checkpoint(context);
    }
    kept = fits
      .filter(({ score }) => score < best.score)
      .sort((a, b) => a.score - b.score)
      .slice(0, BREADTH[round] ?? 1);
    if (kept.length === 0) break;
    [best] = kept;
    context.progress({ stage: 'layers', fraction: (round + 1) / rounds, objective: best.cost });
  }
  return best;
}
