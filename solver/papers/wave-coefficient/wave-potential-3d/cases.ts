import type { CaseDefinition } from '../../shared/array-method.ts';
import { errorFigure, peakFigure, positionFigure } from '../../shared/figures.ts';

/** Whether a point of the plane z = 0.5 is in a letter. The paper shows its letters only as pictures. */
type Letter = (x: number, y: number) => boolean;

const STROKE = 0.12;
const THICKNESS = 0.3;

const within = (value: number, from: number, to: number): boolean => value > from && value < to;
const onRing = (x: number, y: number, radius: number): boolean =>
  Math.abs(Math.sqrt(x * x + y * y) - radius) < STROKE / 2;

const A: Letter = (x, y) => {
  const inset = 0.07 + 0.4 * (0.8 - y) - Math.abs(x - 0.5);
  return within(y, 0.2, 0.8) && inset > 0 && (inset < 1.08 * STROKE || within(y, 0.3, 0.3 + STROKE));
};
const C: Letter = (x, y) => onRing(x - 0.5, y - 0.5, 0.24) && x - 0.5 < Math.abs(y - 0.5);
const OMEGA: Letter = (x, y) =>
  y > 0.2 + STROKE
    ? onRing(x - 0.5, y - 0.53, 0.21) && (y > 0.53 || Math.abs(x - 0.5) > 0.08)
    : y > 0.2 && within(Math.abs(x - 0.5), 0.08, 0.3);

function test(number: number, name: string, letter: Letter, noise: number): CaseDefinition {
  const medium = ([x, y, z]: number[]): number => (Math.abs(z - 0.5) < THICKNESS / 2 && letter(x, y) ? 2 : 1);
  return {
    name: `test-${number}`,
    description: `the letter ${name} with c = 2, ${noise ? `${100 * noise}%` : 'no'} noise`,
    noisy: noise > 0,
    // The paper says only "about 2", so the goal is the one for pictures.
    figures: [
      { ...peakFigure({ value: 2 }), published: 2 },
      positionFigure({ background: 1 }),
      errorFigure({ background: 1 }),
    ],
    simulate: async (context) => (await import('./simulate.ts')).simulate(medium, noise, context),
  };
}

export const cases = [test(1, 'A', A, 0), test(2, 'Ω', OMEGA, 0.03), test(3, 'C', C, 0), test(4, 'C', C, 0.03)];
