/** Finds the likeliest sample: one layer of each law first, and more layers only where one cannot explain the data. */
import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import type { ReflectionSettings } from '../layers/declaration.ts';
import { fitSample, INDEPENDENT_ERRORS, LAYER_PENALTY, RIVAL, type SampleFit } from './fit.ts';
import { LAWS, recast, type Law } from './material.ts';
import type { Sample } from './model.ts';
import { divided, placed, slabsByMagnitude, stacksByEchoes } from './starts.ts';
import { bandOf, pointsOf, thinned, type Sweep } from './sweep.ts';

/** The search runs on this many frequencies, and only its best fits on all. */
const SEARCH_POINTS = 201;
const SLABS = 6;
const MOST_RIVALS = 5;
/** The lower parts of the band that frequency continuation climbs through, and the fewest points of one. */
const LEVELS = [0.15, 0.3, 0.6];
const FEWEST_POINTS = 8;

const ranked = (fits: SampleFit[]): SampleFit[] =>
  fits.filter(({ score }) => Number.isFinite(score)).sort((a, b) => a.score - b.score);

/** The best of each group of fits that ended at the same place. */
function distinct(fits: SampleFit[]): SampleFit[] {
  const placeOf = ({ sample }: SampleFit): string =>
    String(sample.layers.map(({ thickness, material }) => [material.law, Math.round(50 * Math.log(thickness))]));
  return [...Map.groupBy(ranked(fits), placeOf).values()].map(([best]) => best);
}

class SampleSearch {
  private readonly sweep: Sweep;
  private readonly settings: ReflectionSettings;
  private readonly context: RunContext;

  constructor(sweep: Sweep, settings: ReflectionSettings, context: RunContext) {
    this.sweep = sweep;
    this.settings = settings;
    this.context = context;
  }

  async fitEach(starts: Sample[], sweep = this.sweep, iterations?: number): Promise<SampleFit[]> {
    const fits: SampleFit[] = [];
    for (const start of starts) {
      fits.push(await fitSample(start, sweep, this.settings, iterations));
      await checkpoint(this.context);
    }
    return distinct(fits);
  }

  slabs(sweep = this.sweep, count = SLABS): Promise<SampleFit[]> {
    const starts = slabsByMagnitude(sweep, this.settings, count).map((slab) => placed([slab], sweep, this.settings));
    return this.fitEach(starts, sweep);
  }

  /** The sample fitted with another law in one layer. */
  withLaw({ sample }: SampleFit, law: Law, at = 0, sweep = this.sweep): Promise<SampleFit[]> {
    const layer = sample.layers[at];
    const starts = recast(layer.material, law, bandOf(sweep).middle).map((material) => ({
      ...sample,
      layers: sample.layers.with(at, { ...layer, material }),
    }));
    return this.fitEach(starts, sweep);
  }

  /** The fit, and every law in each layer in turn. */
  async withLaws(fit: SampleFit): Promise<SampleFit[]> {
    const fits = [fit];
    for (const at of fit.sample.layers.keys()) {
      for (const law of LAWS) {
        const [best] = ranked(fits);
        if (law !== best.sample.layers[at].material.law) fits.push(...(await this.withLaw(best, law, at)));
      }
    }
    return fits;
  }

  /** A strongly dispersive sample is far from any constant one, except over the bottom of the band. */
  async climbed(): Promise<SampleFit[]> {
    const { lowest, highest } = bandOf(this.sweep);
    const [first, ...later] = [...LEVELS, 1]
      .map((share) => pointsOf(this.sweep, (at) => this.sweep.wavenumbers[at] <= lowest + share * (highest - lowest)))
      .filter(({ wavenumbers }) => wavenumbers.length >= FEWEST_POINTS);
    if (later.length === 0) return [];
    let fits: SampleFit[] = [];
    for (const slab of await this.slabs(first, 3)) fits.push(...(await this.withLaw(slab, 'Cole-Cole', 0, first)));
    for (const level of later) {
      const samples = distinct(fits).map(({ sample }) => sample);
      fits = await this.fitEach(samples.slice(0, 3), level);
    }
    return fits.length > 0 ? this.withLaws(fits[0]) : [];
  }

  async layered({ sample }: SampleFit, count: number): Promise<SampleFit[]> {
    const stacks = await stacksByEchoes(this.sweep, count, { ...this.context, progress: () => undefined });
    const starts = [...stacks.map((layers) => placed(layers, this.sweep, this.settings)), ...divided(sample)];
    const fits = await this.fitEach(starts);
    const [best, ...others] = ranked([...fits, ...(await this.withLaws(fits[0]))]);
    // The new layer may only have led the others out of a false minimum, so each is left out in turn.
    const { layers } = best.sample;
    const fewer = layers.length > 1 ? layers.map((_, at) => layers.toSpliced(at, 1)) : [];
    const [pruned] = await this.fitEach(fewer.map((rest) => placed(rest, this.sweep, this.settings)));
    return [best, ...others, ...(pruned ? await this.withLaws(pruned) : [])];
  }
}

/** The best fit, and then its rivals with as many layers. */
export async function findSample(
  sweep: Sweep,
  settings: ReflectionSettings,
  context: RunContext,
): Promise<SampleFit[]> {
  const search = new SampleSearch(thinned(sweep, SEARCH_POINTS), settings, context);
  const perfect = INDEPENDENT_ERRORS * Math.log(settings.calibrationError ** 2);
  let fits: SampleFit[] = [];
  const add = (more: SampleFit[], fraction: number): void => {
    fits = distinct([...fits, ...more]);
    context.progress({ stage: 'sample', fraction, objective: fits[0].variance });
  };
  add(await search.slabs(), 0.1);
  for (const slab of fits.slice(0, 2)) add(await search.withLaws(slab), 0.2);
  if (fits[0].score > perfect + RIVAL) add(await search.climbed(), 0.4);
  for (let count = 2; count < settings.layers; count++) {
    const hopeless = count > fits[0].sample.layers.length + 2;
    if (hopeless || fits[0].score < perfect + LAYER_PENALTY * (count - 1)) break;
    const base = fits.find(({ sample }) => sample.layers.length === count - 1) ?? fits[0];
    add(await search.layered(base, count), 1 - 1 / count);
  }

  const near = ([best, ...others]: SampleFit[]): SampleFit[] => [
    best,
    ...others.filter(
      ({ score, sample }) => score < best.score + RIVAL && sample.layers.length === best.sample.layers.length,
    ),
  ];
  const finalists = near(fits).slice(0, 1 + MOST_RIVALS);
  // Thinning folds long lines back, so the reference planes are sought once more among all the frequencies.
  const starts = finalists.flatMap(({ sample }) => {
    const again = placed(sample.layers, sweep, settings);
    const moved = Math.abs(again.before - sample.before) + Math.abs(again.after - sample.after);
    return moved * bandOf(sweep).highest > 1 ? [sample, again] : [sample];
  });
  return near(await search.fitEach(starts, sweep, 100));
}
