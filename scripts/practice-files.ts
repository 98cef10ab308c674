/** Writes the simulated analyser files that docs/tutorial.md works through. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Complex, complexAt } from '../solver/common/complex.ts';
import { Random } from '../solver/numerics/random.ts';
import { evenlySpaced, rigInAir, squarePlane } from '../solver/physics/layouts.ts';
import { sphereField, type Sphere } from '../solver/physics/mie/series.ts';

const SIDE = 25;
const RIG = rigInAir(
  'vector-3d',
  { kind: 'points', positions: Float64Array.of(0, 0, -0.5) },
  squarePlane(0.6, SIDE, -0.6),
);
const FREQUENCIES = [...evenlySpaced(1e9, 6e9, 21)];
const [CABLE_DELAY, NOISE] = [11e-9, 2e-6];

const SCENES: Record<string, Sphere | undefined> = {
  empty: undefined,
  metal: { centre: [0, 0, 0], radius: 0.03, material: 'metal' },
  target: { centre: [0.05, -0.03, 0.02], radius: 0.035, material: new Complex(3.2) },
};

const turned = (size: number, phase: number): Complex => new Complex(size * Math.cos(phase), size * Math.sin(phase));

/** S21 in exp(+iωt): the echo and some leakage, through an antenna's gain and a cable, with noise. */
function reading(echo: Complex, frequency: number, place: number, random: Random): Complex {
  const leakage = turned(0.02, 0.3 * place + frequency / 4e8);
  const { re, im } = echo
    .plus(leakage)
    .times(turned(0.1 * Math.sqrt(1e9 / frequency), 2 * Math.PI * frequency * CABLE_DELAY));
  return new Complex(re + NOISE * random.normal(), NOISE * random.normal() - im);
}

const [root = 'practice'] = process.argv.slice(2);
const random = new Random(1);
for (const [name, sphere] of Object.entries(SCENES)) {
  mkdirSync(join(root, name), { recursive: true });
  const fields = FREQUENCIES.map((frequency) => sphere && sphereField(RIG, frequency, sphere));
  for (let step = 0; step < SIDE ** 2; step++) {
    const [column, row] = [step % SIDE, Math.floor(step / SIDE)];
    const place = row * SIDE + (row % 2 === 1 ? SIDE - 1 - column : column);
    const lines = fields.map((field, at) => {
      const { re, im } = reading(field ? complexAt(field, place) : new Complex(0), FREQUENCIES[at], place, random);
      const pair = `${re.toExponential(6)} ${im.toExponential(6)}`;
      return `${FREQUENCIES[at]} 0 0 ${pair} ${pair} 0 0\n`;
    });
    writeFileSync(join(root, name, `pos${step + 1}.s2p`), `! Simulated\n# Hz S RI R 50\n${lines.join('')}`);
  }
}
console.log(`Wrote ${Object.keys(SCENES).join(', ')} in ${root}`);
