/** The antennas of one side: the sizes that their kind declares, their squint, and modes beyond their model. */
import { believed, entry, scalar } from '../../common/parameter.ts';
import type { Correction } from '../../physics/antenna/correction.ts';
import { antennaKindOf, type AntennaModel } from '../../physics/antenna/kinds.ts';
import type { Side } from '../../physics/rig.ts';
import { RIG } from '../policy.ts';
import type { Hardware, RigState } from '../rig/state.ts';
import type { ParameterBlock } from './block.ts';
import { rigParameters, spectralParameter, type RigPart } from './instrument.ts';

const UNCORRECTED: Correction = { squint: [0, 0], half: [0, 0], modes: [] };

function withTraits(state: RigState, side: Side, traits: Hardware[Side]): RigState {
  return { ...state, hardware: { ...state.hardware, [side]: { ...state.hardware[side], ...traits } } };
}

export function correctionPart(side: Side): RigPart<Correction> {
  return {
    of: ({ hardware }) => hardware[side]?.correction ?? UNCORRECTED,
    with: (state, correction) => withTraits(state, side, { correction }),
  };
}

/** `start` is the stated antenna, or one of which nothing is known. `wavelength` is the shortest of the band. */
export function antennaBlock(side: Side, start: AntennaModel, wavelength: number): ParameterBlock {
  const model: RigPart<AntennaModel> = {
    of: ({ hardware }) => hardware[side]?.antenna ?? start,
    with: (state, antenna) => withTraits(state, side, { antenna }),
  };
  return {
    name: side,
    parameters: rigParameters(model, antennaKindOf(start).parameters(start, wavelength)),
    advice:
      'State the antenna in the scan description, or scan the calibration ball again where the target stood, ' +
      'so that both lie in the same part of the beam.',
  };
}

export function squintBlock(side: Side): ParameterBlock {
  const correction = correctionPart(side);
  const squint: RigPart<[number, number]> = {
    of: (state) => correction.of(state).squint,
    with: (state, sines) => correction.with(state, { ...correction.of(state), squint: sines }),
  };
  const limits = believed(0, RIG.squint, 0.2, -0.5, 0.5);
  return {
    name: `${side} squint`,
    parameters: rigParameters(squint, [entry(0, scalar('across', limits)), entry(1, scalar('along', limits))]),
    advice: 'Aim the antenna squarely, or state its boresight.',
  };
}

/** The first `count` modes of a correction that these sides share: one ball shows only the product of their beams. */
export function modesBlock(sides: Side[], count: number): ParameterBlock {
  const corrections = sides.map(correctionPart);
  const spectral = Array.from({ length: count }, (_, mode) =>
    spectralParameter(
      {
        of: (state) => corrections[0].of(state).modes[mode].amplitudes,
        with: (state, amplitudes) =>
          corrections.reduce((whole, correction) => {
            const own = correction.of(whole);
            return correction.with(whole, { ...own, modes: own.modes.with(mode, { ...own.modes[mode], amplitudes }) });
          }, state),
      },
      RIG.modeAmplitude,
    ),
  );
  return { name: 'modes', parameters: [], spectral };
}
