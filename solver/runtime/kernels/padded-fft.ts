// The FFT of n rows padded with n rows of zeros, and its inverse cropped to n rows. The spectrum stays in the
// digit-reversed order that the passes leave it in: a convolution never needs it sorted.
//
// A plan is 32-bit words: n, the address of the twiddles exp(−iπj/n) (a block each), the number of passes, the radices.
import { putTurned, radix2, radix3, radix4, radix5, unturnedIm, unturnedRe } from './butterflies';
import { add, BLOCK, im, put, re } from './lanes';

export function length(plan: usize): usize {
  return load<u32>(plan);
}

/** Transforms the n rows at `from` into 2n rows at `to`, which may be the same place. */
export function forward(plan: usize, to: usize, toStride: usize, from: usize, fromStride: usize, width: usize): void {
  const n = length(plan);
  const table: usize = load<u32>(plan, 4);
  // The first radix-2 pass, with its zero half left out.
  for (let row: usize = 0; row < n; row++) {
    const source = from + row * fromStride,
      even = to + row * toStride,
      odd = even + n * toStride;
    for (let at: usize = 0; at < width; at += BLOCK) {
      const real = re(source + at),
        imaginary = im(source + at);
      put(even + at, real, imaginary);
      putTurned(odd + at, real, imaginary, table + row * BLOCK);
    }
  }
  let span = n;
  for (let index: usize = 0; index < load<u32>(plan, 8); index++) {
    const radix: usize = load<u32>(plan + 4 * index, 12);
    span /= radix;
    pass(plan, to, toStride, width, radix, span, false);
  }
}

/** Transforms the 2n rows at `from` back, destroying them, into n rows at `to`. It does not divide by 2n. */
export function inverse(plan: usize, to: usize, toStride: usize, from: usize, fromStride: usize, width: usize): void {
  const n = length(plan);
  const table: usize = load<u32>(plan, 4);
  let span: usize = 1;
  for (let index: usize = load<u32>(plan, 8); index > 0; index--) {
    const radix: usize = load<u32>(plan + 4 * index, 8);
    pass(plan, from, fromStride, width, radix, span, true);
    span *= radix;
  }
  for (let row: usize = 0; row < n; row++) {
    const target = to + row * toStride,
      even = from + row * fromStride,
      odd = even + n * fromStride;
    const twiddle = table + row * BLOCK;
    for (let at: usize = 0; at < width; at += BLOCK) {
      put(
        target + at,
        add(re(even + at), unturnedRe(odd + at, twiddle)),
        add(im(even + at), unturnedIm(odd + at, twiddle)),
      );
    }
  }
}

function pass(plan: usize, data: usize, stride: usize, width: usize, radix: usize, span: usize, backwards: bool): void {
  const rows = 2 * length(plan);
  const table: usize = load<u32>(plan, 4);
  const end = data + rows * stride;
  const leg = span * stride;
  const turnPerRow = (rows / (radix * span)) * BLOCK;
  for (let row: usize = 0; row < span; row++) {
    const first = data + row * stride;
    if (radix === 4) radix4(first, end, leg, width, table, row * turnPerRow, backwards);
    else if (radix === 3) radix3(first, end, leg, width, table, row * turnPerRow, backwards);
    else if (radix === 5) radix5(first, end, leg, width, table, row * turnPerRow, backwards);
    else radix2(first, end, leg, width);
  }
}
