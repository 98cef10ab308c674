// Aperiodic convolution of a field [component][z][y][x] with a tensor kernel, by FFT on a twice-padded grid.
//
// z is transformed first; each plane of that is then a 2D convolution small enough for the cache: along y, and strip by
// strip along x, where transform, product and inverse follow each other at once. No line of zeros is transformed.
//
// A plan is 32-bit words: the FFT plans for x, y and z (0 in 2D), the components, the kernel's spectrum
// [part][kz][kx][ky], the bytes in one part, and the folds of x and z. A fold gives for each row of a spectrum the row
// of the kernel (u32) and a sign (f32), since a kernel with mirror symmetry is stored for one sign of kx and kz only.
import { BLOCK } from './lanes';
import { forward, inverse, length } from './padded-fft';
import { tensorTimes } from './tensors';

/** Bytes across one batch of lines along z. */
const BATCH: usize = 16 * BLOCK;
/** Blocks across one strip, all components together. */
const STRIP: usize = 12;

function word(plan: usize, index: usize): usize {
  return load<u32>(plan + 4 * index);
}

function planeBytes(plan: usize): usize {
  return 8 * length(word(plan, 0)) * length(word(plan, 1));
}

/** Planes of the spectrum lie an odd number of batches apart, so that a line along z uses all sets of the cache. */
function planeStride(plan: usize): usize {
  return (((planeBytes(plan) + BATCH - 1) / BATCH) | 1) * BATCH;
}

function planeWorkBytes(plan: usize): usize {
  return 2 * word(plan, 3) * planeBytes(plan) + 2 * length(word(plan, 0)) * STRIP * BLOCK;
}

export function convolutionWorkBytes(plan: usize): usize {
  const alongZ = word(plan, 2);
  return planeWorkBytes(plan) + (alongZ === 0 ? 0 : word(plan, 3) * 2 * length(alongZ) * planeStride(plan));
}

/** out = kernel ∗ field. `out` may be `field`. */
export function convolve(plan: usize, out: usize, field: usize, work: usize): void {
  const alongZ = word(plan, 2),
    components = word(plan, 3),
    kernel = word(plan, 4);
  const plane = planeBytes(plan);
  if (alongZ === 0) {
    convolvePlane(plan, out, field, plane, kernel, 1, work);
    return;
  }
  const nz = length(alongZ),
    stride = planeStride(plan),
    spectrum = work + planeWorkBytes(plan);
  for (let component: usize = 0; component < components; component++) {
    for (let at: usize = 0; at < plane; at += BATCH) {
      const lines = spectrum + component * 2 * nz * stride + at;
      forward(alongZ, lines, stride, field + component * nz * plane + at, plane, min(BATCH, plane - at));
    }
  }
  const kernelPlane = 16 * (length(word(plan, 0)) + 1) * length(word(plan, 1));
  for (let kz: usize = 0; kz < 2 * nz; kz++) {
    const fold = word(plan, 7) + 8 * kz,
      data = spectrum + kz * stride;
    convolvePlane(plan, data, data, 2 * nz * stride, kernel + load<u32>(fold) * kernelPlane, load<f32>(fold, 4), work);
  }
  for (let component: usize = 0; component < components; component++) {
    for (let at: usize = 0; at < plane; at += BATCH) {
      const lines = spectrum + component * 2 * nz * stride + at;
      inverse(alongZ, out + component * nz * plane + at, plane, lines, stride, min(BATCH, plane - at));
    }
  }
}

function convolvePlane(
  plan: usize,
  out: usize,
  field: usize,
  componentStride: usize,
  kernel: usize,
  signZ: f32,
  work: usize,
): void {
  const alongX = word(plan, 0),
    alongY = word(plan, 1),
    components = word(plan, 3);
  const nx = length(alongX),
    ny = length(alongY),
    row = 8 * nx,
    sheet = 2 * ny * row;
  const strip = work + components * sheet;
  for (let component: usize = 0; component < components; component++) {
    forward(alongY, work + component * sheet, row, field + component * componentStride, row, row);
  }
  const kyBlocks = ny / 2,
    most = STRIP / components;
  const strips = (kyBlocks + most - 1) / most;
  for (let index: usize = 0; index < strips; index++) {
    const start = (index * kyBlocks) / strips,
      blocks = ((index + 1) * kyBlocks) / strips - start;
    const width = components * blocks * BLOCK,
      rows = work + 4 * start * row;
    for (let component: usize = 0; component < components; component++) {
      transpose(strip + component * blocks * BLOCK, width, rows + component * sheet, row, blocks, nx / 4);
    }
    forward(alongX, strip, width, strip, width, width);
    for (let kx: usize = 0; kx < 2 * nx; kx++) {
      const fold = word(plan, 6) + 8 * kx,
        line = strip + kx * width;
      const tensor = kernel + (load<u32>(fold) * kyBlocks + start) * BLOCK;
      tensorTimes(
        line,
        line,
        blocks * BLOCK,
        tensor,
        word(plan, 5),
        blocks,
        <i32>components,
        load<f32>(fold, 4),
        signZ,
      );
    }
    inverse(alongX, strip, width, strip, width, width);
    for (let component: usize = 0; component < components; component++) {
      transpose(rows + component * sheet, row, strip + component * blocks * BLOCK, width, nx / 4, blocks);
    }
  }
  for (let component: usize = 0; component < components; component++) {
    inverse(alongY, out + component * componentStride, row, work + component * sheet, row, row);
  }
}

/** Transposes a matrix that is `down` by `across` tiles of 4 × 4 entries. */
function transpose(to: usize, toStride: usize, from: usize, fromStride: usize, down: usize, across: usize): void {
  for (let i: usize = 0; i < down; i++) {
    for (let j: usize = 0; j < across; j++) {
      const source = from + 4 * i * fromStride + j * BLOCK,
        target = to + 4 * j * toStride + i * BLOCK;
      transposeTile(target, toStride, source, fromStride);
      transposeTile(target + 16, toStride, source + 16, fromStride);
    }
  }
}

function transposeTile(to: usize, toStride: usize, from: usize, fromStride: usize): void {
  const a = v128.load(from),
    b = v128.load(from + fromStride);
  const c = v128.load(from + 2 * fromStride),
    d = v128.load(from + 3 * fromStride);
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5),
    abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5),
    cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  v128.store(to + toStride, v128.shuffle<f64>(abLow, cdLow, 1, 3));
  v128.store(to + 2 * toStride, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
  v128.store(to + 3 * toStride, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
}
