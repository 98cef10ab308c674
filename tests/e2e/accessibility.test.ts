import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { addDataset } from '../../electron/jobs/datasets.ts';
import { ballScan, writeBallArray } from './support/scan-files.ts';
import { blockMap, HORN_RIG, storeRun } from './support/stored-runs.ts';
import { useWorkstations } from './support/workstation.ts';

const openWorkstation = useWorkstations();
/** A folder for a picture of each screen in each theme, to look through after a change of design. */
const PICTURES = process.env.EPSISCOPE_SCREENSHOTS;

test(
  'axe finds nothing serious on any screen, dark or light, and none overflows 1280 × 720',
  { timeout: 600_000 },
  async () => {
    const { page, go, press, tab, sees, field, pick, settled, archive, folder, solvers } = await openWorkstation();
    const found: string[] = [];
    async function audit(screen: string, landmark: string | RegExp) {
      await sees(landmark);
      for (const colorScheme of ['dark', 'light'] as const) {
        await page.emulateMedia({ colorScheme });
        await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
        if (screen !== 'running') await settled();
        if (PICTURES) await page.screenshot({ path: join(PICTURES, `${screen}-${colorScheme}.png`) });
        // Only the colours differ between the themes.
        const axeSource = (await page.evaluate(() => 'axe' in window)) ? '/* It is loaded already. */' : undefined;
        const axe = new AxeBuilder({ page, axeSource }).setLegacyMode().options({ resultTypes: ['violations'] });
        const { violations } = await (colorScheme === 'dark' ? axe : axe.withRules('color-contrast')).analyze();
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        found.push(...serious.map(({ id, nodes }) => `${screen}, ${colorScheme}: ${id} in ${nodes[0].html}`));
      }
      const overflowing = await page
        .locator('.toolbar')
        .evaluateAll((bars) => bars.some((bar) => bar.scrollWidth > bar.clientWidth));
      if (overflowing) found.push(`${screen}: a toolbar overflows`);
    }
    async function auditDialog(button: string, screen: string, landmark: string) {
      await press(button);
      await audit(screen, landmark);
      await page.keyboard.press('Escape');
    }

    const { id: datasetId } = addDataset(archive(), ballScan);
    const fit = [2e9, 4e9].map((frequency) => ({
      frequency,
      misfit: 0.04,
      noise: 0.03,
      fitted: true,
      measured: [1, 0, 2, 1],
      modelled: [1, 0, 2, 0],
    }));
    const stages = [
      {
        name: 'gate',
        seconds: 0.1,
        plots: [
          {
            kind: 'curves',
            title: 'Envelope',
            xLabel: 't',
            yLabel: 'Level',
            x: [0, 1],
            curves: [{ name: 'Level', y: [1, 2] }],
          },
        ],
      },
    ];
    const first = storeRun(archive(), {
      datasetId,
      findings: { fit, stages, history: [3, 2, 1], warnings: ['A warning.'], rig: HORN_RIG },
    });
    const second = storeRun(archive(), {
      datasetId,
      name: 'Other',
      map: blockMap(6),
      findings: { verdict: 'doubtful' },
    });

    await page.reload();
    await audit('start', 'Latest runs');
    await auditDialog('Keys', 'shortcuts', 'On a map');
    await auditDialog('Archive', 'archive', 'Run threads');
    await pick('Open files…', [writeBallArray(folder, 'ball.npy')]);
    await field('Receivers').selectOption('plane');
    await field('Sources').selectOption('points');
    await field('Calibration').selectOption('file');
    await audit('import', 'Still needed');
    await field('Sources').selectOption('carriage');
    await field('Source type').selectOption('horn');
    await field('Wave model').selectOption('vector-3d');
    await field('Each receiver').selectOption('list');
    await field('Each source').selectOption('file');
    await field('Name').scrollIntoViewIfNeeded();
    await audit('import-polarizations', 'a polarization for each antenna');
    await field('Source type').evaluate((select) => select.scrollIntoView({ block: 'center' }));
    await audit('import-horns', "the antenna's sizes");
    await go('/data');
    await audit('data', '441 channels');
    await go('/runs');
    await field('Select Other').check();
    await audit('history', '1 selected');
    await go('/methods/differentiate');
    await audit('methods', 'Published cases');

    await go(`/runs/${first}`);
    await audit('map', 'Clip plane');
    await auditDialog('Run again…', 'rerun', 'Cable delay');
    for (const [name, landmark] of Object.entries({
      Fit: 'Misfit per frequency',
      Stages: 'Envelope',
      Details: 'Provenance',
    })) {
      await tab(name);
      await audit(name.toLowerCase(), landmark);
    }
    await go(`/compare/${first}/${second}`);
    await audit('compare', 'Relative L2');

    await go(`/data/${datasetId}`);
    await audit('field', 'Spectrum');
    await tab('Traces');
    await audit('traces', 'Radargram');
    await field('Method').selectOption('focus');
    await press('Sweep…');
    await field('Parameter to vary').selectOption('maxFrequency');
    await field('Values').fill('4, 6');
    await audit('sweep-dialog', 'Start 2 runs');
    await press('Start 2 runs');
    await audit('sweep', '2 of 2 done');
    solvers.holding = true;
    await go(`/data/${datasetId}`);
    await field('Method').selectOption('focus');
    await press('Run');
    await audit('running', /^Stages$/);
    expect(found).toEqual([]);
  },
);

test('a scan is run, inspected, deleted and restored by keyboard alone', async () => {
  const { page, sees, archive } = await openWorkstation();
  const { keyboard } = page;
  async function tabTo(role: 'link' | 'button' | 'application' | 'combobox', name: string | RegExp) {
    const wanted = page.getByRole(role, { name });
    await wanted.waitFor();
    for (let presses = 0; presses < 60; presses++) {
      await keyboard.press('Tab');
      if (await wanted.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`Tab never reaches ${name}`);
  }
  addDataset(archive(), ballScan);
  await keyboard.press('d');
  await tabTo('link', /^Ball/);
  await keyboard.press('Enter');
  await tabTo('combobox', 'Method');
  await keyboard.type('Foc');
  await keyboard.press('Control+Enter');
  await sees('Verdict');

  await tabTo('application', 'XY slice');
  const depth = () => page.getByLabel('Probe z').inputValue().then(Number);
  const before = await depth();
  await keyboard.press('PageUp');
  expect(await depth()).toBeGreaterThan(before);
  await keyboard.press('?');
  await sees('Look along x');
  await keyboard.press('Escape');
  await tabTo('button', 'Delete this run');
  await keyboard.press('Enter');
  await sees('0 runs');
  await keyboard.press('Control+z');
  await sees('1 run');
});
