import {
  dimensionsOf,
  receiverCount,
  sourceCount,
  type Channels,
  type Receivers,
  type Sources,
} from '../../physics/rig.ts';
import type { Measurement } from '../contents.ts';
import type { FolderReader } from './folder-reader.ts';
import type { ScanDescription } from './schema.ts';
import { checkPolarized, traitsOf } from './traits.ts';
import { ascending, axisValues, pointValues, reconciled, rowsOf, storedValues, unitVectors } from './values.ts';

/** The antennas, with a plane's axes ascending whichever way the scanner ran. */
export interface Antennas {
  sources: Sources;
  receivers: Receivers;
  /** Absent where every pair was measured. */
  channels?: Channels;
  /** The number that a receiver has in the files. */
  storedReceiver(receiver: number): number;
}

async function sourcesOf({ sources, physics }: ScanDescription, reader: FolderReader): Promise<Sources | undefined> {
  if (!sources?.kind) return undefined;
  if (sources.kind === 'monostatic' || sources.kind === 'carriage') return { kind: 'monostatic' };
  const dimensions = dimensionsOf(physics);
  if (sources.kind === 'points') {
    return { kind: 'points', positions: await pointValues(sources.positions, dimensions, 'sources.positions', reader) };
  }
  const directions = await pointValues(sources.directions, dimensions, 'sources.directions', reader);
  return { kind: 'plane-waves', directions: unitVectors(directions, 'sources.directions', reader) };
}

async function receiversOf(
  { receivers, physics }: ScanDescription,
  labels: Measurement,
  reader: FolderReader,
): Promise<Receivers | undefined> {
  if (!receivers?.kind) return undefined;
  if (receivers.kind === 'points') {
    const positions = await pointValues(receivers.positions, dimensionsOf(physics), 'receivers.positions', reader);
    return { kind: 'points', positions };
  }
  const along = async (axis: 'x' | 'y'): Promise<Float64Array> => {
    const values = await axisValues(receivers[axis], `receivers.${axis}`, reader, 'm');
    if (!labels.axes?.includes(axis)) return values;
    // Without a unit, the file's coordinates still tell their order.
    return labels.receivers?.kind === 'plane'
      ? reconciled(values, labels.receivers[axis], `receivers.${axis}`, reader)
      : values.sort();
  };
  return { kind: 'plane', x: await along('x'), y: await along('y'), z: receivers.z };
}

async function channelsOf(
  { channels }: ScanDescription,
  counts: number[],
  reader: FolderReader,
): Promise<Channels | undefined> {
  if (!channels) return undefined;
  const listed = Array.isArray(channels);
  const pairs = listed ? channels : rowsOf(await storedValues(channels, 'channels', reader), [2]);
  if (!pairs) throw reader.fault('channels', 'its file must hold one row of source and receiver for each channel');
  const first = listed ? 0 : (channels.firstIndex ?? 0);
  const [source, receiver] = ['source', 'receiver'].map((role, column) =>
    Int32Array.from(pairs, (pair, row) => {
      const index = pair[column] - first;
      if (Number.isInteger(index) && index >= 0 && index < counts[column]) return index;
      const hint =
        !listed && first === 0 && index === counts[column] ? '; add "firstIndex": 1 if they count from 1' : '';
      const range = `${first} to ${first + counts[column] - 1}`;
      throw reader.fault('channels', `row ${row + 1} names ${role} ${pair[column]}, but they run from ${range}${hint}`);
    }),
  );
  return { source, receiver };
}

async function sortedAntennas(
  description: ScanDescription,
  labels: Measurement,
  reader: FolderReader,
): Promise<Antennas> {
  const sources = (await sourcesOf(description, reader)) ?? labels.sources;
  const stored = (await receiversOf(description, labels, reader)) ?? labels.receivers;
  if (!stored) throw reader.missing(description.receivers ? 'receivers.kind' : 'receivers', labels.needs?.receivers);
  if (!sources) throw reader.missing(description.sources ? 'sources.kind' : 'sources');
  const counts = [sourceCount(sources, stored), receiverCount(stored)];
  const channels = await channelsOf(description, counts, reader);
  if (stored.kind === 'points') return { sources, receivers: stored, channels, storedReceiver: (index) => index };

  const [x, y] = [ascending(stored.x, 'receivers.x', reader), ascending(stored.y, 'receivers.y', reader)];
  const columns = x.order.length;
  const renumber = (column: Int32Array, row: Int32Array) => (index: number) =>
    row[Math.floor(index / columns)] * columns + column[index % columns];
  const inverse = (order: Int32Array): Int32Array => Int32Array.from(order.keys()).sort((a, b) => order[a] - order[b]);
  const sortedReceiver = renumber(inverse(x.order), inverse(y.order));
  return {
    sources,
    receivers: { kind: 'plane', x: x.values, y: y.values, z: stored.z },
    channels: channels && {
      source: sources.kind === 'monostatic' ? channels.source.map(sortedReceiver) : channels.source,
      receiver: channels.receiver.map(sortedReceiver),
    },
    storedReceiver: renumber(x.order, y.order),
  };
}

export async function antennasOf(
  description: ScanDescription,
  labels: Measurement,
  reader: FolderReader,
): Promise<Antennas> {
  const antennas = await sortedAntennas(description, labels, reader);
  const { sources, receivers, storedReceiver } = antennas;
  const moving = sources.kind === 'monostatic';
  checkPolarized(description, moving && description.sources?.kind !== 'carriage', reader);
  const storedSource = moving ? storedReceiver : (index: number): number => index;
  const sending = await traitsOf(description, 'sources', sourceCount(sources, receivers), storedSource, reader);
  const receiving = await traitsOf(description, 'receivers', receiverCount(receivers), storedReceiver, reader);
  return { ...antennas, sources: { ...sources, ...sending }, receivers: { ...receivers, ...receiving } };
}
