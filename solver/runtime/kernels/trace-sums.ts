// Sums of spatial modes onto the sides of a box, in double precision. A row holds `pairs` pairs of time windows.
// Responses are [mode][drive][row] and amplitudes [drive][mode]. Targets are [mode][axis]: byte offsets into `sides`.
// `row` is room for one row.

function addRow(to: usize, factor: f64, from: usize, pairs: usize): void {
  const factors = f64x2.splat(factor);
  for (const end = from + 16 * pairs; from < end; from += 16, to += 16) {
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factors, v128.load(from))));
  }
}

function clearRow(row: usize, pairs: usize): void {
  for (const end = row + 16 * pairs; row < end; row += 16) v128.store(row, f64x2.splat(0));
}

function rowDot(a: usize, b: usize, pairs: usize): f64 {
  let sum = f64x2.splat(0);
  for (const end = a + 16 * pairs; a < end; a += 16, b += 16)
    sum = f64x2.add(sum, f64x2.mul(v128.load(a), v128.load(b)));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Adds Σ amplitude × response of each mode to its target on each axis. */
export function foldModes(
  sides: usize,
  amplitudes: usize,
  responses: usize,
  targets: usize,
  row: usize,
  modes: usize,
  drives: usize,
  axes: usize,
  pairs: usize,
): void {
  for (let mode: usize = 0; mode < modes; mode++) {
    clearRow(row, pairs);
    for (let drive: usize = 0; drive < drives; drive++, responses += 16 * pairs) {
      addRow(row, load<f64>(amplitudes + 8 * (drive * modes + mode)), responses, pairs);
    }
    for (let axis: usize = 0; axis < axes; axis++, targets += 4) addRow(sides + load<u32>(targets), 1, row, pairs);
  }
}

/** The transpose of `foldModes`. It overwrites the amplitudes. */
export function unfoldModes(
  sides: usize,
  amplitudes: usize,
  responses: usize,
  targets: usize,
  row: usize,
  modes: usize,
  drives: usize,
  axes: usize,
  pairs: usize,
): void {
  for (let mode: usize = 0; mode < modes; mode++) {
    clearRow(row, pairs);
    for (let axis: usize = 0; axis < axes; axis++, targets += 4) addRow(row, 1, sides + load<u32>(targets), pairs);
    for (let drive: usize = 0; drive < drives; drive++, responses += 16 * pairs) {
      store<f64>(amplitudes + 8 * (drive * modes + mode), rowDot(row, responses, pairs));
    }
  }
}
