/**
 * Runs `invert` on every reference scan and sets the result beside the stored record, which no change may fall behind.
 * record.ts [--store] [--checkout DIR] [WORD...]: `--store` rewrites the record, and words pick scans by name.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { significant } from '../../solver/common/significant.ts';
import { sharedData } from '../support/shared-data.ts';
import { printTable } from './report.ts';

const RECORD = join(import.meta.dirname, 'record.json');
const SCANS = ['**/*.scan.json', 'measured/fresnel/*', '**/*_PP.exp', '**/*.DZT', 'measured/gpr-grid'];
const SETTINGS = { 'measured/gpr-grid': ['--set', 'lineSpacing=0.2'] };

const rounded = (_, value) => (typeof value === 'number' ? significant(value, 4) : value);

function invert(checkout, scan) {
  const archive = mkdtempSync(join(tmpdir(), 'epsiscope-record-'));
  const command = [join(checkout, 'bin/epsiscope.js'), 'invert', sharedData(scan), ...(SETTINGS[scan] ?? [])];
  const began = performance.now();
  const { stdout } = spawnSync(process.execPath, [...command, '--json', '--threads', '2', '--archive', archive], {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  const seconds = (performance.now() - began) / 1000;
  rmSync(archive, { recursive: true, force: true });
  const { verdict, misfit, objects = [], error } = JSON.parse(stdout);
  if (error) return { verdict: 'refused', seconds, objectCount: 0, objects: [] };
  return { verdict, misfit, seconds, objectCount: objects.length, objects: objects.slice(0, 3) };
}

function inWords({ verdict, objectCount, objects: [first], misfit, seconds }) {
  const material = first?.metal ? 'metal' : first?.permittivity?.toFixed(3);
  const interval = first?.interval && `(${first.interval.map((end) => end.toFixed(2)).join('–')})`;
  const found = [`${objectCount} found`, material, interval].filter(Boolean).join(' ');
  return [`${verdict}, ${found}`, misfit?.toFixed(3) ?? '', seconds.toFixed(1)];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { store: { type: 'boolean' }, checkout: { type: 'string', default: join(import.meta.dirname, '../..') } },
});
const record = existsSync(RECORD) ? JSON.parse(readFileSync(RECORD, 'utf8')) : {};
const scans = globSync(SCANS, { cwd: sharedData('') })
  .filter((scan) => /^(measured|simulated)/.test(scan))
  .filter((scan) => positionals.length === 0 || positionals.some((word) => scan.includes(word)))
  .sort();
const rows = scans.map((scan) => {
  const now = invert(values.checkout, scan);
  const row = [scan.replace(/^\w+\/|\.scan\.json$/g, ''), ...inWords(record[scan] ?? now), ...inWords(now)];
  console.error(row.join(' | '));
  if (!values.store) return row;
  record[scan] = now;
  const lines = Object.entries(record).map(([name, run]) => `  "${name}": ${JSON.stringify(run, rounded)}`);
  writeFileSync(RECORD, `{\n${lines.join(',\n')}\n}\n`);
  return row;
});
printTable('The record, and now', ['Scan', 'Record', 'Misfit', 'Seconds', 'Now', 'Misfit', 'Seconds'], rows);
