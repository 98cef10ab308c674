import { BLOCK, im, minusProduct, mul, plusProduct, productIm, productRe, put, re } from './lanes';

/**
 * out = S T S v in each cell, for a symmetric tensor T with parts xx, yy, xy, zz, xz, yz (the first 1, 3 or all 6,
 * for 1, 2 or 3 components) and the mirror S = diag(signX, 1, signZ). `out` may be `v`.
 */
export function tensorTimes(
  out: usize,
  v: usize,
  componentStride: usize,
  tensor: usize,
  partStride: usize,
  blocks: usize,
  components: i32,
  signX: f32,
  signZ: f32,
): void {
  const end = blocks * BLOCK;
  if (components === 1) {
    for (let at: usize = 0; at < end; at += BLOCK) {
      const vr = re(v + at),
        vi = im(v + at),
        tr = re(tensor + at),
        ti = im(tensor + at);
      put(out + at, productRe(tr, ti, vr, vi), productIm(tr, ti, vr, vi));
    }
    return;
  }
  const sx = f32x4.splat(signX);
  const sz = f32x4.splat(signZ);
  for (let at: usize = 0; at < end; at += BLOCK) {
    const xr = mul(sx, re(v + at)),
      xi = mul(sx, im(v + at));
    const yr = re(v + at + componentStride),
      yi = im(v + at + componentStride);
    const xx = tensor + at,
      yy = xx + partStride,
      xy = yy + partStride;
    let ar = plusRe(productRe(re(xx), im(xx), xr, xi), xy, yr, yi);
    let ai = plusIm(productIm(re(xx), im(xx), xr, xi), xy, yr, yi);
    let br = plusRe(productRe(re(xy), im(xy), xr, xi), yy, yr, yi);
    let bi = plusIm(productIm(re(xy), im(xy), xr, xi), yy, yr, yi);
    if (components === 3) {
      const zr = mul(sz, re(v + at + 2 * componentStride)),
        zi = mul(sz, im(v + at + 2 * componentStride));
      const zz = xy + partStride,
        xz = zz + partStride,
        yz = xz + partStride;
      ar = plusRe(ar, xz, zr, zi);
      ai = plusIm(ai, xz, zr, zi);
      br = plusRe(br, yz, zr, zi);
      bi = plusIm(bi, yz, zr, zi);
      const cr = plusRe(plusRe(productRe(re(xz), im(xz), xr, xi), yz, yr, yi), zz, zr, zi);
      const ci = plusIm(plusIm(productIm(re(xz), im(xz), xr, xi), yz, yr, yi), zz, zr, zi);
      put(out + at + 2 * componentStride, mul(sz, cr), mul(sz, ci));
    }
    put(out + at, mul(sx, ar), mul(sx, ai));
    put(out + at + componentStride, br, bi);
  }
}

function plusRe(sum: v128, block: usize, vr: v128, vi: v128): v128 {
  return minusProduct(plusProduct(sum, re(block), vr), im(block), vi);
}

function plusIm(sum: v128, block: usize, vr: v128, vi: v128): v128 {
  return plusProduct(plusProduct(sum, re(block), vi), im(block), vr);
}
