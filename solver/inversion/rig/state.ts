/**
 * What is unknown about a rig. With S the scattered field of unit antennas and R the empty scene, a scan less the empty
 * scan reads  g·d·S + (d − 1 + ripple)·R,  where g is the gain at that frequency and d = exp(gain + iω·delay) the drift.
 */
import { Complex, type ComplexValue } from '../../common/complex.ts';
import type { Vector3 } from '../../common/grid.ts';
import { valueAt, type PerFrequency } from '../../common/per-frequency.ts';
import type { Stage } from '../../physics/antenna/stage.ts';
import type { AntennaTraits, Rig, Side } from '../../physics/rig.ts';

/** The two scans that are set against the empty one. */
export type Take = 'target' | 'calibration';

export interface Drift {
  /** Seconds. */
  delay: number;
  /** A logarithm. */
  gain: number;
  /** The share of the empty scene that follows neither, as when a cable flexes. */
  ripple: PerFrequency;
}

/** The parts that change the field itself. A monostatic rig's one antenna stands under `receivers`. */
export type Hardware = Partial<Record<Side, Pick<AntennaTraits, 'antenna' | 'correction'>>> & { stage?: Stage };

/** Plain data. */
export interface RigState {
  hardware: Hardware;
  /** Metres from where the calibration ball was said to be. */
  ballOffset: Vector3;
  /** ln g, beyond the gain that the preparation applied. */
  gain: PerFrequency;
  drift: Record<Take, Drift>;
}

const NO_DRIFT: Drift = { delay: 0, gain: 0, ripple: new Map() };

export const AS_STATED: RigState = {
  hardware: {},
  ballOffset: [0, 0, 0],
  gain: new Map(),
  drift: { target: NO_DRIFT, calibration: NO_DRIFT },
};

/** A reading is factor·S + trace·R. */
export interface Response {
  factor: ComplexValue;
  trace: ComplexValue;
}

export function responseOf({ gain, drift }: RigState, take: Take, frequency: number): Response {
  const own = drift[take];
  const drifted = new Complex(own.gain, 2 * Math.PI * frequency * own.delay).exp();
  return {
    factor: drifted.times(Complex.from(valueAt(gain, frequency)).exp()),
    trace: drifted.shifted(-1).plus(valueAt(own.ripple, frequency)),
  };
}

const equippedRigs = new WeakMap<Rig, WeakMap<Hardware, Rig>>();
const fittedWith = new WeakMap<object, object>();

/** The rig with that hardware. The same two always give the same object, which is how a model knows an unchanged rig. */
export function equipped(rig: Rig, hardware: Hardware): Rig {
  const known = equippedRigs.get(rig) ?? new WeakMap<Hardware, Rig>();
  equippedRigs.set(rig, known);
  const sideOf = <Name extends Side>(side: Name): Rig[Name] => {
    const traits = hardware[side];
    if (!traits || fittedWith.get(rig[side]) === traits) return rig[side];
    const made = { ...rig[side], ...traits };
    fittedWith.set(made, traits);
    return made;
  };
  const made = known.get(hardware) ?? {
    ...rig,
    sources: sideOf('sources'),
    receivers: sideOf('receivers'),
    stage: hardware.stage,
  };
  known.set(hardware, made);
  return made;
}
