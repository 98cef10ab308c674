/** The analyser and its cables: they scale a reading and add to it, but do not change the field. */
import { believed, lifted, ofProperty, scalar, type Parameter } from '../../common/parameter.ts';
import type { PerFrequency } from '../../common/per-frequency.ts';
import { RIG } from '../policy.ts';
import { AS_STATED, type Drift, type RigState, type Take } from '../rig/state.ts';
import type { BlockParameter, ParameterBlock, SpectralParameter, Unknowns } from './block.ts';

/** Some part of the rig's state. */
export interface RigPart<Part> {
  of(state: RigState): Part;
  with(state: RigState, part: Part): RigState;
}

function accessors<Part>(part: RigPart<Part>): {
  read(unknowns: Unknowns): Part;
  write(unknowns: Unknowns, value: Part): Unknowns;
} {
  return {
    read: ({ rig = AS_STATED }) => part.of(rig),
    write: (unknowns, value) => ({ ...unknowns, rig: part.with(unknowns.rig ?? AS_STATED, value) }),
  };
}

export function rigParameters<Part>(part: RigPart<Part>, parameters: Parameter<Part>[]): BlockParameter[] {
  const { read, write } = accessors(part);
  return lifted(parameters, read, write);
}

export function spectralParameter(part: RigPart<PerFrequency>, deviation: number): SpectralParameter {
  return { ...accessors(part), deviation };
}

/** Nothing is known of the gain beforehand; a prior this wide on its logarithm only keeps the equations regular. */
const ANY_GAIN = 30;

/** The gain at each frequency, which the calibration scan fixes. */
export const GAIN_BLOCK: ParameterBlock = {
  name: 'gain',
  parameters: [],
  spectral: [
    {
      ...spectralParameter({ of: ({ gain }) => gain, with: (state, gain) => ({ ...state, gain }) }, ANY_GAIN),
      logarithmic: true,
    },
  ],
};

/** How the instrument changed between the empty scan and one of the others. `top` is the highest frequency. */
export function driftBlock(take: Take, top: number): ParameterBlock {
  const drift: RigPart<Drift> = {
    of: (state) => state.drift[take],
    with: (state, own) => ({ ...state, drift: { ...state.drift, [take]: own } }),
  };
  const ripple: RigPart<PerFrequency> = {
    of: (state) => drift.of(state).ripple,
    with: (state, values) => drift.with(state, { ...drift.of(state), ripple: values }),
  };
  // Either step changes the readings by a fifth.
  const parameters = [
    ...ofProperty<Drift, 'delay'>('delay', [scalar('delay', believed(0, RIG.drift.delay, 0.2 / (2 * Math.PI * top)))]),
    ...ofProperty<Drift, 'gain'>('gain', [scalar('gain', believed(0, RIG.drift.gain, 0.2))]),
  ];
  return {
    name: `${take} drift`,
    parameters: rigParameters(drift, parameters),
    spectral: [spectralParameter(ripple, RIG.drift.ripple)],
    advice: 'Let the analyser warm up, and take the three scans again straight after one another.',
  };
}
