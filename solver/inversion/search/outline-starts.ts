/** A free outline, seen from the front. It starts as a density, which can open holes, and is then cut to a level set. */
import type { RunContext } from '../../common/run-context.ts';
import { clamp, quantile, sum } from '../../numerics/statistics.ts';
import { dot3, plus3 } from '../../numerics/vector3.ts';
import { hostPermittivity, wavelengthIn } from '../../physics/medium.ts';
import { pathGradients } from '../../physics/paths.ts';
import type { Rig } from '../../physics/rig.ts';
import type { Body } from '../../physics/shapes/body.ts';
import { shapeKindOf } from '../../physics/shapes/kinds.ts';
import { outlineAt, type Outline } from '../../physics/shapes/outline.ts';
import { axesOf } from '../../physics/shapes/shape-kind.ts';
import { affordableTop, climbBand, fittedUpTo, usableTop } from '../continuation.ts';
import { topOf, type Observations } from '../observations.ts';
import { ACCURACY, BAND, OUTLIER, OUTLINE } from '../policy.ts';
import type { Guess } from './guess.ts';
import { refine } from './trial.ts';

/** Whether the antennas span so wide an angle that the body is more than one blur across. */
export function resolvesOutline(observations: Observations, body: Body): boolean {
  const gradients = pathGradients(observations.rig, body.centre);
  const wavelength = wavelengthIn(observations.rig, 1, topOf(observations));
  return axesOf(body)
    .slice(0, 2)
    .some((axis, own) => {
      const leans = gradients.map(({ lengthening }) => dot3(lengthening, axis));
      return 2 * body.half[own] * (Math.max(...leans) - Math.min(...leans)) > OUTLINE.fewestBlurs * wavelength;
    });
}

/** Knots about `gap` apart over ±`half`, with the values at their places. */
function knotsOver(half: number[], gap: number, density: boolean, valueAt: (u: number, v: number) => number): Outline {
  const [columns, rows] = half.map((length) =>
    clamp(Math.round((2 * length) / gap) + 1, OUTLINE.knots.fewest, OUTLINE.knots.most),
  );
  const values = Array.from({ length: columns * rows }, (_, knot) =>
    valueAt(
      ((2 * (knot % columns)) / (columns - 1) - 1) * half[0],
      ((2 * Math.floor(knot / columns)) / (rows - 1) - 1) * half[1],
    ),
  );
  return { kind: 'outline', counts: [columns, rows], values, density };
}

function withContrast(body: Body, rig: Rig, factor: number): Body {
  const [{ material }, host] = [body, hostPermittivity(rig).re];
  if (material.kind !== 'dielectric') return body;
  const permittivity = Math.max(1, host + factor * (material.permittivity - host));
  const lossTangent = (material.lossTangent * material.permittivity) / permittivity;
  return { ...body, material: { ...material, permittivity, lossTangent } };
}

/** The box as a partly filled body of greater contrast, which scatters as it did. */
function asDensity(box: Body, rig: Rig, gap: number): Body {
  const { room, startDensity } = OUTLINE;
  const half: Body['half'] = [box.half[0] + room * gap, box.half[1] + room * gap, box.half[2]];
  const distance = shapeKindOf(box.shape).distance(box, 2);
  const shape = knotsOver(half, gap, true, (u, v) => startDensity * clamp(0.5 - distance(u, v, 0) / gap, 0.02, 1));
  return withContrast({ ...box, half, shape }, rig, 1 / startDensity);
}

/** The body cut where its density is half of what it is where it is full, on new knots that fit around the rest. */
function asLevelSet(body: Body, outline: Outline, rig: Rig, gap: number): Body {
  const { values, counts } = outline;
  const full = quantile(
    values.filter((value) => value >= Math.max(...values) / 3),
    0.75,
  );
  const inside = [...values.keys()].filter((knot) => values[knot] >= full / 2);
  const [x, y] = [0, 1].map((axis) => {
    const places = inside.map(
      (knot) =>
        ((2 * (axis ? Math.floor(knot / counts[0]) : knot % counts[0])) / (counts[axis] - 1) - 1) * body.half[axis],
    );
    return {
      middle: (Math.min(...places) + Math.max(...places)) / 2,
      half: (Math.max(...places) - Math.min(...places)) / 2 + gap,
    };
  });
  const [across, up] = axesOf(body);
  const cut: Body = {
    ...body,
    centre: plus3(plus3(body.centre, across, x.middle), up, y.middle),
    half: [x.half, y.half, body.half[2]],
    shape: knotsOver([x.half, y.half], gap, false, (u, v) =>
      Math.min(1, outlineAt(outline, (u + x.middle) / body.half[0], (v + y.middle) / body.half[1]) / full),
    ),
  };
  return withContrast(cut, rig, sum(inside.map((knot) => values[knot])) / inside.length);
}

export async function outlineFrom(
  observations: Observations,
  box: Body,
  context: RunContext,
  onStep: (guess: Guess) => void,
): Promise<Body> {
  const { rig } = observations;
  const top = usableTop(observations, affordableTop(observations, [box], BAND.cells));
  const gap = wavelengthIn(rig, 1, top) / OUTLINE.knots.perWavelength;
  const { frequencies, channels, mostCells, ...stopping } = OUTLINE.fit;
  const accuracy = { ...ACCURACY.rough, cells: { ...ACCURACY.rough.cells, mostCells } };
  const refined = (start: Body, shares: number[]): Promise<Body> =>
    climbBand<Body>({
      first: shares[0] * top,
      async fit(wanted, _, before = start) {
        const band = fittedUpTo(observations, usableTop(observations, wanted), frequencies, channels);
        const trial = { ...stopping, observations: band, outlier: OUTLIER.closing, accuracy };
        return (await refine(trial, [before], context, onStep)).bodies[0];
      },
      next: (_, __, level) => (level + 1 < shares.length ? shares[level + 1] * top : undefined),
    });
  const dense = await refined(asDensity(box, rig, gap), OUTLINE.densityBands);
  return dense.shape.kind === 'outline' ? refined(asLevelSet(dense, dense.shape, rig, gap), OUTLINE.edgeBands) : dense;
}
