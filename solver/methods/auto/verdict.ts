/** Judges a solution by what it predicts, and says in plain words why it is in doubt and what to measure next. */
import type { FoundObject } from '../../common/found-object.ts';
import { boxSize } from '../../common/grid.ts';
import type { Verdict } from '../../common/result.ts';
import { excessOf, misfitsOf } from './residuals.ts';
import { allowanceFor, type Solution } from './solution.ts';

export interface Judgement {
  verdict: Verdict;
  explanation: string;
}

/** The most misfit beyond the noise that is trusted. Antennas all around constrain a map far more than a plane does. */
const TRUSTED_EXCESS = { objects: 0.15, voxels: 0.3 };
/** The most that an interval may reach from its value, as a share of that. */
const WIDEST = 0.15;
/** The least ratio of the band's ends at which one side's view tells permittivity from size. */
const NARROWEST_BAND = 1.3;

const CHECK_THE_SCAN =
  'Check the time convention, that the empty scene is given as reference, the calibration, and that the region holds every target.';

export const NOTHING_FOUND: Judgement = {
  verdict: 'doubtful',
  explanation:
    'No object was found: nothing stands out from the noise. If there is a target, average more sweeps or scan from nearer.',
};

export const NOTHING_EXPLAINS: Judgement = {
  verdict: 'doubtful',
  explanation: `No object was found: nothing in the region explains the measured field. ${CHECK_THE_SCAN}`,
};

function percent(share: number): string {
  return `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}

function objectDoubts({ centre, permittivity, interval }: FoundObject, name: string, { evidence }: Solution): string[] {
  const { min, max } = evidence.region;
  const slack = 0.01 * Math.max(...boxSize(evidence.region));
  const doubts: string[] = [];
  if (centre.some((place, axis) => place < min[axis] - slack || place > max[axis] + slack)) {
    doubts.push(`${name} lies outside the region; widen the region and run again.`);
  }
  if (
    permittivity &&
    interval &&
    !(Math.max(interval[1] / permittivity - 1, 1 - interval[0] / permittivity) <= WIDEST)
  ) {
    doubts.push(
      `${name} could have any permittivity from ${interval[0].toPrecision(3)} to ${interval[1].toPrecision(3)}; ` +
        'a wider band or a view from another side would narrow that.',
    );
  }
  return doubts;
}

export function judge(solution: Solution, surrounded: boolean): Judgement {
  const { evidence, objects, fit } = solution;
  const { tones } = evidence;
  const misfits = misfitsOf(evidence, solution.modelled);
  const excessWhere = (fitted: boolean): number =>
    excessOf(
      tones.filter((tone) => tone.fitted === fitted),
      misfits.filter((_, rank) => tones[rank].fitted === fitted),
    );
  const limit = TRUSTED_EXCESS[fit] * allowanceFor(objects.some(({ metal }) => metal));
  const checks = tones.filter(({ fitted }) => !fitted).length;
  const doubts = [...solution.doubts];
  if (!(excessWhere(true) <= limit)) {
    doubts.unshift(
      `The best fit leaves ${percent(excessWhere(true))} of the field unexplained beyond the noise. ${CHECK_THE_SCAN} ` +
        (fit === 'objects'
          ? 'If all that holds, the target is not one homogeneous solid; scan it from more sides.'
          : 'If all that holds, add lower frequencies.'),
    );
  } else if (checks > 0 && !(excessWhere(false) <= 1.5 * limit)) {
    doubts.unshift(
      `The fit misses frequencies that it did not see by ${percent(excessWhere(false))}; measure in smaller steps of frequency.`,
    );
  }
  if (checks === 0) {
    doubts.push(
      'With fewer than three frequencies none can be kept back to check the fit; measure a band of an octave or more.',
    );
  } else if (!surrounded && tones[tones.length - 1].frequency < NARROWEST_BAND * tones[0].frequency) {
    doubts.push('From one side, so narrow a band cannot tell permittivity from size; measure an octave or more.');
  }
  if (fit === 'voxels' && !surrounded)
    doubts.push('A voxel map is not quantitative unless the antennas surround the target.');
  objects.forEach((object, rank) =>
    doubts.push(...objectDoubts(object, objects.length > 1 ? `Object ${rank + 1}` : 'The object', solution)),
  );
  if (doubts.length > 0) return { verdict: 'doubtful', explanation: doubts.join(' ') };
  return {
    verdict: 'trusted',
    explanation:
      `The model explains the measured field to ${percent(excessWhere(true))} beyond the noise, and to ${percent(excessWhere(false))} ` +
      `at the ${checks === 1 ? 'frequency' : `${checks} frequencies`} that the fit did not see. No clearly different permittivity was found that does as well.`,
  };
}
