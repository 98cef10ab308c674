/** Says what was fitted: each body's extent, its shape in a word, and an interval for its permittivity. */
import type { FoundObject } from '../../../common/found-object.ts';
import { boxCentre, boxSize, type Box } from '../../../common/grid.ts';
import { solveLinear } from '../../../numerics/linear/dense.ts';
import { boxOfCells } from '../../../numerics/grid/regrid.ts';
import { boundsOf, type Body } from '../../../physics/bodies.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { fillCells } from '../../../physics/rasterise.ts';
import { dimensionsOf, type Rig } from '../../../physics/rig.ts';
import { excessOf, misfitsOf } from '../residuals.ts';
import { isMetal } from '../solution.ts';
import { noisePower, type Candidate } from './candidate.ts';
import { gridFor } from './paint.ts';

/** An error of the model is smooth over channels and frequencies, so it counts as this few independent samples. */
const INDEPENDENT_ERRORS = 8;
/** The least error assumed of the model, as a misfit, and as a share of the contrast. */
const MODEL_ERROR = {
  sphere: { misfit: 0.01, contrast: 0.005 },
  solid: { misfit: 0.025, contrast: 0.025 },
  outline: { misfit: 0.04, contrast: 0.07 },
};
/** Before any data, a knob is taken to lie within this many of its steps. */
const PRIOR_STEPS = 4;

/** Two standard deviations of ln ε, from the curvature of the cost with every other knob free. */
function spreadOf({ fit, evidence, modelled, shape }: Candidate, body: number): number {
  const { knobs, curvature } = fit;
  const excess = excessOf(evidence.tones, misfitsOf(evidence, modelled));
  const samples = fit.fields.length * fit.fields[0].length;
  const variance = noisePower(evidence) / samples + (excess ** 2 + MODEL_ERROR[shape].misfit ** 2) / INDEPENDENT_ERRORS;
  const precision = curvature.map((bend) => bend / variance);
  knobs.forEach(({ reach }, rank) => (precision[rank * knobs.length + rank] += (PRIOR_STEPS * reach) ** -2));
  const own = knobs.findIndex((knob) => knob.body === body && knob.kind === 'permittivity');
  return (
    2 *
    Math.sqrt(
      solveLinear(
        precision,
        knobs.map((_, rank) => (rank === own ? 1 : 0)),
      )[own],
    )
  );
}

function extentOf(rig: Rig, body: Body): Box {
  if (!body.outline) return boundsOf([body]);
  const grid = gridFor(rig, [body]);
  const [{ fractions }] = fillCells([body], grid);
  return boxOfCells(grid, (cell) => fractions[cell] > 0.5) ?? boundsOf([body]);
}

function shapeOf({ half, rounding, outline }: Body, dimensions: number): string {
  if (outline) return 'outline';
  const curved = rounding.slice(0, dimensions).filter((share) => share > 0.65).length;
  const lengths = half.slice(0, dimensions);
  const even = Math.max(...lengths) < 1.12 * Math.min(...lengths);
  if (dimensions === 2) return curved < 2 ? 'rectangle' : even ? 'circle' : 'ellipse';
  return curved < 2 ? 'box' : curved === 2 ? 'cylinder' : even ? 'sphere' : 'ellipsoid';
}

/** In the order of the targets. */
export function describeObjects(candidate: Candidate): FoundObject[] {
  const { rig } = candidate.evidence;
  const [host, dimensions] = [hostPermittivity(rig), dimensionsOf(rig.physics)];
  return candidate.targets.map(({ body, rivals }, rank) => {
    const box = extentOf(rig, body);
    const place = {
      centre: boxCentre(box).slice(0, dimensions),
      size: boxSize(box).slice(0, dimensions),
      shape: shapeOf(body, dimensions),
    };
    if (isMetal(body.permittivity, host)) return { ...place, metal: true };
    const { re, im } = body.permittivity;
    const margin = Math.hypot(
      spreadOf(candidate, rank),
      MODEL_ERROR[candidate.shape].contrast * Math.max(0.3, Math.abs(1 - host.re / re)),
    );
    const values = [
      re,
      ...rivals.filter((rival) => !isMetal(rival.permittivity, host)).map((rival) => rival.permittivity.re),
    ];
    const interval: [number, number] = [
      Math.max(1, Math.min(...values) * Math.exp(-margin)),
      Math.max(...values) * Math.exp(margin),
    ];
    return { ...place, permittivity: re, interval, lossTangent: im / re, metal: false };
  });
}
