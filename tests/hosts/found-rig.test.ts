import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchApi } from '../api/client.ts';
import { HORN_RIG, storeRun } from '../e2e/support/stored-runs.ts';
import { commandLine } from '../support/command-line.ts';
import { writeRodScan } from '../support/inputs.ts';
import { inArchive } from '../support/processes.ts';

const findings = { rig: HORN_RIG };

describe('the rig that a run found', () => {
  it('is in the text, the JSON and the report, and survives a bundle', async () => {
    const { folder, archive, run, json } = commandLine();
    const id = inArchive(archive, (opened) => storeRun(opened, { findings }));
    const { stdout } = await run('runs', 'show', id);
    expect(stdout).toMatch(/^Antenna +Horn fitted .* wide\.\nDrift +The delay grew/m);

    expect((await json('runs', 'export', id, '--out', 'out', '--format', 'html,bundle')).rig).toEqual(HORN_RIG);
    const written = (name: string) => readFileSync(join(folder, 'out', name), 'utf8');
    expect(JSON.parse(written('result.json')).rig).toEqual(HORN_RIG);
    expect(written('report.html')).toContain('3.1 ps &#60;b&#62;since');
    expect(written('report.html')).toContain('<td>3.5</td><td>52° × 45°</td><td>12</td>');

    const other = commandLine();
    await other.json('runs', 'import', join(folder, 'out', 'run.epsiscope'));
    expect((await other.json('runs', 'show', id)).rig).toEqual(HORN_RIG);
  });

  it('comes through the API, and leaves no trace in a run without one', async () => {
    const { services, call, request } = scratchApi();
    expect((await call(`GET /runs/${storeRun(services.archive, { findings })}`)).rig).toEqual(HORN_RIG);
    const plain = storeRun(services.archive);
    expect(await call(`GET /runs/${plain}`)).not.toHaveProperty('rig');
    expect(await (await request(`GET /runs/${plain}/export/html`)).text()).not.toContain('<h2>Rig');
  });
});

describe('a stated antenna', () => {
  it('is named by inspect, and ends invert with code 2 if it is in millimetres', async () => {
    const { folder, run } = commandLine();
    const withHorn = (aperture: number[]) => {
      const scan = JSON.parse(readFileSync(writeRodScan(folder), 'utf8'));
      return writeRodScan(folder, { sources: { ...scan.sources, antenna: { kind: 'horn', aperture, length: 0.15 } } });
    };
    expect((await run('inspect', withHorn([0.11, 0.08]))).stdout).toContain(
      'horn, aperture 110 × 80 mm, length 150 mm',
    );
    const { code, stderr } = await run('invert', withHorn([110, 80]));
    expect([code, stderr]).toEqual([2, expect.stringMatching(/rod.scan.json, key sources.antenna.aperture: .*metres/)]);
  });
});
