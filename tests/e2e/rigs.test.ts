import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScan } from '../../solver/formats/load-scan.ts';
import { writeBallArray } from './support/scan-files.ts';
import { HORN_RIG, storeRun } from './support/stored-runs.ts';
import { useWorkstations } from './support/workstation.ts';

const openWorkstation = useWorkstations();
const PICTURES = process.env.EPSISCOPE_SCREENSHOTS;
const HORN = { kind: 'horn', aperture: [0.11, 0.08], length: 0.15 };

test('a pair of horns on one carriage is described in the guided import, and its rig serves the next scan', async () => {
  const { page, pick, field, sees, press, download, folder, go, settled } = await openWorkstation();
  await pick('Open files…', [writeBallArray(folder, 'pair.npy')]);
  const choices = {
    'Axis 1 (17)': 'frequency',
    'Axis 2 (21)': 'y',
    'Axis 3 (21)': 'x',
    'Time convention': 'exp(-iwt)',
    Receivers: 'plane',
    Sources: 'monostatic',
    'Antenna type': 'horn',
    'Wave model': 'vector-3d',
  };
  for (const [label, value] of Object.entries(choices)) await field(label).selectOption(value);
  await field('Sources').selectOption('carriage');
  await field('Receiver type').selectOption('conical-horn');
  await field('Each source').selectOption('list');
  await sees("the source offset, the antenna's sizes, a polarization for each antenna, the polarization");
  const typed = {
    'Frequencies from': '2',
    'Frequencies to': '6',
    'Raster x from': '-200',
    'Raster x to': '200',
    'Raster y from': '-200',
    'Raster y to': '200',
    'Source aperture 1': '110',
    'Source aperture 2': '80',
    'Source length': '150',
    'Receiver diameter': '70',
    'Receiver length': '90',
    'Polarizations of the sources': '1, 0, 0',
  };
  for (const [label, text] of Object.entries(typed)) await field(label).fill(text);
  const vectors = { 'Source offset': [-130, 0, 0], 'Receiver boresight': [-3, 0, 4], Polarization: [0, 1, 0] };
  for (const [label, parts] of Object.entries(vectors)) {
    for (const [axis, part] of parts.entries()) await field(`${label} ${'xyz'[axis]}`).fill(String(part));
  }
  await sees('sources.polarizations: it gives 1 direction, but there are 441 antennas');
  await field('Polarizations of the sources').fill('2, 0, 0\n'.repeat(441));
  await sees('Ready: 3D, Maxwell · 2–6 GHz, 17 frequencies · 441 channels');
  if (PICTURES) {
    await field('Source type').evaluate((select) => select.scrollIntoView({ block: 'center' }));
    await settled().then(() => page.screenshot({ path: join(PICTURES, 'carriage.png') }));
  }

  const saved = async (name: string) => {
    await download(() => press('Save the description'), join(folder, name));
    return JSON.parse(readFileSync(join(folder, name), 'utf8'));
  };
  const first = await saved('pair.scan.json');
  const { sources, receivers } = await loadScan(join(folder, 'pair.scan.json'));
  expect(sources.antenna).toEqual(HORN);
  expect(sources.positions[0]).toBeCloseTo(-0.33, 9);
  expect([...sources.polarizations.subarray(-3)]).toEqual([1, 0, 0]);
  expect(receivers).toMatchObject({ antenna: { diameter: 0.07, length: 0.09 }, boresight: [-0.6, 0, 0.8] });

  await press('Import');
  await sees('441 positions, a pair at each');
  await sees('Horn, aperture 110 × 80 mm, length 150 mm, a polarization for each');
  if (PICTURES) await settled().then(() => page.screenshot({ path: join(PICTURES, 'carriage-dataset.png') }));

  await go('/');
  await pick('Open files…', [writeBallArray(folder, 'next.npy', 2)]);
  await press('Same rig as');
  await page.getByRole('menuitem', { name: 'pair' }).click();
  await sees('Ready:');
  expect(await saved('next.scan.json')).toEqual({ ...first, data: { ...first.data, file: 'next.npy' } });
});

test('a fixed horn whose description is in millimetres is mended in the form, and keeps its boresight', async () => {
  const { pick, field, sees, press, download, folder } = await openWorkstation();
  const steps = { start: -0.2, stop: 0.2, count: 21 };
  const file = join(folder, 'fixed.scan.json');
  const description = {
    format: 'epsiscope-scan/1',
    physics: 'scalar-3d',
    timeConvention: 'exp(-iwt)',
    frequencies: { start: 2e9, stop: 6e9, count: 17 },
    sources: { kind: 'points', positions: [[0, 0, -0.3]], antenna: { ...HORN, length: 150, boresight: [0, 3, 4] } },
    receivers: { kind: 'plane', x: steps, y: steps, z: -0.4, antenna: { kind: 'dipole' } },
    data: { file: 'ball.npy', axes: ['frequency', 'y', 'x'] },
  };
  writeFileSync(file, JSON.stringify(description));
  await pick('Open files…', [file, writeBallArray(folder, 'ball.npy')]);
  await sees('sources.antenna.length');
  await field('Source length').fill('150');
  await sees('Ready:');
  await download(() => press('Save the description'), file);
  expect(await loadScan(file)).toMatchObject({
    sources: { antenna: HORN, boresight: [0, 0.6, 0.8] },
    receivers: { antenna: { kind: 'dipole' } },
  });
});

test('a run shows the rig that it found as text, and a run without one has no such panel', async () => {
  const { page, go, sees, archive, settled } = await openWorkstation();
  const panel = page.getByRole('region', { name: 'Rig' });
  await go(`/runs/${storeRun(archive(), { findings: { rig: HORN_RIG } })}`);
  await sees('The delay grew by 3.1 ps <b>since</b> the empty scan.');
  const rows = await panel.locator('tbody tr').allInnerTexts();
  expect(rows).toEqual(['1 GHz\twide × 141°\t1 mm', '3.5 GHz\t52° × 45°\t12 mm', '6 GHz\t31° × 27°\t34 mm']);
  if (PICTURES) await settled().then(() => page.screenshot({ path: join(PICTURES, 'found-rig.png') }));

  await go(`/runs/${storeRun(archive(), { findings: { explanation: 'Nothing is known of its antennas.' } })}`);
  await sees('Nothing is known of its antennas.');
  expect(await panel.count()).toBe(0);
});
