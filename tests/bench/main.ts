/** The figures of docs/benchmarks.md, as Markdown: `npm run bench [-- PART...]`. */
import { availableParallelism, cpus } from 'node:os';
import { benchArchive, LIMIT_MS } from './archive.ts';
import { benchCommands } from './commands.ts';
import { benchKernels } from './kernels.ts';
import { benchAccuracy, benchFrequencies, benchThreads } from './reconstructions.ts';
import { printTable } from './report.ts';
import { benchIdealTrust, benchStructures, benchTrust } from './trust.ts';

async function archive() {
  const rows = (await benchArchive()).map(({ query, matches, milliseconds }) => [
    query,
    matches,
    milliseconds.toFixed(1),
  ]);
  printTable(`An archive of 10,000 runs (the goal is ${LIMIT_MS} ms)`, ['Query', 'Matches', 'ms'], rows);
}

const QUICK = {
  commands: benchCommands,
  kernels: benchKernels,
  threads: benchThreads,
  frequencies: benchFrequencies,
  archive,
};
/** `trust:N` starts from the seed N, and `trust:N:M` takes M scenes; `structures` and `ideal` likewise. */
const PARTS = {
  ...QUICK,
  accuracy: benchAccuracy,
  trust: benchTrust,
  structures: benchStructures,
  ideal: benchIdealTrust,
};

const asked = (process.argv.length > 2 ? process.argv.slice(2) : Object.keys(QUICK)).map((part) => part.split(':'));
const unknown = asked.find(([name]) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown[0]}"; choose from ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const [name, ...numbers] of asked) await PARTS[name](...numbers.map(Number));
