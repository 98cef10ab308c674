/** Two-ports made from ABCD matrices, which share nothing with the solver's recursion. */
import { Complex } from '../../../solver/common/complex.ts';
import { Random } from '../../../solver/numerics/random.ts';
import { complexArray, realArray } from '../../../solver/papers/shared/simulation.ts';

const LIGHT = 299_792_458;

export const plain =
  (permittivity, loss = 0) =>
  () =>
    new Complex(permittivity, -permittivity * loss);
export const debye =
  (high, strength, relaxation, siemens = 0) =>
  (hertz) =>
    new Complex(strength)
      .over(new Complex(1, hertz / relaxation))
      .plus(new Complex(high, -siemens / (2 * Math.PI * hertz * 8.854e-12)));
export const air = (length) => [plain(1), length];

export const band = (from, to, count = 201) =>
  Array.from({ length: count }, (_, at) => 1e9 * (from + ((to - from) * at) / (count - 1)));
export const echo = (size, hertz, path, phase = 0) => Complex.polar(size, phase - (2 * Math.PI * hertz * path) / LIGHT);

/** [S11, S12, S21, S22] of [material, thickness] sections. A `cutoff` in hertz makes the line a hollow waveguide. */
export function twoPort(sections, hertz, cutoff = 0) {
  const below = (cutoff / hertz) ** 2;
  let [a, b, c, d] = [Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.ONE];
  for (const [material, thickness] of sections) {
    const index = material(hertz).shifted(-below).sqrt();
    const admittance = index.scaled(1 / Math.sqrt(1 - below));
    const turn = index
      .timesI()
      .scaled((2 * Math.PI * hertz * thickness) / LIGHT)
      .exp();
    const [cosh, sinh] = [turn.plus(turn.inverse()).scaled(0.5), turn.minus(turn.inverse()).scaled(0.5)];
    const row = (left, right) => [
      left.times(cosh).plus(right.times(sinh).times(admittance)),
      left.times(sinh).over(admittance).plus(right.times(cosh)),
    ];
    [a, b, c, d] = [...row(a, b), ...row(c, d)];
  }
  const two = new Complex(2);
  return [a.plus(b).minus(c).minus(d), two, two, b.plus(d).minus(a).minus(c)].map((top) =>
    top.over(a.plus(b).plus(c).plus(d)),
  );
}

/** A two-port seen through an error box at each port: `{ directivity, match, tracking }`. */
export function through([s11, s12, s21, s22], one, two) {
  const open = (s, { match }) => Complex.ONE.minus(s.times(match));
  const both = s12.times(s21);
  const loop = open(s11, one).times(open(s22, two)).minus(both.times(one.match).times(two.match));
  const reflected = (near, far, box, other) =>
    box.directivity.plus(
      box.tracking
        .squared()
        .times(near.times(open(far, other)).plus(both.times(other.match)))
        .over(loop),
    );
  const passed = s21.times(one.tracking).times(two.tracking).over(loop);
  return [reflected(s11, s22, one, two), passed, passed, reflected(s22, s11, two, one)];
}

export const noisy = (matrix, noise, random) =>
  matrix.map((s) => s.plus(new Complex(random.normal(), random.normal()).scaled(noise)));

/** What a calibrated analyser reads: directivity, match and tracking are each off by about `error`. */
export function measured(sections, frequencies, { error = 0.01, noise = 0.002, seed = 1, cutoff = 0 } = {}) {
  const random = new Random(seed);
  const stray = (size) => {
    const [path, phase] = [random.uniform(0, 0.3), random.uniform(0, 2 * Math.PI)];
    return (hertz) => echo(size, hertz, path, phase);
  };
  const boxes = [0, 1].map(() => {
    const [directivity, match, ripple] = [error, error, error / 4].map(stray);
    const gain = Complex.polar(1 + random.uniform(-error, error) / 2, random.uniform(-error, error) / 2);
    return (hertz) => ({ directivity: directivity(hertz), match: match(hertz), tracking: gain.plus(ripple(hertz)) });
  });
  return frequencies.map((hertz) =>
    noisy(through(twoPort(sections, hertz, cutoff), boxes[0](hertz), boxes[1](hertz)), noise, random),
  );
}

export const networkArrays = (frequencies, matrices) => [
  realArray('frequency', frequencies),
  complexArray(
    'S',
    matrices.flat().flatMap(({ re, im }) => [re, im]),
    [frequencies.length, 2, 2],
  ),
];

/** Rows of hertz and the parts of the parameters at the places `order`. */
export const rows = (frequencies, matrices, order, separator = ' ') =>
  frequencies
    .map(
      (hertz, at) =>
        `${[hertz, ...order.flatMap((place) => [matrices[at][place].re, matrices[at][place].im])].join(separator)}\n`,
    )
    .join('');

export const touchstone = (frequencies, matrices) => `# Hz S RI R 50\n${rows(frequencies, matrices, [0, 2, 1, 3])}`;
