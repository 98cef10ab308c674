// Real fields on a box of nodes, x fastest, four nodes at a time. `row` and `sheet` are the box's strides in bytes.
import { add, minusProduct, mul, plusProduct, sub } from './lanes';

/** 16 (nearest pair) − (next pair) along one axis: the fourth-order second difference, but for its centre, times 12. */
function pairs(at: usize, stride: usize): v128 {
  const next = add(v128.load(at - 2 * stride), v128.load(at + 2 * stride));
  return sub(mul(f32x4.splat(16), add(v128.load(at - stride), v128.load(at + stride))), next);
}

/** The twelve neighbours of each node, those along each axis times its weight. */
function neighbours(at: usize, row: usize, sheet: usize, x: v128, y: v128, z: v128): v128 {
  return plusProduct(plusProduct(mul(x, pairs(at, 4)), y, pairs(at, row)), z, pairs(at, sheet));
}

/**
 * other = pull · neighbours + keep · now − fade · other, from byte `from` to `to`.
 * `rule` holds pull, keep and fade, `size` bytes apart.
 */
export function leapfrog(
  other: usize,
  now: usize,
  rule: usize,
  size: usize,
  from: usize,
  to: usize,
  row: usize,
  sheet: usize,
  x: f32,
  y: f32,
  z: f32,
): void {
  const wx = f32x4.splat(x);
  const wy = f32x4.splat(y);
  const wz = f32x4.splat(z);
  for (let at = from; at < to; at += 16) {
    const pulled = mul(v128.load(rule + at), neighbours(now + at, row, sheet, wx, wy, wz));
    const kept = plusProduct(pulled, v128.load(rule + size + at), v128.load(now + at));
    v128.store(other + at, minusProduct(kept, v128.load(rule + 2 * size + at), v128.load(other + at)));
  }
}

/**
 * Corrects a step at unit speed for the squared `speed` of a block inside the box: with free = Δ now + drive, it
 * stores speed · free in `acceleration` and adds its excess over free to `next`. Those three are packed as the block.
 */
export function refract(
  next: usize,
  now: usize,
  speed: usize,
  drive: usize,
  acceleration: usize,
  width: usize,
  rows: usize,
  sheets: usize,
  row: usize,
  sheet: usize,
  x: f32,
  y: f32,
  z: f32,
): void {
  const wx = f32x4.splat(x);
  const wy = f32x4.splat(y);
  const wz = f32x4.splat(z);
  const centre = f32x4.splat(30 * (x + y + z));
  let packed: usize = 0;
  for (let k: usize = 0; k < sheets; k++) {
    for (let j: usize = 0; j < rows; j++) {
      for (let at = k * sheet + j * row, end = at + width; at < end; at += 16, packed += 16) {
        const curvature = minusProduct(neighbours(now + at, row, sheet, wx, wy, wz), centre, v128.load(now + at));
        const free = add(curvature, v128.load(drive + packed));
        const actual = mul(free, v128.load(speed + packed));
        v128.store(acceleration + packed, actual);
        v128.store(next + at, add(v128.load(next + at), sub(actual, free)));
      }
    }
  }
}

/** sum += field · factor over a block, where `sum` and `factor` are packed as the block. */
export function correlate(
  sum: usize,
  field: usize,
  factor: usize,
  width: usize,
  rows: usize,
  sheets: usize,
  row: usize,
  sheet: usize,
): void {
  let packed: usize = 0;
  for (let k: usize = 0; k < sheets; k++) {
    for (let j: usize = 0; j < rows; j++) {
      for (let at = k * sheet + j * row, end = at + width; at < end; at += 16, packed += 16) {
        v128.store(
          sum + packed,
          plusProduct(v128.load(sum + packed), v128.load(field + at), v128.load(factor + packed)),
        );
      }
    }
  }
}
