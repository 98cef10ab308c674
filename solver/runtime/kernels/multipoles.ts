// Antennas' fields as spherical waves about a point, four antennas at a time, one in each lane.
// The real harmonic of degree n is stored at n² for order 0, and at n² + 2m − 1 (cosine) and n² + 2m (sine).
import { add, BLOCK, im, minusProduct, mul, plusProduct, productIm, productRe, put, re, sub } from './lanes';

/** Direction x, y, z; 1/kr, complex; the field at the centre, complex. */
const RAY: usize = 7 * 16;

/** Writes amplitude · hₙ(kr)/h₀(kr) for n from 0 to `top`. */
function outgoingWaves(out: usize, ray: usize, top: usize): void {
  const uRe = v128.load(ray, 48);
  const uIm = v128.load(ray, 64);
  let nowRe = v128.load(ray, 80);
  let nowIm = v128.load(ray, 96);
  // h₋₁ = i·h₀.
  let beforeRe = f32x4.neg(nowIm);
  let beforeIm = nowRe;
  for (let n: usize = 0; n <= top; n++) {
    put(out + n * BLOCK, nowRe, nowIm);
    const rise = f32x4.splat(2 * <f32>n + 1);
    const nextRe = sub(mul(rise, productRe(uRe, uIm, nowRe, nowIm)), beforeRe);
    const nextIm = sub(mul(rise, productIm(uRe, uIm, nowRe, nowIm)), beforeIm);
    beforeRe = nowRe;
    beforeIm = nowIm;
    nowRe = nextRe;
    nowIm = nextIm;
  }
}

function addMultiple(at: usize, factor: v128, real: v128, imaginary: v128): void {
  put(at, plusProduct(re(at), factor, real), plusProduct(im(at), factor, imaginary));
}

/**
 * out[harmonic] = Σ over rays of amplitude · (hₙ/h₀) · Y(direction), up to degree `top`. For each harmonic's cosine,
 * `recurrence` holds (a, b) of Qₙ = a·z·Qₙ₋₁ − b·Qₙ₋₂, where Y = Q · (x + iy)ᵐ; or at n = m, Q itself as a.
 * `work` has room for `top` + 1 blocks.
 */
export function expandRays(out: usize, rays: usize, count: usize, top: usize, recurrence: usize, work: usize): void {
  const zero = f32x4.splat(0);
  for (let at = out; at < out + (top + 1) * (top + 1) * BLOCK; at += BLOCK) put(at, zero, zero);
  for (let ray = rays; ray < rays + count * RAY; ray += RAY) {
    outgoingWaves(work, ray, top);
    const x = v128.load(ray);
    const y = v128.load(ray, 16);
    const z = v128.load(ray, 32);
    let cosine = f32x4.splat(1);
    let sine = zero;
    for (let m: usize = 0; m <= top; m++) {
      const place: usize = m === 0 ? 0 : 2 * m - 1;
      let before = zero;
      let legendre = v128.load32_splat(recurrence + 8 * (m * m + place));
      for (let n = m; ;) {
        const to = out + (n * n + place) * BLOCK;
        const waveRe = mul(legendre, re(work + n * BLOCK));
        const waveIm = mul(legendre, im(work + n * BLOCK));
        addMultiple(to, cosine, waveRe, waveIm);
        if (m > 0) addMultiple(to + BLOCK, sine, waveRe, waveIm);
        if (++n > top) break;
        const factors = recurrence + 8 * (n * n + place);
        const next = minusProduct(
          mul(mul(v128.load32_splat(factors), z), legendre),
          v128.load32_splat(factors, 4),
          before,
        );
        before = legendre;
        legendre = next;
      }
      const turned = productRe(cosine, sine, x, y);
      sine = productIm(cosine, sine, x, y);
      // Near the pole the high orders vanish, and left alone they would become subnormal, which is slow.
      const alive = f32x4.gt(add(f32x4.abs(turned), f32x4.abs(sine)), f32x4.splat(1e-16));
      if (!v128.any_true(alive)) break;
      cosine = v128.and(turned, alive);
      sine = v128.and(sine, alive);
    }
  }
}

/** out[row] += value · weights · scalars[column], for `count` entries of (row, column, value). Rows count in blocks. */
export function addCoupled(out: usize, scalars: usize, entries: usize, count: usize, weights: usize): void {
  const lanes = v128.load(weights);
  for (let at = entries; at < entries + 12 * count; at += 12) {
    const from = scalars + load<u32>(at, 4) * BLOCK;
    addMultiple(out + load<u32>(at) * BLOCK, mul(lanes, v128.load32_splat(at, 8)), re(from), im(from));
  }
}

/**
 * For each degree n up to `top`, writes Σ a·b over its harmonics to the block at out + n · stride. A harmonic's
 * coefficients lie `families` blocks apart.
 */
export function sumOverOrders(out: usize, stride: usize, a: usize, b: usize, top: usize, families: usize): void {
  let at: usize = 0;
  for (let n: usize = 0; n <= top; n++) {
    let real = f32x4.splat(0);
    let imaginary = real;
    for (let order: usize = 0; order <= 2 * n; order++, at += families * BLOCK) {
      real = add(real, productRe(re(a + at), im(a + at), re(b + at), im(b + at)));
      imaginary = add(imaginary, productIm(re(a + at), im(a + at), re(b + at), im(b + at)));
    }
    put(out + n * stride, real, imaginary);
  }
}
