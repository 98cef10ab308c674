import { Complex } from '../../common/complex.ts';
import { percentInWords } from '../../common/significant.ts';
import { median } from '../../numerics/statistics.ts';
import { length3 } from '../../numerics/vector3.ts';
import type { Job } from '../job.ts';
import { RIG, VERDICT } from '../policy.ts';
import type { RigState } from './state.ts';

/** What is wrong with the rig itself, each with what to measure again. */
export function rigDoubts({ rig: { calibration } }: Job, state: RigState): string[] {
  const doubts: string[] = [];
  const offset = length3(state.ballOffset);
  if (calibration && !(calibration.misfit <= VERDICT.trustedMisfit.objects)) {
    doubts.push(
      `No antenna, stage or place of the ball explains the calibration scan: ${percentInWords(calibration.misfit)} of it is left beyond the noise. ` +
        "Check the ball's centre and radius and the order of x and y. If those hold, clear the ball's stand of anything that " +
        'the empty scan lacks, and take both scans again.',
    );
  } else if (offset > RIG.implausible * RIG.ballOffset) {
    doubts.push(
      `The calibration ball seems to lie ${Math.round(1000 * offset)} mm from its stated centre, so every position may be as far off. ` +
        "Measure the ball's centre again, from the middle of the antenna's aperture.",
    );
  }
  const ripples = Object.values(state.drift).map(({ ripple }) =>
    median([...ripple.values()].map((value) => Complex.from(value).abs())),
  );
  const ripple = Math.max(0, ...ripples.filter(Number.isFinite));
  if (ripple > RIG.changedScene * RIG.drift.ripple) {
    doubts.push(
      `The empty scene changed by ${percentInWords(ripple)} between the scans, in a way that drift does not explain. ` +
        'Take the empty scan again as reference, straight before or after the others, without touching a cable.',
    );
  }
  return doubts;
}
