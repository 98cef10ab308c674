// One in-place pass of a mixed-radix FFT over many lines at once, in each radix.
//
// A butterfly joins rows `leg` bytes apart, each `width` bytes long; further butterflies with the same twiddles follow
// every radix × leg bytes up to `end`. `turn` is the byte offset of the first twiddle in `table`, and 0 for none.
// Forward passes twiddle their outputs (decimation in frequency); inverse passes twiddle their inputs by the conjugate.
import { add, BLOCK, im, minusProduct, mul, plusProduct, productIm, productRe, put, re, sub } from './lanes';

function cosine(twiddle: usize): v128 {
  return v128.load(twiddle);
}

function sine(twiddle: usize): v128 {
  return v128.load(twiddle, 16);
}

/** Real part of a block times the conjugate twiddle. */
export function unturnedRe(block: usize, twiddle: usize): v128 {
  return plusProduct(mul(re(block), cosine(twiddle)), im(block), sine(twiddle));
}

export function unturnedIm(block: usize, twiddle: usize): v128 {
  return minusProduct(mul(im(block), cosine(twiddle)), re(block), sine(twiddle));
}

export function putTurned(block: usize, real: v128, imaginary: v128, twiddle: usize): void {
  const c = cosine(twiddle),
    s = sine(twiddle);
  put(block, productRe(real, imaginary, c, s), productIm(real, imaginary, c, s));
}

/** Radix 2 comes last in a plan, where there are no twiddles. */
export function radix2(first: usize, end: usize, leg: usize, width: usize): void {
  for (let row = first; row < end; row += 2 * leg) {
    for (let a = row; a < row + width; a += BLOCK) {
      const b = a + leg;
      const ar = re(a),
        ai = im(a),
        br = re(b),
        bi = im(b);
      put(a, add(ar, br), add(ai, bi));
      put(b, sub(ar, br), sub(ai, bi));
    }
  }
}

export function radix3(
  first: usize,
  end: usize,
  leg: usize,
  width: usize,
  table: usize,
  turn: usize,
  inverse: bool,
): void {
  const w1 = table + turn,
    w2 = w1 + turn;
  const half = f32x4.splat(0.5);
  const sin60 = f32x4.splat(inverse ? -0.8660254037844386 : 0.8660254037844386);
  const before = turn !== 0 && inverse,
    after = turn !== 0 && !inverse;
  for (let row = first; row < end; row += 3 * leg) {
    for (let a = row; a < row + width; a += BLOCK) {
      const b = a + leg,
        c = b + leg;
      let br: v128, bi: v128, cr: v128, ci: v128;
      if (before) {
        br = unturnedRe(b, w1);
        bi = unturnedIm(b, w1);
        cr = unturnedRe(c, w2);
        ci = unturnedIm(c, w2);
      } else {
        br = re(b);
        bi = im(b);
        cr = re(c);
        ci = im(c);
      }
      const sr = add(br, cr),
        si = add(bi, ci),
        dr = mul(sin60, sub(br, cr)),
        di = mul(sin60, sub(bi, ci));
      const ar = re(a),
        ai = im(a);
      const mr = minusProduct(ar, half, sr),
        mi = minusProduct(ai, half, si);
      put(a, add(ar, sr), add(ai, si));
      if (after) {
        putTurned(b, add(mr, di), sub(mi, dr), w1);
        putTurned(c, sub(mr, di), add(mi, dr), w2);
      } else {
        put(b, add(mr, di), sub(mi, dr));
        put(c, sub(mr, di), add(mi, dr));
      }
    }
  }
}

