// Real matrices in double precision, stored by rows.

function madd(sum: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, sum) : f64x2.add(sum, f64x2.mul(a, b));
}

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/**
 * out[rows][columns] = a · b, where a's entry (i, k) lies `i · rowStep + k · innerStep` numbers on.
 * It works on tiles of 4 × 4, so it reads and writes up to four rows past the ends. The ragged tile of each band of
 * rows comes first, so that what it spills into the next rows is overwritten.
 */
export function realProduct(
  out: usize,
  a: usize,
  rowStep: usize,
  innerStep: usize,
  b: usize,
  rows: usize,
  inner: usize,
  columns: usize,
): void {
  const width = 8 * columns;
  for (let row: usize = 0; row < rows; row += 4) {
    for (let left = (columns + 3) >> 2; left > 0; left--) {
      const offset = 32 * (left - 1);
      tile(out + row * width + offset, a + 8 * row * rowStep, 8 * rowStep, 8 * innerStep, b + offset, width, inner);
    }
  }
}

function tile(out: usize, a: usize, down: usize, along: usize, b: usize, width: usize, inner: usize): void {
  const zero = f64x2.splat(0);
  let l0 = zero,
    r0 = zero,
    l1 = zero,
    r1 = zero,
    l2 = zero,
    r2 = zero,
    l3 = zero,
    r3 = zero;
  for (let left = inner; left > 0; left--, a += along, b += width) {
    const low = v128.load(b);
    const high = v128.load(b, 16);
    let factor = v128.load64_splat(a);
    l0 = madd(l0, factor, low);
    r0 = madd(r0, factor, high);
    factor = v128.load64_splat(a + down);
    l1 = madd(l1, factor, low);
    r1 = madd(r1, factor, high);
    factor = v128.load64_splat(a + 2 * down);
    l2 = madd(l2, factor, low);
    r2 = madd(r2, factor, high);
    factor = v128.load64_splat(a + 3 * down);
    l3 = madd(l3, factor, low);
    r3 = madd(r3, factor, high);
  }
  putFour(out, l0, r0);
  putFour(out + width, l1, r1);
  putFour(out + 2 * width, l2, r2);
  putFour(out + 3 * width, l3, r3);
}

function putFour(at: usize, low: v128, high: v128): void {
  v128.store(at, low);
  v128.store(at, high, 16);
}

/**
 * Cholesky's factor of a banded matrix, in place. Entry (i, j) lies `i · step + j` numbers after `band`; each row has
 * four zeros before its `reach` entries left of the diagonal, and `size` is a multiple of four.
 * Returns the first row whose pivot is not positive, or −1.
 */
export function bandedCholesky(band: usize, size: i32, reach: i32, step: i32): i32 {
  const down = <usize>(8 * step);
  for (let top = 0; top < size; top += 4) {
    const rows = band + <usize>top * down;
    let first = max(0, top - reach);
    // The factor has no entry left of the matrix's first in the same row.
    while (first < top && isEmpty(rows + 8 * first, down)) first++;
    for (let column = first; column < top; column++) {
      // An even count of terms: the one added in front is a zero in all four rows.
      const from = first - ((column - first) & 1);
      eliminateFour(rows, down, band + <usize>column * down, from, column);
    }
    for (let row = top; row < top + 4; row++) {
      const own = band + <usize>row * down;
      for (let column = top; column <= row; column++) {
        const other = band + <usize>column * down;
        let rest = load<f64>(own + 8 * column);
        for (let k = first; k < column; k++) rest -= load<f64>(own + 8 * k) * load<f64>(other + 8 * k);
        if (column === row && !(rest > 0)) return row;
        store<f64>(own + 8 * column, column === row ? sqrt(rest) : rest / load<f64>(other + 8 * column));
      }
    }
  }
  return -1;
}

function isEmpty(entry: usize, down: usize): bool {
  return !(load<f64>(entry) || load<f64>(entry + down) || load<f64>(entry + 2 * down) || load<f64>(entry + 3 * down));
}

/** Finishes one column of four rows, from the finished row of that number. */
function eliminateFour(rows: usize, down: usize, finished: usize, from: i32, column: i32): void {
  let s0 = f64x2.splat(0);
  let s1 = s0,
    s2 = s0,
    s3 = s0;
  let at = rows + 8 * from;
  const diagonal = finished + 8 * column;
  for (let other = finished + 8 * from; other < diagonal; other += 16, at += 16) {
    const pair = v128.load(other);
    s0 = madd(s0, pair, v128.load(at));
    s1 = madd(s1, pair, v128.load(at + down));
    s2 = madd(s2, pair, v128.load(at + 2 * down));
    s3 = madd(s3, pair, v128.load(at + 3 * down));
  }
  const scale = 1 / load<f64>(diagonal);
  finish(at, s0, scale);
  finish(at + down, s1, scale);
  finish(at + 2 * down, s2, scale);
  finish(at + 3 * down, s3, scale);
}

function finish(entry: usize, sum: v128, scale: f64): void {
  store<f64>(entry, (load<f64>(entry) - total(sum)) * scale);
}
