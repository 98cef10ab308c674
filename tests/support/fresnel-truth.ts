/** The published targets of the Institut Fresnel files, and how far a map is from them. */
import { gridOver } from '../../solver/common/grid.ts';
import { regrid } from '../../solver/numerics/grid/regrid.ts';
import { median } from '../../solver/numerics/statistics.ts';

const foam = { x: 0, y: 0, radius: 40, permittivity: 1.45 };
const plastic = (x, y, radius) => ({ x, y, radius, permittivity: 3 });

/** Discs in millimetres; a later one lies on top. */
export const FRESNEL_TARGETS = {
  'FoamDielExtTM.exp': [foam, plastic(-55.5, 0, 15.5)],
  'FoamDielIntTM.exp': [foam, plastic(-5, 0, 15.5)],
  'dielTM_dec8f.txt': [plastic(1, 26, 15)],
  'FoamDielExtTE.exp': [foam, plastic(-55.5, 0, 15.5)],
};

const SIDE = 150;
const LARGEST_SHIFT = 6;

/**
 * The RMS of ε/true − 1 over the central 150 mm square on a 1 mm grid, with the truth at its best shift of up to 6 mm,
 * and the median ε in each disc there.
 */
export function scoreMap({ grid, map }, discs) {
  const fine = gridOver({ min: [-0.075, -0.075, 0], max: [0.075, 0.075, 0] }, [SIDE, SIDE]);
  const values = regrid(
    map.map((value) => value - 1),
    grid,
    fine,
  ).map((value) => value + 1);
  const wide = SIDE + 2 * LARGEST_SHIFT;
  const owners = Int8Array.from({ length: wide * wide }, (_, cell) => {
    const [x, y] = [(cell % wide) + 0.5 - wide / 2, Math.floor(cell / wide) + 0.5 - wide / 2];
    return discs.findLastIndex((disc) => Math.hypot(x - disc.x, y - disc.y) < disc.radius);
  });
  const truths = [1, ...discs.map((disc) => disc.permittivity)];
  const ownerAt = (cell, offset) => owners[Math.floor(cell / SIDE) * wide + (cell % SIDE) + offset];
  let best = { error: Infinity, offset: 0 };
  for (let down = 0; down <= 2 * LARGEST_SHIFT; down++) {
    for (let offset = down * wide; offset <= down * wide + 2 * LARGEST_SHIFT; offset++) {
      let energy = 0;
      for (let cell = 0; cell < values.length; cell++)
        energy += (values[cell] / truths[ownerAt(cell, offset) + 1] - 1) ** 2;
      const error = Math.sqrt(energy / values.length);
      if (error < best.error) best = { error, offset };
    }
  }
  const medians = discs.map((_, disc) => median(values.filter((_, cell) => ownerAt(cell, best.offset) === disc)));
  return { error: best.error, medians };
}
