// Complex arrays are stored in blocks: four real parts, then the four imaginary parts. Counts are in blocks.

export const BLOCK: usize = 32;

export function re(block: usize): v128 {
  return v128.load(block);
}

export function im(block: usize): v128 {
  return v128.load(block, 16);
}

export function put(block: usize, real: v128, imaginary: v128): void {
  v128.store(block, real);
  v128.store(block, imaginary, 16);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** sum + a·b, fused where the engine allows. */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f32x4.relaxed_madd(a, b, sum) : f32x4.add(sum, f32x4.mul(a, b));
}

/** sum − a·b. */
export function minusProduct(sum: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f32x4.relaxed_nmadd(a, b, sum) : f32x4.sub(sum, f32x4.mul(a, b));
}

/** Real part of (a + ib)(c + id). */
export function productRe(a: v128, b: v128, c: v128, d: v128): v128 {
  return minusProduct(f32x4.mul(a, c), b, d);
}

/** Imaginary part of (a + ib)(c + id). */
export function productIm(a: v128, b: v128, c: v128, d: v128): v128 {
  return plusProduct(f32x4.mul(a, d), b, c);
}

export function laneSum(lanes: v128): f32 {
  const pairs = add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Address of the real part of one entry; its imaginary part lies 16 bytes on. */
export function entry(array: usize, index: usize): usize {
  return array + ((index >> 2) << 5) + ((index & 3) << 2);
}

export function putSums(at: usize, real: v128, imaginary: v128): void {
  store<f32>(at, laneSum(real));
  store<f32>(at, laneSum(imaginary), 16);
}
