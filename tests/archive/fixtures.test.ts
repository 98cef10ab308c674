import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { ROD } from '../support/inputs.ts';
import { inArchive } from '../support/processes.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const named = (ending) => readdirSync(FIXTURES).filter((name) => name.endsWith(ending));

/** Each version's fixtures begin with a run of `auto` on the simulated rod, with these notes. */
function expectRod(place) {
  return inArchive(place, ({ runs, annotations }) => {
    const [run] = runs.list({ order: 'asc' }).items;
    expect(run).toMatchObject({ method: 'auto', status: 'done', tags: ['first'], notes: 'ε ≈ 2.6' });
    const { origin, spacing, shape } = run.grid;
    const [x, y] = ROD.truth.centre.map((place, axis) => Math.round((place - origin[axis]) / spacing[axis]));
    expect(runs.map(run.id)[y * shape[0] + x] / ROD.truth.permittivity).toBeCloseTo(1, 1);
    expect(runs.log(run.id).length).toBeGreaterThan(0);
    expect(annotations.view(run.id)).toEqual({ range: [1, 3] });
    return run;
  });
}

async function expectRerun(json, { id, objects: [stored] }) {
  const { status, verdict, parentId, objects } = await json('runs', 'rerun', id);
  expect({ status, verdict, parentId }).toEqual({ status: 'done', verdict: 'trusted', parentId: id });
  expect(Math.abs(objects[0].permittivity / stored.permittivity - 1)).toBeLessThan(0.02);
}

describe('what a released version wrote', () => {
  it.each(named('.sqlite'))('%s opens whole, and its runs can be repeated', async (name) => {
    const { folder, json } = commandLine({ EPSISCOPE_ARCHIVE: name });
    copyFileSync(join(FIXTURES, name), join(folder, name));
    expect(await json('archive', 'check')).toMatchObject({ ok: true, runs: 4, datasets: 2 });
    await expectRerun(json, expectRod(join(folder, name)));
    const [sweep] = await json('sweeps', 'list');
    const { runs } = await json('sweeps', 'show', sweep.id);
    expect(runs).toMatchObject([{ varied: { terms: 12 }, status: 'done' }, { status: 'failed' }]);
    expect((await json('runs', 'rerun', runs[0].runId)).comparison.relativeDifference).toBeLessThan(0.01);
  });

  it.each(named('.epsiscope'))('%s is imported, and its run can be repeated', async (name) => {
    const { archive, json } = commandLine();
    await json('runs', 'import', join(FIXTURES, name));
    await expectRerun(json, expectRod(archive));
  });
});
