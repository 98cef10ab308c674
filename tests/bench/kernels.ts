/** One convolution on one thread, and how the solver's step grows with the cells. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cellCount, gridOver } from '../../solver/common/grid.ts';
import { Arena, kernels } from '../../solver/runtime/heap.ts';
import { copyOf, heapRow } from '../../solver/runtime/heap-matrix.ts';
import { greenConvolution } from '../../solver/physics/background/green-kernel.ts';
import { componentsOf } from '../../solver/physics/medium.ts';
import { baseline, HAS_BASELINE, timedCommand } from './baseline.ts';
import { against, fastest, printTable } from './report.ts';

function convolutionMs(physics, shape, repeats) {
  using arena = new Arena();
  const grid = gridOver({ min: [0, 0, 0], max: [0.1, 0.1, 0.1] }, shape);
  const { plan, workBytes } = greenConvolution(arena, { physics, k: { re: 60, im: 0 } }, grid);
  const field = heapRow(
    arena,
    Float32Array.from({ length: 2 * componentsOf(physics) * cellCount(grid) }, (_, at) => Math.sin(at)),
  );
  const [out, work] = [copyOf(arena, field), arena.scratch(workBytes)];
  return fastest(repeats, () => kernels().convolve(plan, out.address, field.address, work));
}

/** Nothing where there is no C compiler or no libfftw3-dev. */
function fftwTimes() {
  const folder = mkdtempSync(join(tmpdir(), 'epsiscope-fftw-'));
  const program = join(folder, 'fftw');
  try {
    const built = spawnSync('cc', ['-O2', join(import.meta.dirname, 'fftw.c'), '-lfftw3f', '-o', program]).status === 0;
    return built ? timedCommand(program, []).answer : undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function benchKernels() {
  const [theirs, fftw] = [HAS_BASELINE ? baseline('kernel').answer : undefined, fftwTimes()];
  const rows = [
    ['2D scalar, 64²', 'scalar2d64Ms', convolutionMs('tm-2d', [64, 64], 3000), 1.5],
    ['3D vector, 32³', 'vector3d32Ms', convolutionMs('vector-3d', [32, 32, 32], 60), 3],
  ].map(([name, key, ours, goal]) => [
    name,
    ours.toPrecision(3),
    ...(theirs ? [theirs[key].toPrecision(3), against(theirs[key] / ours, goal)] : ['', '']),
    ...(fftw ? [fftw[key].toPrecision(3), (ours / fftw[key]).toFixed(2)] : ['', '']),
  ]);
  printTable(
    'One convolution, one thread',
    ['Work', 'ms', "Baseline's ms", 'Times as fast', "FFTW's ms", 'Ours over FFTW'],
    rows,
  );

  const times = [16, 32, 64].map((side) => ({
    side,
    ms: convolutionMs('vector-3d', [side, side, side], 600_000 / side ** 3 + 10),
  }));
  const growth = times
    .slice(1)
    .map(({ side, ms }, rank) => [
      `${side / 2}³ to ${side}³`,
      (ms / times[rank].ms).toFixed(1),
      ((8 * Math.log(2 * side)) / Math.log(side)).toFixed(1),
    ]);
  printTable(
    "Growth of a solver step's convolution with 8 times the cells",
    ['Cells', 'Times as long', 'n log n'],
    growth,
  );
}
