// The field of a set of parallel dipoles at many points, in a uniform medium.
import { add, minusProduct, mul, plusProduct, productIm, productRe, sub } from './lanes';

function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** One coordinate of four points that are stored as x, y, z triples. */
function gathered(at: usize): v128 {
  const two = v128.load32_lane(at + 12, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 36, v128.load32_lane(at + 24, two, 2), 3);
}

function putInterleaved(at: usize, real: v128, imaginary: v128): void {
  v128.store(at, v128.shuffle<f32>(real, imaginary, 0, 4, 1, 5));
  v128.store(at, v128.shuffle<f32>(real, imaginary, 2, 6, 3, 7), 16);
}

/** Half of what is left of an angle after whole turns. 2π is taken in two parts, the first exact in a few bits. */
function halfAngle(angle: v128): v128 {
  const turns = f32x4.nearest(mul(angle, all(0.15915494)));
  return mul(minusProduct(minusProduct(angle, turns, all(6.28125)), turns, all(1.9353072e-3)), all(0.5));
}

/** Taylor's series, to 10⁻⁶ within ±π/2. */
function sine(x: v128, squared: v128): v128 {
  let sum = plusProduct(all(1.0 / 362880), squared, all(-1.0 / 39916800));
  sum = plusProduct(all(1.0 / 120), squared, plusProduct(all(-1.0 / 5040), squared, sum));
  return mul(x, plusProduct(all(1), squared, plusProduct(all(-1.0 / 6), squared, sum)));
}

function cosine(squared: v128): v128 {
  let sum = plusProduct(all(1.0 / 40320), squared, all(-1.0 / 3628800));
  sum = plusProduct(all(1.0 / 24), squared, plusProduct(all(-1.0 / 720), squared, sum));
  return plusProduct(all(1), squared, plusProduct(all(-0.5), squared, sum));
}

/** exp(−x) for x ≥ 0, as the 32nd power of the reciprocal of a short series. */
function decay(x: v128): v128 {
  const t = mul(x, all(1.0 / 32));
  const tail = plusProduct(all(1.0 / 6), t, plusProduct(all(1.0 / 24), t, all(1.0 / 120)));
  let value = f32x4.div(all(1), plusProduct(all(1), t, plusProduct(all(1), t, plusProduct(all(0.5), t, tail))));
  for (let doubling = 0; doubling < 5; doubling++) value = mul(value, value);
  return value;
}

function cubic(first: v128, second: v128, third: v128, a: f32, b: f32, c: f32): v128 {
  return plusProduct(plusProduct(mul(first, all(a)), second, all(b)), third, all(c));
}

/**
 * Writes Σ moment · g for one component, or Σ moment · (1 + ∇∇/k²) g p for more, and returns the least r.
 * In 3D g = exp(ikr)/r. In 2D it is exp(ikr)/√r times Hankel's expansion to the third order, which needs a large kr.
 * `dipoles` holds x, y, z and a complex moment for each; `points` holds triples; `out` is interleaved complex
 * `[component][point]`, with 4 · `blocks` points and room for three components.
 */