export function radix4(
  first: usize,
  end: usize,
  leg: usize,
  width: usize,
  table: usize,
  turn: usize,
  inverse: bool,
): void {
  const w1 = table + turn,
    w2 = w1 + turn,
    w3 = w2 + turn;
  const before = turn !== 0 && inverse,
    after = turn !== 0 && !inverse;
  for (let row = first; row < end; row += 4 * leg) {
    for (let a = row; a < row + width; a += BLOCK) {
      const b = a + leg,
        c = b + leg,
        d = c + leg;
      let br: v128, bi: v128, cr: v128, ci: v128, dr: v128, di: v128;
      if (before) {
        br = unturnedRe(b, w1);
        bi = unturnedIm(b, w1);
        cr = unturnedRe(c, w2);
        ci = unturnedIm(c, w2);
        dr = unturnedRe(d, w3);
        di = unturnedIm(d, w3);
      } else {
        br = re(b);
        bi = im(b);
        cr = re(c);
        ci = im(c);
        dr = re(d);
        di = im(d);
      }
      const ar = re(a),
        ai = im(a);
      const evenSumR = add(ar, cr),
        evenSumI = add(ai, ci),
        evenGapR = sub(ar, cr),
        evenGapI = sub(ai, ci);
      const oddSumR = add(br, dr),
        oddSumI = add(bi, di),
        oddGapR = sub(br, dr),
        oddGapI = sub(bi, di);
      put(a, add(evenSumR, oddSumR), add(evenSumI, oddSumI));
      if (after) {
        putTurned(c, sub(evenSumR, oddSumR), sub(evenSumI, oddSumI), w2);
        putTurned(b, add(evenGapR, oddGapI), sub(evenGapI, oddGapR), w1);
        putTurned(d, sub(evenGapR, oddGapI), add(evenGapI, oddGapR), w3);
      } else {
        put(c, sub(evenSumR, oddSumR), sub(evenSumI, oddSumI));
        put(inverse ? d : b, add(evenGapR, oddGapI), sub(evenGapI, oddGapR));
        put(inverse ? b : d, sub(evenGapR, oddGapI), add(evenGapI, oddGapR));
      }
    }
  }
}

export function radix5(
  first: usize,
  end: usize,
  leg: usize,
  width: usize,
  table: usize,
  turn: usize,
  inverse: bool,
): void {
  const w1 = table + turn,
    w2 = w1 + turn,
    w3 = w2 + turn,
    w4 = w3 + turn;
  const cos72 = f32x4.splat(0.30901699437494745),
    cos144 = f32x4.splat(-0.8090169943749473);
  const sin72 = f32x4.splat(inverse ? -0.9510565162951535 : 0.9510565162951535);
  const sin144 = f32x4.splat(inverse ? -0.5877852522924732 : 0.5877852522924732);
  const before = turn !== 0 && inverse,
    after = turn !== 0 && !inverse;
  for (let row = first; row < end; row += 5 * leg) {
    for (let a = row; a < row + width; a += BLOCK) {
      const b = a + leg,
        c = b + leg,
        d = c + leg,
        e = d + leg;
      let br: v128, bi: v128, cr: v128, ci: v128, dr: v128, di: v128, er: v128, ei: v128;
      if (before) {
        br = unturnedRe(b, w1);
        bi = unturnedIm(b, w1);
        cr = unturnedRe(c, w2);
        ci = unturnedIm(c, w2);
        dr = unturnedRe(d, w3);
        di = unturnedIm(d, w3);
        er = unturnedRe(e, w4);
        ei = unturnedIm(e, w4);
      } else {
        br = re(b);
        bi = im(b);
        cr = re(c);
        ci = im(c);
        dr = re(d);
        di = im(d);
        er = re(e);
        ei = im(e);
      }
      const outerSumR = add(br, er),
        outerSumI = add(bi, ei),
        outerGapR = sub(br, er),
        outerGapI = sub(bi, ei);
      const innerSumR = add(cr, dr),
        innerSumI = add(ci, di),
        innerGapR = sub(cr, dr),
        innerGapI = sub(ci, di);
      const ar = re(a),
        ai = im(a);
      put(a, add(ar, add(outerSumR, innerSumR)), add(ai, add(outerSumI, innerSumI)));
      const m1r = plusProduct(plusProduct(ar, cos72, outerSumR), cos144, innerSumR);
      const m1i = plusProduct(plusProduct(ai, cos72, outerSumI), cos144, innerSumI);
      const n1r = plusProduct(mul(sin72, outerGapR), sin144, innerGapR);
      const n1i = plusProduct(mul(sin72, outerGapI), sin144, innerGapI);
      const m2r = plusProduct(plusProduct(ar, cos144, outerSumR), cos72, innerSumR);
      const m2i = plusProduct(plusProduct(ai, cos144, outerSumI), cos72, innerSumI);
      const n2r = minusProduct(mul(sin144, outerGapR), sin72, innerGapR);
      const n2i = minusProduct(mul(sin144, outerGapI), sin72, innerGapI);
      if (after) {
        putTurned(b, add(m1r, n1i), sub(m1i, n1r), w1);
        putTurned(c, add(m2r, n2i), sub(m2i, n2r), w2);
        putTurned(d, sub(m2r, n2i), add(m2i, n2r), w3);
        putTurned(e, sub(m1r, n1i), add(m1i, n1r), w4);
      } else {
        put(b, add(m1r, n1i), sub(m1i, n1r));
        put(c, add(m2r, n2i), sub(m2i, n2r));
        put(d, sub(m2r, n2i), add(m2i, n2r));
        put(e, sub(m1r, n1i), add(m1i, n1r));
      }
    }
  }
}
