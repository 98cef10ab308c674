import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { storableFindings } from '../../electron/jobs/child/storable.ts';
import { sweepCsv } from '../../electron/jobs/sweep/csv.ts';
import { sweepPlot } from '../../electron/jobs/sweep/plot.ts';
import { readContents } from '../../solver/formats/read-contents.ts';
import { MATERIALS, storeObjects, storeRun, WET_SPECTRUM } from '../e2e/support/stored-runs.ts';
import { commandLine } from '../support/command-line.ts';
import { inArchive } from '../support/processes.ts';

function stored(objects = Object.values(MATERIALS)) {
  const cli = commandLine();
  const written = (name: string) => readFileSync(join(cli.folder, 'out', name), 'utf8');
  return { ...cli, written, id: inArchive(cli.archive, (opened) => storeObjects(opened, objects)) };
}

it('lists layers, cover and both ends of a spectrum in the text', async () => {
  const { run, id } = stored();
  const lines = (await run('runs', 'show', id)).stdout.split('\n').map((line) => line.replace(/ {2,}/g, '|'));
  expect(lines.slice(3, 12)).toEqual([
    'Found 1|2 layers|265, -35, 301.3|80 × 80 × 80|sphere',
    '- core|72 (68 to 76)|0.18|50 × 50 × 50',
    '- shell|5 (4.8 to 5.2)|0.012|80 × 80 × 80',
    'Found 2|2 layers|155, 45, 301.3|60 × 60 × 60|box|41.5',
    '- core|metal|20 × 20 × 20',
    '- shell|5 (4.8 to 5.2)|0.012|60 × 60 × 60',
    'Found 3|2 layers|155, -55, 240|50 × 50 × 50|sphere',
    '- core|not seen|20 × 20 × 20',
    '- shell|72 (68 to 76)|0.18|50 × 50 × 50',
  ]);
  const title = lines.findIndex((line) => line.startsWith('Spectrum of object 4, at 7 of the 21'));
  expect([lines[title + 2], lines[title + 8]]).toEqual([
    '1|8.7 (8.35 to 9.13)|0.17 (0.15 to 0.2)',
    '6|5.2 (4.99 to 5.46)|0.38 (0.36 to 0.41)',
  ]);
});

it('carries layers and spectra into every export, and through a bundle', async () => {
  const { folder, json, written, id } = stored();
  const { objects } = await json('runs', 'export', id, '--out', 'out', '--format', 'csv,mat,hdf5,html,bundle');
  const rows = (name: string) => written(name).trim().split('\r\n');
  expect(rows('objects.csv')[0]).toMatch(/"strength","shape","cover \(m\)","layers"$/);
  expect(rows('objects.csv')[2]).toMatch(/"box",0.0415,2$/);
  expect(rows('layers.csv').slice(2, 6)).toEqual([
    '1,2,0.08,0.08,0.08,5,4.8,5.2,0.012,false,false',
    '2,1,0.02,0.02,0.02,,,,,true,false',
    '2,2,0.06,0.06,0.06,5,4.8,5.2,0.012,false,false',
    '3,1,0.02,0.02,0.02,,,,,false,true',
  ]);
  const { permittivity, interval, lossTangent, lossInterval } = WET_SPECTRUM[20];
  const last = [4, 6e9, permittivity, ...interval, lossTangent, ...lossInterval];
  expect(rows('spectrum.csv')[21]).toBe(last.join());
  for (const name of ['map.mat', 'map.h5']) {
    const { arrays } = await readContents(join(folder, 'out', name));
    const { object_layers: layers, object_spectrum: spectrum } = Object.fromEntries(
      arrays.map((each) => [each.name, each]),
    );
    expect([layers.shape, spectrum.shape]).toEqual([
      [6, 11],
      [21, 8],
    ]);
    expect([...layers.values.subarray(22, 33)]).toEqual([2, 1, 0.02, 0.02, 0.02, NaN, NaN, NaN, NaN, 1, 0]);
    expect([...spectrum.values.subarray(-8)]).toEqual(last);
  }
  const report = written('report.html');
  expect(report).toContain('<td>1, shell</td><td></td><td>0.08 × 0.08 × 0.08</td><td>5</td><td>4.8 to 5.2</td>');
  expect(report).toMatch(/<td>3, core<\/td>.*<td>not seen<\/td>/);
  expect(report.match(/aria-label="(Permittivity|Loss tangent) of object 4".*\n<polygon/g)).toHaveLength(2);

  const other = commandLine();
  await other.json('runs', 'import', join(folder, 'out', 'run.epsiscope'));
  expect((await other.json('runs', 'show', id)).objects).toEqual(objects);
});

it('adds nothing to the result of a plain object', async () => {
  const { folder, archive, run } = commandLine();
  const id = inArchive(archive, (opened) => storeRun(opened));
  const { stdout } = await run('runs', 'export', id, '--out', 'out', '--format', 'all');
  expect(stdout).not.toMatch(/layer|spectrum|cover/i);
  expect(existsSync(join(folder, 'out', 'layers.csv'))).toBe(false);
  expect(readFileSync(join(folder, 'out', 'objects.csv'), 'utf8')).toContain('"shape"\r\n');
});

it('lists and sweeps an object that has no permittivity', async () => {
  expect((await stored([MATERIALS.opaque]).run('runs', 'list')).stdout).toContain('not seen');
  const absent = { permittivity: null, interval: null, lossTangent: null, centre: MATERIALS.opaque.centre };
  const row = { ...absent, scan: 'a', status: 'done', misfit: 0.04, verdict: 'trusted', seconds: 1, error: null };
  const runs = [1, 2].map((seed) => ({ ...row, runId: `run${seed}`, varied: { seed } }));
  const sweep = { id: 'a', name: 'Opaque', method: 'auto', settings: {}, vary: { seed: [1, 2] }, runs };
  expect(sweepCsv(sweep).trim().split('\n')).toHaveLength(3);
  expect(sweepCsv(sweep) + sweepPlot(sweep)).not.toMatch(/NaN|undefined|Infinity/);
});

it('does not trust a result whose layer came out as NaN', () => {
  const objects = [{ ...MATERIALS.bottle, layers: [{ size: [0.1], permittivity: NaN }] }];
  expect(storableFindings({ objects, misfit: 0.1, verdict: 'trusted', warnings: [] })).toMatchObject({
    verdict: 'doubtful',
    warnings: ['No finite value came out for layers.'],
  });
});
