import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { root } from './place.js';

/** What can be built into dist/, the files that each is made from, and the script that makes it. */
const TARGETS = {
  kernels: {
    title: 'Building the kernels',
    sources: ['solver/runtime/kernels', 'scripts/build-kernels.js'],
    output: 'kernels',
    command: ['scripts/build-kernels.js'],
  },
  code: {
    title: 'Building the program',
    sources: ['solver', 'electron', 'scripts/build-code.js', 'package-lock.json'],
    output: 'electron',
    command: ['scripts/build-code.js'],
  },
  renderer: {
    title: 'Building the window',
    sources: ['renderer', 'resources', 'vite.config.ts', 'package-lock.json'],
    output: 'renderer',
    command: ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'warn'],
  },
  types: {
    title: "Building the library's types",
    sources: ['solver', 'tsconfig.json', 'tsconfig.library.json'],
    output: 'types',
    command: ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json'],
  },
};

export const ALL_TARGETS = Object.keys(TARGETS);

/** Changes when a file is edited, added, renamed or removed. No file is read, so it takes a few milliseconds. */
function fingerprint(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return `${stats?.size}@${stats?.mtimeMs}`;
  return `(${readdirSync(path).map((name) => `${name} ${fingerprint(`${path}/${name}`)}`)})`;
}

const stampOf = (name) => TARGETS[name].sources.map((source) => fingerprint(`${root}/${source}`)).join();
const stampFile = (name) => `${root}/dist/.${name}.stamp`;

function isFresh(name) {
  const present = [stampFile(name), `${root}/dist/${TARGETS[name].output}`, `${root}/node_modules`].every(existsSync);
  return present && readFileSync(stampFile(name), 'utf8') === stampOf(name);
}

async function build(name) {
  const { runStep } = await import('./run.js');
  // Taken first, so that an edit made during the build leaves it stale.
  const stamp = stampOf(name);
  rmSync(stampFile(name), { force: true });
  await runStep(TARGETS[name].title, process.execPath, TARGETS[name].command);
  writeFileSync(stampFile(name), stamp);
}

/** Builds those of the targets that are missing or stale, after installing what they need. */
export async function bringUpToDate(names) {
  if (names.every(isFresh)) return;
  const [{ withSetupLock }, { install }] = await Promise.all([import('./lock.js'), import('./install.js')]);
  await withSetupLock(async () => {
    await install();
    const builds = await Promise.allSettled(names.filter((name) => !isFresh(name)).map(build));
    for (const { reason } of builds) if (reason) throw reason;
  });
}