export function dipoleFields(
  out: usize,
  points: usize,
  blocks: usize,
  dipoles: usize,
  count: usize,
  kRe: f32,
  kIm: f32,
  pX: f32,
  pY: f32,
  pZ: f32,
  components: i32,
  dimensions: i32,
): f32 {
  const zero = all(0);
  const size = kRe * kRe + kIm * kIm;
  const stride = 32 * blocks;
  let nearest = all(Infinity);
  for (let block: usize = 0; block < blocks; block++) {
    const x = gathered(points + 48 * block);
    const y = gathered(points + 48 * block + 4);
    const z = gathered(points + 48 * block + 8);
    let sumRe = zero,
      sumIm = zero,
      xRe = zero,
      xIm = zero,
      yRe = zero,
      yIm = zero,
      zRe = zero,
      zIm = zero;
    for (let at = dipoles; at < dipoles + 20 * count; at += 20) {
      const dx = sub(x, v128.load32_splat(at));
      const dy = sub(y, v128.load32_splat(at, 4));
      const dz = sub(z, v128.load32_splat(at, 8));
      const r = f32x4.sqrt(plusProduct(plusProduct(mul(dx, dx), dy, dy), dz, dz));
      const inverse = f32x4.div(all(1), r);
      const half = halfAngle(mul(r, all(kRe)));
      const squared = mul(half, half);
      const s = sine(half, squared);
      const c = cosine(squared);
      nearest = f32x4.pmin(nearest, r);
      let height = dimensions === 3 ? inverse : f32x4.sqrt(inverse);
      if (kIm !== 0) height = mul(height, decay(mul(r, all(kIm))));
      const waveRe = mul(height, minusProduct(mul(c, c), s, s));
      const waveIm = mul(height, mul(add(s, s), c));
      const plainRe = productRe(waveRe, waveIm, v128.load32_splat(at, 12), v128.load32_splat(at, 16));
      const plainIm = productIm(waveRe, waveIm, v128.load32_splat(at, 12), v128.load32_splat(at, 16));
      // With t = i/kr, g and s = g′/(k²r) are the plain wave times polynomials in t.
      const tRe = mul(inverse, all(kIm / size));
      const tIm = mul(inverse, all(kRe / size));
      const squareRe = productRe(tRe, tIm, tRe, tIm);
      const squareIm = productIm(tRe, tIm, tRe, tIm);
      let gRe = plainRe;
      let gIm = plainIm;
      let factorRe = add(tRe, squareRe);
      let factorIm = add(tIm, squareIm);
      if (dimensions === 2) {
        const cubeRe = productRe(squareRe, squareIm, tRe, tIm);
        const cubeIm = productIm(squareRe, squareIm, tRe, tIm);
        const seriesRe = add(all(1), cubic(tRe, squareRe, cubeRe, -0.125, 0.0703125, -0.0732422));
        const seriesIm = cubic(tIm, squareIm, cubeIm, -0.125, 0.0703125, -0.0732422);
        gRe = productRe(plainRe, plainIm, seriesRe, seriesIm);
        gIm = productIm(plainRe, plainIm, seriesRe, seriesIm);
        factorRe = cubic(tRe, squareRe, cubeRe, 1, 0.375, -0.1171875);
        factorIm = cubic(tIm, squareIm, cubeIm, 1, 0.375, -0.1171875);
      }
      sumRe = add(sumRe, gRe);
      sumIm = add(sumIm, gIm);
      if (components === 1) continue;
      // By Helmholtz's equation, ∇∇g/k² = s·1 − (g + d·s) r̂r̂ in d dimensions.
      const sRe = productRe(plainRe, plainIm, factorRe, factorIm);
      const sIm = productIm(plainRe, plainIm, factorRe, factorIm);
      sumRe = add(sumRe, sRe);
      sumIm = add(sumIm, sIm);
      const lean = mul(plusProduct(plusProduct(mul(dx, all(pX)), dy, all(pY)), dz, all(pZ)), mul(inverse, inverse));
      const radialRe = mul(lean, plusProduct(gRe, sRe, all(f32(dimensions))));
      const radialIm = mul(lean, plusProduct(gIm, sIm, all(f32(dimensions))));
      xRe = minusProduct(xRe, radialRe, dx);
      xIm = minusProduct(xIm, radialIm, dx);
      yRe = minusProduct(yRe, radialRe, dy);
      yIm = minusProduct(yIm, radialIm, dy);
      zRe = minusProduct(zRe, radialRe, dz);
      zIm = minusProduct(zIm, radialIm, dz);
    }
    const to = out + 32 * block;
    if (components === 1) {
      putInterleaved(to, sumRe, sumIm);
      continue;
    }
    putInterleaved(to, plusProduct(xRe, sumRe, all(pX)), plusProduct(xIm, sumIm, all(pX)));
    putInterleaved(to + stride, plusProduct(yRe, sumRe, all(pY)), plusProduct(yIm, sumIm, all(pY)));
    putInterleaved(to + 2 * stride, plusProduct(zRe, sumRe, all(pZ)), plusProduct(zIm, sumIm, all(pZ)));
  }
  const halves = f32x4.pmin(nearest, v128.shuffle<f32>(nearest, nearest, 2, 3, 0, 1));
  return min(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1));
}
