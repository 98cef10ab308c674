/** Fits bodies of any shape by the volume integral. */
import type { Grid } from '../../../common/grid.ts';
import { quietContext, type RunContext } from '../../../common/run-context.ts';
import { sumOf } from '../../../numerics/arrays.ts';
import { task } from '../../../runtime/pool.ts';
import type { Body } from '../../../physics/bodies.ts';
import type { Evidence } from '../evidence.ts';
import { fitBodies, type BodyFit, type Effort, type Response } from './body-fit.ts';
import { GridModel, spacingFor, type Fineness } from './grid-model.ts';
import { knobsFor, type Knob } from './knobs.ts';

export interface GridEffort extends Effort {
  fineness: Fineness;
  /** Slopes take a solve for each receiver mode but need little accuracy, so they may come from coarser cells. */
  forSlopes?: Fineness;
}

export interface GridFit extends BodyFit {
  grid: Grid;
  converged: boolean;
}

/** Bodies share a grid, and so see each other, wherever its cells can be nearly as fine as they would be apart. */
function groupsOf(evidence: Evidence, bodies: Body[], fineness: Fineness): number[][] {
  const automatic = { ...fineness, spacing: undefined };
  const apart = Math.min(...bodies.map((body) => spacingFor(evidence, [body], automatic)));
  return spacingFor(evidence, bodies, automatic) <= 1.5 * apart
    ? [[...bodies.keys()]]
    : bodies.map((_, body) => [body]);
}

/** With no iterations it only gives the field. */
export async function fitOnGrid(
  evidence: Evidence,
  start: Body[],
  effort: GridEffort,
  context: RunContext,
): Promise<GridFit> {
  using owner = new DisposableStack();
  const knobs = effort.iterations > 0 ? knobsFor(start, evidence, false) : [];
  const groups = groupsOf(evidence, start, effort.fineness).map((members) => ({
    members,
    own: knobs
      .filter(({ body }) => members.includes(body))
      .map((knob): Knob => ({ ...knob, body: members.indexOf(knob.body) })),
    model: owner.use(new GridModel(evidence, effort.fineness)),
    coarse: effort.forSlopes && owner.use(new GridModel(evidence, effort.forSlopes)),
  }));
  const respond = async (all: Body[]): Promise<Response[]> => {
    const [fields, slopes]: Response[][][] = [[], []];
    for (const { members, own, model, coarse } of groups) {
      const bodies = members.map((body) => all[body]);
      const responses = await model.respond(bodies, coarse ? [] : own, context);
      fields.push(responses);
      slopes.push(coarse ? await coarse.respond(bodies, own, context) : responses);
    }
    return evidence.tones.map((_, tone) => ({
      field: sumOf(fields.map((group) => Float64Array.from(group[tone].field))),
      slopes: slopes.flatMap((group) => group[tone].slopes),
    }));
  };
  const fit = await fitBodies(evidence, start, knobs, respond, effort);
  return { ...fit, grid: groups[0].model.grid, converged: groups.every(({ model }) => model.converged) };
}

export const gridTrial = task(
  import.meta.url,
  'gridTrial',
  ({ evidence, effort }: { evidence: Evidence; effort: GridEffort }, start: Body[]) =>
    fitOnGrid(evidence, start, effort, quietContext()),
);
