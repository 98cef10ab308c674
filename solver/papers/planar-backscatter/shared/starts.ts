import { cellCount } from '../../../common/grid.ts';
import { Random } from '../../../numerics/random.ts';
import type { Tuning } from './parameters.ts';
import { FIXED_LAYERS, layerDepth, layerNodes, type Slab } from './slab.ts';

/** What a poor start makes of log(u / uᵢ) at a point; x and y run from −1 to 1, and t is the depth. */
type Guess = (x: number, y: number, t: number) => [re: number, im: number];

/**
 * `extended`, or a deliberately poor start with the same Cauchy data: zero, three times its opposite, a wide body of
 * ε = 4, or random waves of unit size. `scales` say what each sought field is where log(u / uᵢ) is 1.
 */
export function startingFields(
  start: Tuning['start'],
  extended: Float64Array,
  { slab, scales, wavenumber }: { slab: Slab; scales: ArrayLike<number>; wavenumber: number },
): Float64Array {
  if (start === 'data') return extended;
  const [fields, nodes] = [extended.slice(), layerNodes(slab)];
  const width = fields.length / cellCount(slab);
  const dense: Guess = (x, y, t) => [0, wavenumber * t * Math.exp(-3 * (x * x + y * y))];
  const guess: Guess = start === 'dense' ? dense : start === 'random' ? randomWaves(wavenumber) : () => [0, 0];
  for (let node = FIXED_LAYERS * nodes, end = cellCount(slab); node < end; node++) {
    const x = (2 * (node % slab.shape[0]) + 1) / slab.shape[0] - 1;
    const y = (2 * Math.floor((node % nodes) / slab.shape[0]) + 1) / slab.shape[1] - 1;
    const value = guess(x, y, layerDepth(slab, Math.floor(node / nodes)));
    for (let part = 0; part < 2 * scales.length; part++) {
      const at = node * width + part;
      fields[at] = start === 'reversed' ? -3 * extended[at] : scales[part >> 1] * value[part & 1];
    }
  }
  return fields;
}

function randomWaves(wavenumber: number): Guess {
  const random = new Random(1);
  const waves = Array.from({ length: 12 }, () =>
    [6, 6, 2 * wavenumber, Math.PI].map((most) => random.uniform(-most, most)),
  );
  return (x, y, t) => {
    const phases = waves.map(([p, q, k, phase]) => p * x + q * y + k * t + phase);
    const sum = (wave: (phase: number) => number): number =>
      phases.reduce((total, phase) => total + wave(phase), 0) / Math.sqrt(waves.length);
    return [sum(Math.cos), sum(Math.sin)];
  };
}
