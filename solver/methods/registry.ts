import { InputError } from '../common/input-error.ts';
import type { Method } from '../method.ts';

/** One line for each method, under its id. Each is loaded when it is asked for, so a run pays only for its own. */
const LOADERS: Record<string, () => Promise<Method>> = {
  auto: async () => (await import('./auto/method.ts')).auto,
  focus: async () => (await import('./focus.ts')).focus,
  'moving-source-3d': async () =>
    (await import('../papers/planar-backscatter/moving-source-3d/method.ts')).movingSource3d,
  'plane-wave-3d': async () => (await import('../papers/planar-backscatter/plane-wave-3d/method.ts')).planeWave3d,
  'wave-1d': async () => (await import('../papers/line-backscatter/wave-1d/method.ts')).wave1d,
  'helmholtz-1d': async () => (await import('../papers/line-backscatter/helmholtz-1d/method.ts')).helmholtz1d,
  'backscatter-2d': async () => (await import('../papers/backscatter-2d/method.ts')).backscatter2d,
  'acoustic-3d': async () => (await import('../papers/wave-coefficient/acoustic-3d/method.ts')).acoustic3d,
  'wave-potential-3d': async () =>
    (await import('../papers/wave-coefficient/wave-potential-3d/method.ts')).wavePotential3d,
  'nonlinear-wave-potential': async () =>
    (await import('../papers/wave-coefficient/nonlinear-wave-potential/method.ts')).nonlinearWavePotential,
  differentiate: async () => (await import('../papers/differentiate/method.ts')).differentiate,
  'elliptic-contraction': async () =>
    (await import('../papers/elliptic/elliptic-contraction/method.ts')).ellipticContraction,
  'elliptic-newton': async () => (await import('../papers/elliptic/elliptic-newton/method.ts')).ellipticNewton,
  'heat-initial': async () => (await import('../papers/initial-state/heat-initial/method.ts')).heatInitial,
  'nonlinear-heat-initial': async () =>
    (await import('../papers/initial-state/nonlinear-heat-initial/method.ts')).nonlinearHeatInitial,
  'damped-wave-initial': async () =>
    (await import('../papers/initial-state/damped-wave-initial/method.ts')).dampedWaveInitial,
  'maxwell-initial': async () => (await import('../papers/initial-state/maxwell-initial/method.ts')).maxwellInitial,
};

export const DEFAULT_METHOD = 'auto';
export const METHOD_IDS: readonly string[] = Object.keys(LOADERS);

export async function loadMethod(id: string): Promise<Method> {
  if (!Object.hasOwn(LOADERS, id)) throw new InputError(`there is no method "${id}"; choose ${METHOD_IDS.join(', ')}`);
  return LOADERS[id]();
}

export function loadMethods(): Promise<Method[]> {
  return Promise.all(METHOD_IDS.map(loadMethod));
}
