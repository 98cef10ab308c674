/** Transform lengths with no prime factor above 5, which both FFTs have butterflies for. */

/** The radix of each pass, taken in the given order; undefined if `length` has another factor. */
export function radicesOf(length: number, order = [4, 2, 3, 5]): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  for (const radix of order) {
    for (; rest > 1 && rest % radix === 0; rest /= radix) radices.push(radix);
  }
  return rest <= 1 ? radices : undefined;
}

/** The smallest such length of at least `length` that `multiple` divides. */
export function fastLength(length: number, multiple = 1): number {
  for (let candidate = multiple * Math.max(1, Math.ceil(length / multiple)); ; candidate += multiple) {
    if (radicesOf(candidate)) return candidate;
  }
}
