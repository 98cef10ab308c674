import { Complex, complexAt } from '../../common/complex.ts';

export type ParameterKind = 'S' | 'Z' | 'Y' | 'H' | 'G';

/** +1 where a port's row of the matrix gives its voltage, −1 where it gives its current. */
function signOf(kind: ParameterKind, port: number): number {
  return kind === 'Z' || (kind === 'H' && port === 0) || (kind === 'G' && port === 1) ? 1 : -1;
}

/** Gauss-Jordan elimination of `[A | B]`, which leaves A⁻¹B on the right. */
function eliminate(rows: Complex[][]): void {
  for (let column = 0; column < rows.length; column++) {
    let pivot = column;
    for (let row = column; row < rows.length; row++)
      if (rows[row][column].abs() > rows[pivot][column].abs()) pivot = row;
    const leading = rows[pivot].map((entry) => entry.over(rows[pivot][column]));
    rows[pivot] = rows[column];
    rows.forEach((row, at) => {
      rows[at] = at === column ? leading : row.map((entry, other) => entry.minus(row[column].times(leading[other])));
    });
  }
}

/**
 * S = Σ (M + I)⁻¹ (M − I) at each frequency, where Σ holds the ports' signs and M is the matrix once voltages and
 * currents are scaled by the real `references`, in ohms.
 */
export function toScattering(values: Float64Array, kind: ParameterKind, references: number[]): Float64Array {
  const ports = references.length;
  const scales = references.map((ohms, port) => ohms ** (-signOf(kind, port) / 2));
  const scattering = new Float64Array(values.length);
  for (let first = 0; 2 * first < values.length; first += ports ** 2) {
    const rows = scales.map((rowScale, row) => {
      const entries = scales.map((scale, column) =>
        complexAt(values, first + row * ports + column).scaled(rowScale * scale),
      );
      return [1, -1].flatMap((shift) => entries.with(row, entries[row].plus(new Complex(shift))));
    });
    eliminate(rows);
    rows.forEach((entries, row) => {
      const parts = entries.slice(ports).flatMap(({ re, im }) => [re * signOf(kind, row), im * signOf(kind, row)]);
      scattering.set(parts, 2 * (first + row * ports));
    });
  }
  return scattering;
}
