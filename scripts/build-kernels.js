// Builds solver/runtime/kernels into dist/kernels: once with fused multiply-add (relaxed SIMD), once for engines without it.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const root = join(import.meta.dirname, '..');
const outFolder = join(root, 'dist/kernels');
const VARIANTS = { fused: 'simd,threads,relaxed-simd', plain: 'simd,threads' };
const MEMORY = [
  '--importMemory',
  '--noExportMemory',
  '--sharedMemory',
  '--initialMemory',
  '1',
  '--maximumMemory',
  '65536',
];
// These warnings concern 64-bit addresses and vectors passed to JavaScript; the kernels have neither.
const QUIET = ['--disableWarning', '112', '--disableWarning', '201'];

/** The butterflies are written with small helpers, which only pay if every one of them is inlined. */
function inlined(binary) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, RelaxedSIMD, Atomics, BulkMemory, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | RelaxedSIMD | Atomics | BulkMemory | SignExt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(120);
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setLowMemoryUnused(true);
  module.optimize();
  return module.emitBinary();
}

mkdirSync(outFolder, { recursive: true });
for (const [name, features] of Object.entries(VARIANTS)) {
  let binary;
  const flags = ['--baseDir', root, '-o', 'kernels.wasm', '--runtime', 'stub', '--noAssert', '--enable', features];
  const { error } = await asc.main(['solver/runtime/kernels/index.ts', ...flags, ...MEMORY, ...QUIET], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  const file = join(outFolder, `${name}.wasm`);
  writeFileSync(`${file}.partial`, inlined(binary));
  renameSync(`${file}.partial`, file);
}
