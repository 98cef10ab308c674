// Matrices are stored by rows, each a whole number of blocks with zeros in the spare lanes.
import { BLOCK, entry, im, minusProduct, plusProduct, put, putSums, re } from './lanes';
import { addScaled, dot } from './vectors';

function rowBytes(columns: usize): usize {
  return ((columns + 3) >> 2) * BLOCK;
}

/** out[rows][blocks] = a[rows][inner] · b[inner][blocks]. */
export function product(out: usize, a: usize, b: usize, rows: usize, inner: usize, blocks: usize): void {
  const width = blocks * BLOCK;
  let at: usize = 0;
  // Columns outermost, so that a strip of b stays in cache for all the rows.
  for (; at + 4 * BLOCK <= width; at += 4 * BLOCK) {
    for (let row: usize = 0; row < rows; row++) {
      combineFour(out + row * width + at, a + row * rowBytes(inner), b + at, inner, width);
    }
  }
  for (; at < width; at += BLOCK) {
    for (let row: usize = 0; row < rows; row++) {
      combineOne(out + row * width + at, a + row * rowBytes(inner), b + at, inner, width);
    }
  }
}

function combineFour(out: usize, weights: usize, first: usize, count: usize, stride: usize): void {
  const zero = f32x4.splat(0);
  let r0 = zero,
    i0 = zero,
    r1 = zero,
    i1 = zero,
    r2 = zero,
    i2 = zero,
    r3 = zero,
    i3 = zero;
  for (let term: usize = 0, at = first; term < count; term++, at += stride) {
    const wr = v128.load32_splat(entry(weights, term));
    const wi = v128.load32_splat(entry(weights, term), 16);
    let br = v128.load(at),
      bi = v128.load(at, 16);
    r0 = minusProduct(plusProduct(r0, wr, br), wi, bi);
    i0 = plusProduct(plusProduct(i0, wr, bi), wi, br);
    br = v128.load(at, 32);
    bi = v128.load(at, 48);
    r1 = minusProduct(plusProduct(r1, wr, br), wi, bi);
    i1 = plusProduct(plusProduct(i1, wr, bi), wi, br);
    br = v128.load(at, 64);
    bi = v128.load(at, 80);
    r2 = minusProduct(plusProduct(r2, wr, br), wi, bi);
    i2 = plusProduct(plusProduct(i2, wr, bi), wi, br);
    br = v128.load(at, 96);
    bi = v128.load(at, 112);
    r3 = minusProduct(plusProduct(r3, wr, br), wi, bi);
    i3 = plusProduct(plusProduct(i3, wr, bi), wi, br);
  }
  put(out, r0, i0);
  put(out + BLOCK, r1, i1);
  put(out + 2 * BLOCK, r2, i2);
  put(out + 3 * BLOCK, r3, i3);
}

function combineOne(out: usize, weights: usize, first: usize, count: usize, stride: usize): void {
  const zero = f32x4.splat(0);
  let rr = zero,
    ii = zero,
    ri = zero,
    ir = zero;
  for (let term: usize = 0, at = first; term < count; term++, at += stride) {
    const wr = v128.load32_splat(entry(weights, term));
    const wi = v128.load32_splat(entry(weights, term), 16);
    rr = plusProduct(rr, wr, re(at));
    ii = plusProduct(ii, wi, im(at));
    ri = plusProduct(ri, wr, im(at));
    ir = plusProduct(ir, wi, re(at));
  }
  put(out, f32x4.sub(rr, ii), f32x4.add(ri, ir));
}

/** out[rowsA][rowsB] = a · bᵀ, without conjugation. */
export function rowProducts(out: usize, a: usize, b: usize, rowsA: usize, rowsB: usize, blocks: usize): void {
  const width = blocks * BLOCK;
  const outWidth = rowBytes(rowsB);
  let column: usize = 0;
  for (; column + 4 <= rowsB; column += 4) {
    for (let row: usize = 0; row < rowsA; row++) {
      fourDots(entry(out + row * outWidth, column), a + row * width, b + column * width, width);
    }
  }
  for (; column < rowsB; column++) {
    for (let row: usize = 0; row < rowsA; row++) {
      dot(entry(out + row * outWidth, column), a + row * width, b + column * width, blocks);
    }
  }
}

function fourDots(out: usize, a: usize, b: usize, width: usize): void {
  const zero = f32x4.splat(0);
  let r0 = zero,
    i0 = zero,
    r1 = zero,
    i1 = zero,
    r2 = zero,
    i2 = zero,
    r3 = zero,
    i3 = zero;
  for (let at: usize = 0; at < width; at += BLOCK) {
    const ar = re(a + at);
    const ai = im(a + at);
    let from = b + at;
    r0 = minusProduct(plusProduct(r0, ar, re(from)), ai, im(from));
    i0 = plusProduct(plusProduct(i0, ar, im(from)), ai, re(from));
    from += width;
    r1 = minusProduct(plusProduct(r1, ar, re(from)), ai, im(from));
    i1 = plusProduct(plusProduct(i1, ar, im(from)), ai, re(from));
    from += width;
    r2 = minusProduct(plusProduct(r2, ar, re(from)), ai, im(from));
    i2 = plusProduct(plusProduct(i2, ar, im(from)), ai, re(from));
    from += width;
    r3 = minusProduct(plusProduct(r3, ar, re(from)), ai, im(from));
    i3 = plusProduct(plusProduct(i3, ar, im(from)), ai, re(from));
  }
  putSums(out, r0, i0);
  putSums(out + 4, r1, i1);
  putSums(out + 8, r2, i2);
  putSums(out + 12, r3, i3);
}

/** out[c] = a[i] · b[j] for the c-th pair (i, j) of 32-bit row numbers. */
export function pairProducts(out: usize, a: usize, b: usize, pairs: usize, count: usize, blocks: usize): void {
  const width = blocks * BLOCK;
  for (let pair: usize = 0; pair < count; pair++) {
    const rows = pairs + 8 * pair;
    dot(entry(out, pair), a + load<u32>(rows) * width, b + load<u32>(rows, 4) * width, blocks);
  }
}

/** The transpose of `pairProducts` in a: a[i] += weights[c] · b[j]. */
export function spreadPairs(a: usize, weights: usize, b: usize, pairs: usize, count: usize, blocks: usize): void {
  const width = blocks * BLOCK;
  for (let pair: usize = 0; pair < count; pair++) {
    const rows = pairs + 8 * pair;
    const row = a + load<u32>(rows) * width;
    const weight = entry(weights, pair);
    addScaled(row, row, load<f32>(weight), load<f32>(weight, 16), b + load<u32>(rows, 4) * width, blocks);
  }
}
