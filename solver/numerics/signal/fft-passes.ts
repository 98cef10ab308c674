/** The butterflies of Stockham's self-sorting FFT, each over a run of neighbouring numbers that share their twiddles. */

interface Pass {
  /** Length of the sub-transforms that remain after this pass. */
  groups: number;
  /** Complex numbers in a run. */
  run: number;
  /** Group g is twiddled by the powers of root number g · rootStep. */
  rootStep: number;
  roots: Float64Array;
  sign: number;
}

export function stockhamPass(radix: number, from: Float64Array, to: Float64Array, pass: Pass): void {
  if (radix === 4) radix4(from, to, pass);
  else if (radix === 2) radix2(from, to, pass);
  else if (radix === 3) radix3(from, to, pass);
  else radix5(from, to, pass);
}

function store(to: Float64Array, at: number, re: number, im: number, cos: number, sin: number): void {
  to[at] = re * cos - im * sin;
  to[at + 1] = re * sin + im * cos;
}

// prettier-ignore
function radix2(x: Float64Array, y: Float64Array, { groups, run, rootStep, roots, sign }: Pass): void {
  const out = 2 * run, gap = out * groups;
  for (let group = 0; group < groups; group++) {
    const root = 2 * group * rootStep, cos = roots[root], sin = sign * roots[root + 1];
    for (let i = group * out, o = 2 * i, end = i + out; i < end; i += 2, o += 2) {
      const ar = x[i], ai = x[i + 1], br = x[i + gap], bi = x[i + gap + 1];
      y[o] = ar + br;
      y[o + 1] = ai + bi;
      store(y, o + out, ar - br, ai - bi, cos, sin);
    }
  }
}

// prettier-ignore
function radix3(x: Float64Array, y: Float64Array, { groups, run, rootStep, roots, sign }: Pass): void {
  const out = 2 * run, gap = out * groups, turn = (sign * Math.sqrt(3)) / 2;
  for (let group = 0; group < groups; group++) {
    const root = 2 * group * rootStep;
    const cos1 = roots[root], sin1 = sign * roots[root + 1], cos2 = roots[2 * root], sin2 = sign * roots[2 * root + 1];
    for (let i = group * out, o = 3 * i, end = i + out; i < end; i += 2, o += 2) {
      const ar = x[i], ai = x[i + 1], br = x[i + gap], bi = x[i + gap + 1], cr = x[i + 2 * gap], ci = x[i + 2 * gap + 1];
      const mr = ar - (br + cr) / 2, mi = ai - (bi + ci) / 2, tr = turn * (ci - bi), ti = turn * (br - cr);
      y[o] = ar + br + cr;
      y[o + 1] = ai + bi + ci;
      store(y, o + out, mr + tr, mi + ti, cos1, sin1);
      store(y, o + 2 * out, mr - tr, mi - ti, cos2, sin2);
    }
  }
}

// prettier-ignore
function radix4(x: Float64Array, y: Float64Array, { groups, run, rootStep, roots, sign }: Pass): void {
  const out = 2 * run, gap = out * groups;
  for (let group = 0; group < groups; group++) {
    const root = 2 * group * rootStep;
    const cos1 = roots[root], sin1 = sign * roots[root + 1], cos2 = roots[2 * root], sin2 = sign * roots[2 * root + 1];
    const cos3 = roots[3 * root], sin3 = sign * roots[3 * root + 1];
    for (let i = group * out, o = 4 * i, end = i + out; i < end; i += 2, o += 2) {
      const ar = x[i], ai = x[i + 1], br = x[i + gap], bi = x[i + gap + 1];
      const cr = x[i + 2 * gap], ci = x[i + 2 * gap + 1], dr = x[i + 3 * gap], di = x[i + 3 * gap + 1];
      const sr = ar + cr, si = ai + ci, mr = ar - cr, mi = ai - ci;
      const pr = br + dr, pi = bi + di, tr = sign * (di - bi), ti = sign * (br - dr);
      y[o] = sr + pr;
      y[o + 1] = si + pi;
      store(y, o + out, mr + tr, mi + ti, cos1, sin1);
      store(y, o + 2 * out, sr - pr, si - pi, cos2, sin2);
      store(y, o + 3 * out, mr - tr, mi - ti, cos3, sin3);
    }
  }
}

// prettier-ignore
function radix5(x: Float64Array, y: Float64Array, { groups, run, rootStep, roots, sign }: Pass): void {
  const out = 2 * run, gap = out * groups, fifth = (2 * Math.PI) / 5;
  const c1 = Math.cos(fifth), c2 = Math.cos(2 * fifth), s1 = sign * Math.sin(fifth), s2 = sign * Math.sin(2 * fifth);
  for (let group = 0; group < groups; group++) {
    const root = 2 * group * rootStep;
    const cos1 = roots[root], sin1 = sign * roots[root + 1], cos2 = roots[2 * root], sin2 = sign * roots[2 * root + 1];
    const cos3 = roots[3 * root], sin3 = sign * roots[3 * root + 1], cos4 = roots[4 * root], sin4 = sign * roots[4 * root + 1];
    for (let i = group * out, o = 5 * i, end = i + out; i < end; i += 2, o += 2) {
      const ar = x[i], ai = x[i + 1], b = i + gap, c = b + gap, d = c + gap, e = d + gap;
      const outerR = x[b] + x[e], outerI = x[b + 1] + x[e + 1], innerR = x[c] + x[d], innerI = x[c + 1] + x[d + 1];
      const wideR = x[b] - x[e], wideI = x[b + 1] - x[e + 1], closeR = x[c] - x[d], closeI = x[c + 1] - x[d + 1];
      const m1r = ar + c1 * outerR + c2 * innerR, m1i = ai + c1 * outerI + c2 * innerI;
      const m2r = ar + c2 * outerR + c1 * innerR, m2i = ai + c2 * outerI + c1 * innerI;
      const t1r = -(s1 * wideI + s2 * closeI), t1i = s1 * wideR + s2 * closeR;
      const t2r = -(s2 * wideI - s1 * closeI), t2i = s2 * wideR - s1 * closeR;
      y[o] = ar + outerR + innerR;
      y[o + 1] = ai + outerI + innerI;
      store(y, o + out, m1r + t1r, m1i + t1i, cos1, sin1);
      store(y, o + 2 * out, m2r + t2r, m2i + t2i, cos2, sin2);
      store(y, o + 3 * out, m2r - t2r, m2i - t2i, cos3, sin3);
      store(y, o + 4 * out, m1r - t1r, m1i - t1i, cos4, sin4);
    }
  }
}
