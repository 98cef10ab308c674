/** Fits a map to recorded waves, from smooth records on a coarse grid to sharp ones on a fine grid. */
import type { Grid } from '../../../common/grid.ts';
import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { difference, times as scaled } from '../../../numerics/arrays.ts';
import { addScaled, dot } from '../../../numerics/linear/dense.ts';
import { Arena } from '../../../runtime/heap.ts';
import { resample } from '../../../numerics/grid/interpolation.ts';
import { minimiseLbfgs } from '../../../numerics/optimise/lbfgs.ts';
import { alongAxis, transposed } from '../../../numerics/linear/matrix.ts';
import { roundedVariation } from './rounded-variation.ts';
import { swapped, windowedNoise, windowMatrix, type Windows } from './traces.ts';

/** Differences under this share of the contrast count as a slope, not an edge. */
const ROUNDING = 0.01;

/** A forward model on one grid, with the data that it should give. */
export interface Level {
  grid: Grid;
  windows: Windows;
  /** What the target adds to the records, as [sensor][time]. */
  measured: { times: Float64Array; records: Float64Array };
  times: Float64Array;
  /** The same from a map, as [time][sensor]. */
  record(map: Float64Array): Float64Array;
  /** The gradient of `adjointSource` · records, at the last map recorded. */
  gradient(adjointSource: Float64Array, gradient: Float64Array): void;
  precondition?(vector: Float64Array): void;
}

export interface Plan {
  stages: { iterations: number; level(arena: Arena): Level }[];
  background: number;
  /** A typical contrast. */
  contrast: number;
  bounds?: [number, number];
  /**
   * The fit minimises misfit² + weight · ln(variation), which is free of the target's size and contrast. The weight is
   * `modelError`, plus `freedom` times the share of the data's energy that the noise of one sample has.
   */
  penalty: { modelError: number; freedom: number };
}

export interface Refinement {
  map: Float64Array;
  misfit: number;
  noise: number;
}

/** The squared relative misfit of a level with its gradient, and the share of the data that is noise. */
function misfitOf(level: Level): {
  at(map: Float64Array, gradient?: Float64Array): number;
  noise: number;
  samples: number;
} {
  const { windows, measured } = level;
  const [ofData, ofModel] = [measured.times, level.times].map((times) => windowMatrix(windows, times));
  const [sensors, back] = [measured.records.length / ofData.columns, transposed(ofModel)];
  const data = swapped(alongAxis(ofData, measured.records, 1), sensors);
  const energy = dot(data, data) || 1;
  return {
    samples: data.length,
    noise: windowedNoise(measured.records, ofData) * Math.sqrt(data.length / energy),
    at(map, gradient) {
      const residuals = difference(alongAxis(ofModel, level.record(map), sensors), data);
      if (gradient) level.gradient(alongAxis(back, scaled(residuals, 2 / energy), sensors), gradient);
      return dot(residuals, residuals) / energy;
    },
  };
}

/** Refines `first`, a map on `grid`; or with `refine` false only says how well it explains the data. */
export async function refineInStages(
  plan: Plan,
  first: Float64Array,
  grid: Grid,
  refine: boolean,
  context: RunContext,
): Promise<Refinement> {
  const { background, contrast, bounds, penalty } = plan;
  const stages = refine ? plan.stages : plan.stages.slice(-1);
  const work = stages.reduce((sum, { iterations }, at) => sum + iterations * (at + 1), 0);
  let [map, mapGrid, done, misfit, noise] = [first, grid, 0, 1, 0];

  for (const [index, { iterations, level: build }] of stages.entries()) {
    using arena = new Arena();
    const level = build(arena);
    const squared = misfitOf(level);
    noise = squared.noise;
    map = resample(map, mapGrid, level.grid);
    mapGrid = level.grid;
    if (!refine) return { map: first, misfit: Math.sqrt(squared.at(map)), noise };
    // A first map that explains less than no target at all would only mislead.
    const empty = map.map(() => background);
    if (index === 0 && !(squared.at(map) < squared.at(empty))) map = empty;

    const variationGradient = new Float64Array(map.length);
    const [lower, upper] = bounds?.map((bound) => new Float64Array(map.length).fill(bound)) ?? [];
    const weight = penalty.modelError + (penalty.freedom * noise ** 2) / squared.samples;
    const least = contrast * Math.sqrt(map.length);
    const objective = (point: Float64Array, gradient: Float64Array): number => {
      const value = squared.at(point, gradient);
      const variation = least + roundedVariation(point, level.grid, ROUNDING * contrast, variationGradient);
      addScaled(gradient, weight / variation, variationGradient);
      return value + weight * Math.log(variation / least);
    };
    const fit = await minimiseLbfgs(objective, map, {
      iterations,
      tolerance: 1e-4,
      lower,
      upper,
      precondition: level.precondition,
      async onStep(value, point, iteration) {
        done += index + 1;
        const preview = iteration % 5 === 0 ? { grid: level.grid, map: Float32Array.from(point) } : undefined;
        context.progress({ stage: 'refinement', fraction: done / work, objective: value, preview });
        await checkpoint(context);
      },
    });
    map = fit.point;
    misfit = Math.sqrt(squared.at(map));
  }
  return { map: resample(map, mapGrid, grid), misfit, noise };
}
