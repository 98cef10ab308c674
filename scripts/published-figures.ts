// Refreshes docs/published-figures.md. The rows of methods that are not named are kept.
//   npx node scripts/published-figures.ts [METHOD...]    runs `reproduce`; for all methods if none is named
//   npx node scripts/published-figures.ts FILE.json...   takes saved output of `reproduce --json`
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { significant } from '../solver/common/significant.ts';
import type { CaseFigure } from '../solver/method.ts';
import { METHOD_IDS } from '../solver/methods/registry.ts';

type Figure = Omit<CaseFigure, 'ours'> & { method: string; case: string; ours: number | null; seconds: number };
type Row = string[];

const ROOT = join(import.meta.dirname, '..');
const PAGE = join(ROOT, 'docs/published-figures.md');
const HEADING = ['Method', 'Case', 'Metric', 'Published', 'Goal', 'Ours', 'Unrefined', 'Met', 'Seconds'];
const INTRODUCTION = `# Published figures

Each paper's figures beside Epsiscope's, on simulated data and with one set of defaults for each method. The method's page
under [methods](methods) defines its cases. \`epsiscope reproduce METHOD\` measures the rows, and
\`npx node scripts/published-figures.ts METHOD\` writes them here.

- **Published** is empty where the paper has only a picture. **Goal** is what counts as met.
- **Ours** is the median of five seeds where a case has noise.
- **Unrefined** is the same figure before the fit against the forward model, where a method has one.
- **Seconds** is the wall time of a whole case, with its simulation and all its seeds, on two AMD EPYC cores that other
  work shared.`;

function figuresFrom(source: string): Figure[] {
  if (source.endsWith('.json')) return JSON.parse(readFileSync(source, 'utf8')) as Figure[];
  const command = [join(ROOT, 'bin/epsiscope.js'), 'reproduce', source, '--json'];
  const { stdout } = spawnSync(process.execPath, command, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  // A case that fails still has its row, as missed.
  if (!stdout.startsWith('[')) throw new Error(`reproduce ${source} gave no figures`);
  return JSON.parse(stdout) as Figure[];
}

function rowOf(figure: Figure): Row {
  const brief = (value?: number | null, digits = 4): string =>
    typeof value === 'number' ? String(significant(value, digits)) : '';
  const { method, metric, published, goal = '', ours, unrefined, met, seconds } = figure;
  const numbers = [brief(published), goal, brief(ours), brief(unrefined), met ? 'yes' : '**no**', brief(seconds, 2)];
  return [method, figure.case, metric, ...numbers].map((cell) => cell.replaceAll('|', '\\|'));
}

function storedRows(): Row[] {
  const lines = existsSync(PAGE) ? readFileSync(PAGE, 'utf8').split('\n') : [];
  const body = lines.filter((line) => line.startsWith('|')).slice(2);
  return body.map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

/** Replaces the rows of the figures' methods. */
async function store(figures: Figure[]): Promise<void> {
  const kept = storedRows().filter(([method]) => !figures.some((figure) => figure.method === method));
  const rows = [...kept, ...figures.map(rowOf)].sort(([a], [b]) => METHOD_IDS.indexOf(a) - METHOD_IDS.indexOf(b));
  const met = rows.filter((row) => row[HEADING.indexOf('Met')] === 'yes').length;
  const table = [HEADING, HEADING.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
  const page = `${INTRODUCTION}\n\n${met} of ${rows.length} figures are met.\n\n${table}\n`;
  writeFileSync(PAGE, await format(page, { parser: 'markdown' }));
}

const sources = process.argv.slice(2);
for (const source of sources.length > 0 ? sources : METHOD_IDS) await store(figuresFrom(source));
