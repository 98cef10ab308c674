import { expect, it } from 'vitest';
import { cellCentre } from '../../solver/common/grid.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { loadScan } from '../../solver/formats/load-scan.ts';
import { FRESNEL_TARGETS, scoreMap } from '../support/fresnel-truth.ts';
import { errorsOf, REFERENCE_SCANS } from '../support/reference-scans.ts';
import { describeWithSharedData, sharedData } from '../support/shared-data.ts';
import { invert } from './scenes.ts';

const fresnel = async (name) => invert(await loadScan(sharedData(`measured/fresnel/${name}`), {}));
const simulated = (name) => loadScan(sharedData(`simulated/${name}.scan.json`), {});

describeWithSharedData('auto on measured scans', () => {
  // The map errors are those of the NumPy baseline.
  it.each([
    ['FoamDielExtTM.exp', 0.076, [2.7, 3.3]],
    ['FoamDielIntTM.exp', 0.054, [2.7, 3.3]],
    ['dielTM_dec8f.txt', 0.053, [2.7, 3.3]],
    ['FoamDielExtTE.exp', 0.076, [2.6, 3.4]],
  ])('maps %s', async (name, baselineError, [least, most]) => {
    const result = await fresnel(name);
    const { error, medians } = scoreMap(result, FRESNEL_TARGETS[name]);
    expect(error).toBeLessThan(baselineError);
    expect(medians.at(-1)).toBeGreaterThan(least);
    expect(medians.at(-1)).toBeLessThan(most);
    for (const foam of medians.slice(0, -1)) expect(Math.abs(foam - 1.45)).toBeLessThan(0.15);
    expect(result.objects).toHaveLength(medians.length);
    expect(result.verdict).toBe('trusted');
  });

  it('shows the metal U with its opening', async () => {
    const { objects, grid, map } = await fresnel('uTM_shaped.txt');
    expect(objects[0]).toMatchObject({ metal: true, size: [expect.closeTo(0.08, 1.7), expect.closeTo(0.05, 1.7)] });
    const metal = [...map.keys()].filter((cell) => map[cell] > 10).map((cell) => cellCentre(grid, cell));
    const near = (x, y) => metal.some((point) => Math.hypot(point[0] - x, point[1] - y) < 0.008);
    expect([near(-0.038, 0), near(0, 0.024), near(0, -0.024)]).toEqual([true, true, true]);
    expect([near(0, 0), near(0.038, 0)]).toEqual([false, false]);
  });
});

describeWithSharedData('auto on scans simulated by other programs', () => {
  it.each([
    ['moving-source/plastic', 0.05, 5],
    ['moving-source/wood', 0.05, 5],
    ['moving-source/wood-scalar', 0.05, 5],
    ['moving-source/water', 0.08, 5],
    ['plane-wave/block', 0.08, 5],
    ['plane-wave/buried-puck', 0.08, 10],
  ])('measures %s', async (name, permittivity, centre) => {
    const { objects, verdict, stages } = await invert(await simulated(name), {}, quietContext(2));
    const errors = errorsOf(objects[0], REFERENCE_SCANS[name]);
    expect(objects).toHaveLength(1);
    expect(errors.permittivity).toBeLessThan(permittivity);
    expect(errors.lossTangent).toBeLessThan(0.06);
    expect(errors.centre).toBeLessThan(centre);
    // From a far plane a weak buried disc shows its area, but hardly its proportions.
    if (!name.includes('buried')) expect(errors.size).toBeLessThan(0.15);
    expect(verdict).toBe('trusted');
    expect(stages.map((stage) => stage.name)).toContain('convexification');
  });

  it('reports the calibration sphere as metal', async () => {
    const scan = await simulated('moving-source/wood');
    const { objects } = await invert({ ...scan, samples: scan.calibration.samples });
    expect(objects).toMatchObject([{ metal: true, size: [0, 1, 2].map(() => expect.closeTo(0.06, 3)) }]);
  });
});
