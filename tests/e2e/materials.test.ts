import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import type { Locator, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { encodeMap } from '../../electron/jobs/map-exports.ts';
import { patchOf } from './support/pixels.ts';
import { GRID, MATERIALS, storeObjects, WET_SPECTRUM } from './support/stored-runs.ts';
import { PATIENCE, useWorkstations } from './support/workstation.ts';

const openWorkstation = useWorkstations();
const PICTURES = process.env.EPSISCOPE_SCREENSHOTS;
const { bottle, opaque, wood } = MATERIALS;

async function expectAccessible(page: Page, settled: () => Promise<void>, screen: string) {
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    await settled();
    if (PICTURES) await page.screenshot({ path: join(PICTURES, `${screen}-${colorScheme}.png`) });
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  }
}

/** The width and middle of the outlines on a slice, in metres along x. */
async function outlinedSpan(slice: Locator) {
  const [map, lines] = [await patchOf(slice, 'lowest'), await patchOf(slice, 'white')];
  const metres = (GRID.shape[0] * GRID.spacing[0]) / (map.right - map.left + 1);
  const edge = GRID.origin[0] - GRID.spacing[0] / 2;
  return { width: (lines.right - lines.left) * metres, middle: edge + (lines.x - map.left + 0.5) * metres };
}

test('each layer is outlined where the slice cuts it, and in 3D, until the outlines are switched off', async () => {
  const { page, go, press, field, settled, archive } = await openWorkstation();
  await go(`/runs/${storeObjects(archive(), [bottle])}`);
  await press('Crosshair');
  await press('Four equal views');
  await settled();
  const [slice, scene] = [field('XY slice'), page.locator('canvas[aria-label="3D view"]')];
  const through = await outlinedSpan(slice);
  expect(Math.abs(through.width - 0.08)).toBeLessThan(0.003);
  expect(Math.abs(through.middle - bottle.centre[0])).toBeLessThan(0.003);
  const both = (await patchOf(slice, 'white')).count;

  // 30 mm above the centre the plane misses the core, and cuts the shell in a circle 53 mm across.
  for (let step = 0; step < 4; step++) await slice.press('PageUp');
  await settled();
  expect(Math.abs((await outlinedSpan(slice)).width - 0.053)).toBeLessThan(0.003);
  expect((await patchOf(slice, 'white')).count / both).toBeCloseTo(53 / (80 + 50), 1);

  const inSpace = (await patchOf(scene, 'pale')).count;
  await press('Outlines of the layers');
  await settled();
  expect((await patchOf(slice, 'white')).count).toBe(0);
  expect(inSpace - (await patchOf(scene, 'pale')).count).toBeGreaterThan(100);
});

test('the table lists each layer, names no material for a layered object, and compares one with no permittivity', async () => {
  const { page, go, sees, settled, archive } = await openWorkstation();
  const id = storeObjects(archive(), Object.values(MATERIALS));
  await go(`/runs/${id}`);
  await sees('not seen');
  const texts = await page.getByRole('table', { name: 'Objects' }).locator('tbody').allInnerTexts();
  const [first, second, third, fourth] = texts.map((text) => text.replace(/\s+/g, ' '));
  expect(first).toMatch(
    /2 layers .* sphere 72 Core 50 × 50 × 50 68–76 tan δ 0.18 5 Shell 80 × 80 × 80 4.8–5.2 tan δ 0.012/,
  );
  expect(second).toMatch(/cover 4[12] mm metal Core 20 × 20 × 20/);
  expect(third).toContain('not seen Core');
  expect([first + second + third, fourth]).toEqual([
    expect.not.stringContaining('as in'),
    expect.stringContaining('as in'),
  ]);
  await expectAccessible(page, settled, 'layers');

  const other = storeObjects(archive(), [opaque], { name: 'Opaque' });
  await go(`/compare/${id}/${other}`);
  await page.getByRole('row', { name: 'Strongest ε 72 not seen' }).waitFor();
  await expectAccessible(page, settled, 'compare-layers');

  const grid = { origin: [0.2, -0.1], spacing: [0.002, 0.002], shape: [70, 66] };
  const layers = bottle.layers.map((layer) => ({ ...layer, size: layer.size.slice(0, 2) }));
  const pipe = { ...bottle, centre: bottle.centre.slice(0, 2), size: layers[1].size, shape: 'circle', layers };
  await go(`/runs/${storeObjects(archive(), [pipe], { grid, name: 'Pipe' })}`);
  await sees('Pipe');
  await expect
    .poll(async () => (await patchOf(page.getByLabel('XY slice'), 'white')).count, PATIENCE)
    .toBeGreaterThan(500);
  expect(await page.getByRole('tab', { name: 'Spectrum' }).count()).toBe(0);
  await expectAccessible(page, settled, 'layers-2d');

  if (!PICTURES) return;
  await page.emulateMedia({ colorScheme: 'light' });
  await page.goto('about:blank');
  await page.setContent(String(await encodeMap('html', archive(), id)));
  await page.screenshot({ path: join(PICTURES, 'report.png'), fullPage: true });
});

test('a spectrum is plotted with its interval as a band, also for a 1D map', async () => {
  const { page, go, tab, sees, settled, archive } = await openWorkstation();
  const grid = { origin: [0], spacing: [0.002], shape: [150] };
  const rod = { ...wood, centre: [0.15], size: [0.15], shape: undefined };
  /** The share of the chart that a translucent fill covers. */
  async function shadedShare(objects: (typeof rod)[], name: string) {
    await go(`/runs/${storeObjects(archive(), objects, { grid, name })}`);
    await sees(name);
    await tab('Spectrum');
    const chart = page.getByRole('img', { name: 'Permittivity against frequency' }).locator('canvas');
    await chart.waitFor().then(settled);
    return chart.evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return (4 * data.filter((alpha, at) => at % 4 === 3 && Math.abs(alpha - 56) < 3).length) / data.length;
    });
  }
  const bare = WET_SPECTRUM.map(({ frequency, permittivity, lossTangent }) => ({
    frequency,
    permittivity,
    lossTangent,
  }));
  expect(await shadedShare([{ ...rod, spectrum: bare }], 'Bare rod')).toBeLessThan(0.005);
  // The band is 0.6 high on an axis of 4 to 10; filling down to the axis would cover several times as much.
  const share = await shadedShare([rod], 'Wet rod');
  expect(share).toBeGreaterThan(0.05);
  expect(share).toBeLessThan(0.12);
  await expectAccessible(page, settled, 'spectrum');

  const dry = WET_SPECTRUM.map((point) => ({
    ...point,
    permittivity: 3,
    interval: [2.7, 3.3],
    lossTangent: 0.05,
    lossInterval: undefined,
  }));
  expect(await shadedShare([rod, { ...rod, spectrum: dry }], 'Two rods')).toBeGreaterThan(share);
  await expectAccessible(page, settled, 'two-spectra');
});
