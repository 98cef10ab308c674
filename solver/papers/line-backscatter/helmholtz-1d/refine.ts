import { within, type RunContext } from '../../../common/run-context.ts';
import { nodeGrid, sampled } from '../../../numerics/grid/node-grid.ts';
import { fitSmoothProfile } from '../shared/smooth-fit.ts';
import { describeLayers } from '../layers/findings.ts';
import { fitStack } from '../layers/fit.ts';
import { layersOf, meanPermittivity, residualsOf, type Interface, type Reflection } from '../layers/stack.ts';

/** The longest optical path through the medium that is searched. */
const REACH = 2;
const LEAST_PERMITTIVITY = 0.05;

export interface Refinement extends Partial<ReturnType<typeof describeLayers>> {
  permittivity: Float64Array;
  residuals: Float64Array;
}

/** A layer around each node, and air behind the last. */
export function residualsOfProfile(permittivity: Float64Array, data: Reflection): Float64Array {
  const last = permittivity.length - 1;
  const logs = [...permittivity.map((value) => Math.log(Math.max(value, LEAST_PERMITTIVITY)) / 2), 0];
  const pathThrough = (node: number): number =>
    node < 0 ? 0 : (Math.exp(logs[node]) / last) * (node % last === 0 ? 0.5 : 1);
  return residualsOf(
    logs.map((logIndex, node) => ({ path: pathThrough(node - 1), loss: 0, logIndex })),
    data,
  );
}

/** The slab that covers a profile's contrast. */
function slabLike(permittivity: Float64Array): Interface[][] {
  const step = 1 / (permittivity.length - 1);
  const [first, last] = [
    permittivity.findIndex((value) => value > 1),
    permittivity.findLastIndex((value) => value > 1),
  ];
  const index = Math.sqrt(Math.max(...permittivity));
  const slab = [
    { path: first * step, loss: 0, logIndex: Math.log(index) },
    { path: (last + 1 - first) * step * index, loss: 0, logIndex: 0 },
  ];
  return first < 0 ? [] : [slab];
}

/** Fits a few slabs, and a smooth profile, and keeps whichever the data find likelier. */
export async function refined(
  data: Reflection,
  start: Float64Array,
  mostInterfaces: number,
  context: RunContext,
): Promise<Refinement> {
  const search = { reach: REACH, mostInterfaces, slabs: true, starts: slabLike(start) };
  const slabs = await fitStack(data, search, within(context, 0, 0.5));
  const grid = nodeGrid([0], [1], [start.length]);
  const [layers, half] = [layersOf(slabs.stack, 0), grid.spacing[0] / 2];
  const blocks = sampled(grid, ([x]) => meanPermittivity(layers, Math.max(0, x - half), Math.min(1, x + half)));

  const raised = (contrast: Float64Array): Float64Array => contrast.map((value) => value + 1);
  const residuals = (contrast: Float64Array): Float64Array => residualsOfProfile(raised(contrast), data);
  const smooth = await fitSmoothProfile(
    residuals,
    blocks.map((value) => value - 1),
    within(context, 0.5, 1),
  );
  if (smooth.score < slabs.score) return { permittivity: raised(smooth.profile), residuals: residuals(smooth.profile) };

  const { objects, doubts } = describeLayers(layers, slabs, Infinity);
  if (objects.some(({ centre, size }) => centre[0] + size[0] / 2 > 1 + 2 * half)) {
    doubts.push(
      'Part of the echo comes from beyond x = 1. Scale k so that the medium ends there, and check the sign of i.',
    );
  }
  return { permittivity: blocks, residuals: residualsOf(slabs.stack, data), objects, doubts };
}
