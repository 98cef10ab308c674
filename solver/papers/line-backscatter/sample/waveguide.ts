/** In a narrow band, a short sample in a hollow waveguide passes for a denser one in a coaxial line. */
import { fitSample, RIVAL, type Known, type SampleFit } from './fit.ts';
import { constantMaterial, permittivityAt } from './material.ts';
import { bandOf, thinned, type Sweep } from './sweep.ts';

/** The cut-offs tried, as shares of the lowest frequency. A standard guide's band starts at 1.25 times its own. */
const CUTOFFS = [0.8, 0.7, 0.55];
/** A guide carries one mode over an octave at most. */
const WIDEST_BAND = 2;
const POINTS = 201;

/** Whether the same layers in a waveguide explain the sweep clearly better. */
export async function fitsWaveguide({ sample, score }: SampleFit, sweep: Sweep, known: Known): Promise<boolean> {
  const { lowest, middle, highest } = bandOf(sweep);
  if (highest > WIDEST_BAND * lowest) return false;
  for (const cutoff of CUTOFFS.map((share) => share * lowest)) {
    // These have the sample's impedances and phases in the middle of the band.
    const squeeze = 1 - (cutoff / middle) ** 2;
    const stretched = (length: number): number => length / Math.sqrt(squeeze);
    const layers = sample.layers.map(({ thickness, material }) => {
      const { re, im } = permittivityAt(material, middle).shifted(-1).scaled(squeeze).shifted(1);
      return { thickness: stretched(thickness), material: constantMaterial(re, -im / re) };
    });
    const start = { ...sample, layers, before: stretched(sample.before), after: stretched(sample.after) };
    const guided = await fitSample(start, { ...thinned(sweep, POINTS), cutoff }, known);
    if (guided.score < score - RIVAL) return true;
  }
  return false;
}
