import { BLOCK, im, laneSum, minusProduct, plusProduct, productIm, productRe, put, putSums, re } from './lanes';

/** out = a + s·b. */
export function addScaled(out: usize, a: usize, sRe: f32, sIm: f32, b: usize, blocks: usize): void {
  const sr = f32x4.splat(sRe);
  const si = f32x4.splat(sIm);
  for (let at: usize = 0; at < blocks * BLOCK; at += BLOCK) {
    const br = re(b + at);
    const bi = im(b + at);
    put(
      out + at,
      minusProduct(plusProduct(re(a + at), sr, br), si, bi),
      plusProduct(plusProduct(im(a + at), sr, bi), si, br),
    );
  }
}

/** out += a·b, entry by entry. */
export function addProducts(out: usize, a: usize, b: usize, blocks: usize): void {
  for (let at: usize = 0; at < blocks * BLOCK; at += BLOCK) {
    const ar = re(a + at);
    const ai = im(a + at);
    const br = re(b + at);
    const bi = im(b + at);
    put(
      out + at,
      minusProduct(plusProduct(re(out + at), ar, br), ai, bi),
      plusProduct(plusProduct(im(out + at), ar, bi), ai, br),
    );
  }
}

/** a = s·a. */
export function scale(a: usize, sRe: f32, sIm: f32, blocks: usize): void {
  const sr = f32x4.splat(sRe);
  const si = f32x4.splat(sIm);
  for (let at = a; at < a + blocks * BLOCK; at += BLOCK) {
    put(at, productRe(sr, si, re(at), im(at)), productIm(sr, si, re(at), im(at)));
  }
}

/** out = s·conj(a). */
export function conjugate(out: usize, s: f32, a: usize, blocks: usize): void {
  const forRe = f32x4.splat(s);
  const forIm = f32x4.splat(-s);
  for (let at: usize = 0; at < blocks * BLOCK; at += BLOCK) {
    put(out + at, f32x4.mul(re(a + at), forRe), f32x4.mul(im(a + at), forIm));
  }
}

/** Writes Σ a·b, without conjugation, to the entry at `out`. */
export function dot(out: usize, a: usize, b: usize, blocks: usize): void {
  let rr = f32x4.splat(0);
  let ii = rr;
  let ri = rr;
  let ir = rr;
  for (let at: usize = 0; at < blocks * BLOCK; at += BLOCK) {
    const ar = re(a + at);
    const ai = im(a + at);
    const br = re(b + at);
    const bi = im(b + at);
    rr = plusProduct(rr, ar, br);
    ii = plusProduct(ii, ai, bi);
    ri = plusProduct(ri, ar, bi);
    ir = plusProduct(ir, ai, br);
  }
  putSums(out, f32x4.sub(rr, ii), f32x4.add(ri, ir));
}

/** Σ |a|². */
export function energy(a: usize, blocks: usize): f32 {
  let ofRe = f32x4.splat(0);
  let ofIm = ofRe;
  for (let at = a; at < a + blocks * BLOCK; at += BLOCK) {
    ofRe = plusProduct(ofRe, re(at), re(at));
    ofIm = plusProduct(ofIm, im(at), im(at));
  }
  return laneSum(f32x4.add(ofRe, ofIm));
}
