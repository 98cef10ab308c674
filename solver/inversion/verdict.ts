/** Judges a solution by what it predicts, and says in plain words why it is in doubt and what to measure next. */
import { boxSize } from '../common/grid.ts';
import type { Verdict } from '../common/result.ts';
import type { Job } from './job.ts';
import { comparedWhere, misfitBeyondNoise } from './misfit.ts';
import { topOf } from './observations.ts';
import { ERRORS, VERDICT } from './policy.ts';
import { rigDoubts } from './rig/doubts.ts';
import type { Finding, Solution } from './solution.ts';

export interface Judgement {
  verdict: Verdict;
  explanation: string;
}

function checkTheScan({ scan }: Job): string {
  const list =
    'Check the time convention, that the empty scene is given as reference, the calibration, and that the region holds every target.';
  const unknownBeam =
    !scan.calibrationScan && !scan.receivers.antenna && !scan.sources.antenna && scan.physics.endsWith('3d');
  return unknownBeam
    ? `${list} If the antennas are horns, state them, or add a scan of a metal ball so that they can be fitted.`
    : list;
}

export const NOTHING_FOUND: Judgement = {
  verdict: 'doubtful',
  explanation:
    'No object was found: nothing stands out from the noise. If there is a target, average more sweeps or scan from nearer.',
};

export function nothingExplains(job: Job): Judgement {
  const reasons = [
    'No object was found: nothing in the region explains the measured field.',
    ...rigDoubts(job, job.rig.state),
    checkTheScan(job),
  ];
  return { verdict: 'doubtful', explanation: reasons.join(' ') };
}

function percent(share: number): string {
  return `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}

function objectDoubts({ object, advice, metalInDoubt }: Finding, name: string, { scan: { region } }: Job): string[] {
  const { centre, layers } = object;
  const slack = VERDICT.regionSlack * Math.max(...boxSize(region));
  const doubts: string[] = [];
  if (metalInDoubt)
    doubts.push('Metal and a dielectric explain the data equally well; lower frequencies would tell them apart.');
  if (centre.some((place, axis) => place < region.min[axis] - slack || place > region.max[axis] + slack)) {
    doubts.push(`${name} lies outside the region; widen the region and run again.`);
  }
  if (object.unknown) {
    doubts.push(
      `${name} has a core that the data cannot see, so only its shell is reported; lower frequencies would reach further in.`,
    );
  }
  (layers ?? [object]).forEach(({ permittivity, interval }, layer) => {
    if (!permittivity || !interval) return;
    if (Math.max(interval[1] / permittivity - 1, 1 - interval[0] / permittivity) <= VERDICT.widestInterval) return;
    const subject = layers ? `${name}'s ${layer === 0 ? 'core' : 'shell'}` : name;
    const range = `${subject} could have any permittivity from ${interval[0].toPrecision(3)} to ${interval[1].toPrecision(3)}`;
    doubts.push(
      advice
        ? `${range}, largely because the rig is not known well enough. ${advice}`
        : `${range}; a wider band or a view from another side would narrow that.`,
    );
  });
  return doubts;
}

export function judge(job: Job, solution: Solution, surrounded: boolean): Judgement {
  const { observations, findings, route } = solution;
  const [seen, unseen] = [true, false].map((wanted) =>
    misfitBeyondNoise(comparedWhere(solution, ({ fitted }) => fitted === wanted)),
  );
  const metal = findings.some(({ object }) => object.metal);
  const limit = VERDICT.trustedMisfit[route] * (metal ? ERRORS.metalAllowance : 1);
  const checks = observations.sweep.filter(({ fitted }) => !fitted).length;
  const ofRig = rigDoubts(job, solution.unknowns.rig);
  const doubts = [...ofRig];
  if (!(seen <= limit)) {
    const otherwise =
      route === 'objects'
        ? 'the target is more than a solid with one shell; scan it from more sides'
        : 'add lower frequencies';
    const causes = ofRig.length > 0 ? '' : ` ${checkTheScan(job)} If all that holds, ${otherwise}.`;
    doubts.push(`The best fit leaves ${percent(seen)} of the field unexplained beyond the noise.${causes}`);
  } else if (checks > 0 && !(unseen <= VERDICT.heldOut * limit)) {
    doubts.push(
      `The fit misses frequencies that it did not see by ${percent(unseen)}; measure in smaller steps of frequency.`,
    );
  }
  // Within metal the solver is not meant to converge, and the misfit says whether the field outside is right.
  if (!solution.converged && !metal)
    doubts.push('The field inside the target did not converge, as happens at a very high contrast.');
  if (checks === 0) {
    doubts.push(
      'With fewer than three frequencies none can be kept back to check the fit; measure a band of an octave or more.',
    );
  } else if (!surrounded && topOf(observations) < VERDICT.narrowestBand * observations.sweep[0].frequency) {
    doubts.push('From one side, so narrow a band cannot tell permittivity from size; measure an octave or more.');
  }
  if (route === 'voxels' && !surrounded)
    doubts.push('A voxel map is not quantitative unless the antennas surround the target.');
  findings.forEach((finding, rank) =>
    doubts.push(...objectDoubts(finding, findings.length > 1 ? `Object ${rank + 1}` : 'The object', job)),
  );
  if (doubts.length > 0) return { verdict: 'doubtful', explanation: [...new Set(doubts)].join(' ') };
  return {
    verdict: 'trusted',
    explanation:
      `Beyond the noise, the model leaves ${percent(seen)} of the measured field unexplained, and ${percent(unseen)} ` +
      `at the ${checks === 1 ? 'frequency' : `${checks} frequencies`} that the fit did not see.` +
      (solution.searched ? ' No clearly different permittivity was found that does as well.' : ''),
  };
}
