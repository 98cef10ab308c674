import { cellCentre, cellCount, gridBox } from '../../common/grid.ts';
import { checkpoint, type RunContext } from '../../common/run-context.ts';
import { PHASORS, phasorIndex } from '../../numerics/signal/phasor-table.ts';
import { wavenumber } from '../../physics/rig.ts';
import { echoPathRange, rayPaths, type Path } from '../ray-paths.ts';
import type { PreparedScan } from '../scan.ts';
import type { FocusPlan } from './plan.ts';

const CHANNELS_AT_ONCE = 256;
/** Samples of a range profile to each period of its fastest variation; the nearest one is then within 0.2 rad. */
const OVERSAMPLING = 16;

/** The echo of some channels against path length, with the carrier exp(−i `carrier` · path) taken out. */
interface Profiles {
  carrier: number;
  start: number;
  step: number;
  length: number;
  /** Complex `[channel][length]`. */
  values: Float32Array;
}

/** |Σ field · exp(−ik (path from the source + path to the receiver))| over frequencies and `channels`, for any rig. */
export async function delayAndSum(
  scan: PreparedScan,
  plan: FocusPlan,
  channels: number[],
  context: RunContext,
): Promise<Float32Array> {
  const ranks = plan.frequencies.map((_, rank) => rank);
  const groups = plan.combine === 'coherent' ? [ranks] : ranks.map((rank) => [rank]);
  const cells = cellCount(plan.grid);
  const centres = new Float64Array(3 * cells);
  for (let cell = 0; cell < cells; cell++) centres.set(cellCentre(plan.grid, cell), 3 * cell);
  const power = new Float32Array(cells);
  for (const [done, group] of groups.entries()) {
    const sum = new Float64Array(2 * cells);
    for (let first = 0; first < channels.length; first += CHANNELS_AT_ONCE) {
      const batch = channels.slice(first, first + CHANNELS_AT_ONCE);
      backProject(scan, batch, rangeProfiles(scan, plan, group, batch), centres, sum);
      context.progress({ stage: 'focus', fraction: (done + (first + batch.length) / channels.length) / groups.length });
      await checkpoint(context);
    }
    power.forEach((_, cell) => (power[cell] += sum[2 * cell] ** 2 + sum[2 * cell + 1] ** 2));
  }
  return power.map(Math.sqrt);
}

function rangeProfiles(scan: PreparedScan, plan: FocusPlan, ranks: number[], batch: number[]): Profiles {
  const wavenumbers = ranks.map((rank) => wavenumber(scan.frequencies[plan.frequencies[rank]]));
  const [lowest, highest] = [Math.min(...wavenumbers), Math.max(...wavenumbers)];
  const [shortest, longest] = echoPathRange(scan, gridBox(plan.grid), batch);
  // The range comes from a lattice, which can miss the shortest path by a part of the whole.
  const margin = (longest - shortest) / 4;
  const step = Math.min((4 * Math.PI) / (OVERSAMPLING * (highest - lowest)), 1e3);
  const [start, carrier] = [shortest - margin, (lowest + highest) / 2];
  const length = Math.ceil((longest + 0.01 * margin - start) / step) + 2;
  const values = new Float32Array(2 * length * batch.length);
  ranks.forEach((rank, order) => {
    const [field, weight, beat] = [
      scan.field[plan.frequencies[rank]],
      plan.weights[rank],
      carrier - wavenumbers[order],
    ];
    const entries = Int32Array.from({ length }, (_, sample) => phasorIndex(beat * (start + sample * step)));
    batch.forEach((channel, row) => {
      const re = weight * field[2 * channel];
      const im = weight * field[2 * channel + 1];
      for (let sample = 0, at = 2 * row * length; sample < length; sample++, at += 2) {
        const entry = entries[sample];
        values[at] += re * PHASORS[entry] - im * PHASORS[entry + 1];
        values[at + 1] += re * PHASORS[entry + 1] + im * PHASORS[entry];
      }
    });
  });
  return { carrier, start, step, length, values };
}

function backProject(
  scan: PreparedScan,
  batch: number[],
  profiles: Profiles,
  centres: Float64Array,
  sum: Float64Array,
): void {
  const { fromSource, toReceiver } = rayPaths(scan);
  const sources = antennaSet(
    batch.map((channel) => scan.channels.source[channel]),
    fromSource,
  );
  const receivers = antennaSet(
    batch.map((channel) => scan.channels.receiver[channel]),
    toReceiver,
  );
  const { carrier, start, length, values } = profiles;
  const perMetre = 1 / profiles.step;
  for (let cell = 0; cell < centres.length / 3; cell++) {
    const outward = sources.pathsTo(centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2]);
    const back = receivers.pathsTo(centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2]);
    let re = 0;
    let im = 0;
    for (let row = 0; row < batch.length; row++) {
      const path = outward[sources.slots[row]] + back[receivers.slots[row]];
      const at = 2 * (row * length + Math.max(0, Math.min(length - 1, ((path - start) * perMetre + 0.5) | 0)));
      const entry = phasorIndex(-carrier * path);
      re += values[at] * PHASORS[entry] - values[at + 1] * PHASORS[entry + 1];
      im += values[at] * PHASORS[entry + 1] + values[at + 1] * PHASORS[entry];
    }
    sum[2 * cell] += re;
    sum[2 * cell + 1] += im;
  }
}

/** The distinct antennas of a batch, so that each one's path is traced once for a cell. */
function antennaSet(
  antennas: number[],
  path: Path,
): { slots: Int32Array; pathsTo(x: number, y: number, z: number): Float64Array } {
  const distinct = [...new Set(antennas)];
  const paths = new Float64Array(distinct.length);
  return {
    slots: Int32Array.from(antennas, (antenna) => distinct.indexOf(antenna)),
    pathsTo(x, y, z) {
      for (let slot = 0; slot < distinct.length; slot++) paths[slot] = path(distinct[slot], x, y, z);
      return paths;
    },
  };
}
