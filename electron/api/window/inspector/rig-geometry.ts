import type { Vector3 } from '../../../../solver/common/grid.ts';
import { traitsInWords } from '../../../../solver/formats/description/antenna-kinds.ts';
import { spreadIndices } from '../../../../solver/numerics/grid/ramp.ts';
import { tripleAt, type Receivers, type Triples } from '../../../../solver/physics/rig.ts';
import type { Scan } from '../../../../solver/scan/scan.ts';
import type { RigGeometry } from '../contract.ts';

const MOST_ALONG_A_SIDE = 64;

function thinned(triples: Triples): Vector3[] {
  return spreadIndices(triples.length / 3, MOST_ALONG_A_SIDE ** 2).map((index) => tripleAt(triples, index));
}

function receiverPoints(receivers: Receivers): Vector3[] {
  if (receivers.kind === 'points') return thinned(receivers.positions);
  const [xs, ys] = [receivers.x, receivers.y].map((all) =>
    spreadIndices(all.length, MOST_ALONG_A_SIDE).map((index) => all[index]),
  );
  return ys.flatMap((y) => xs.map((x): Vector3 => [x, y, receivers.z]));
}

export function rigGeometry({
  sources,
  receivers,
  region,
  ground,
}: Partial<Pick<Scan, 'sources' | 'receivers' | 'region' | 'ground'>>): RigGeometry {
  return {
    sources: sources?.kind === 'points' ? thinned(sources.positions) : [],
    directions: sources?.kind === 'plane-waves' ? thinned(sources.directions) : [],
    receivers: receivers ? receiverPoints(receivers) : [],
    region,
    ground,
    stated: { sources: traitsInWords(sources ?? {}), receivers: traitsInWords(receivers ?? {}) },
  };
}
