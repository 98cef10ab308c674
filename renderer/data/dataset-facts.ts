import type { Dataset, RigGeometry, ScanSummary } from '../api/types.ts';
import { countOf, formatBytes, formatIn, formatNumber, frequencyUnit, NANOSECONDS } from '../controls/numbers.ts';
import { capitalised } from '../controls/words.ts';

export const PHYSICS_NAMES = {
  'vector-3d': '3D, Maxwell',
  'scalar-3d': '3D, scalar',
  'tm-2d': '2D, TM',
  'te-2d': '2D, TE',
} as const;
const CALIBRATION_NAMES = {
  none: 'None',
  absolute: 'Absolute',
  sphere: 'Known sphere',
  'opposite-receiver': 'Opposite receiver',
};

export function sweepInWords({
  domain,
  start,
  stop,
  count,
}: ScanSummary['sweep'] & Pick<ScanSummary, 'domain'>): string {
  const unit = domain === 'time' ? NANOSECONDS : frequencyUnit(stop);
  const counted = domain === 'time' ? countOf(count, 'sample') : countOf(count, 'frequency', 'frequencies');
  return count === 1
    ? formatIn(stop, unit)
    : `${formatNumber(start * unit.factor, 4)}–${formatIn(stop, unit)}, ${counted}`;
}

function statedFacts({ stated, sources, directions }: RigGeometry): [string, string][] {
  const alone = sources.length + directions.length === 0 && !(stated?.sources && stated.receivers);
  const facts: [string, string][] = [
    [alone ? 'Antenna' : 'Source', stated?.sources ?? ''],
    [alone ? 'Antenna' : 'Receiver', stated?.receivers ?? ''],
  ];
  return facts.filter(([, words]) => words).map(([name, words]) => [name, capitalised(words)]);
}

/** `rig` adds what the scan states of its antennas, and tells a pair on one carriage from a monostatic antenna. */
export function datasetFacts(dataset: Dataset, rig?: RigGeometry): [string, string][] {
  const size: [string, string] = ['Size', formatBytes(dataset.bytes)];
  if (dataset.kind !== 'scan')
    return [
      ...dataset.summary.arrays.map(({ name, shape }): [string, string] => [name, shape.join(' × ') || 'a number']),
      size,
    ];
  const { physics, domain, sweep, sources, receivers, channels, calibration } = dataset.summary;
  return [
    ['Model', PHYSICS_NAMES[physics]],
    ['Sweep', sweepInWords({ domain, ...sweep })],
    [
      'Antennas',
      sources === channels && receivers === channels
        ? `${countOf(channels, 'position')}${rig ? (rig.sources.length + rig.directions.length > 0 ? ', a pair at each' : ', monostatic') : ''}`
        : `${countOf(sources, 'source')}, ${countOf(receivers, 'receiver')}`,
    ],
    ...(rig ? statedFacts(rig) : []),
    ['Channels', channels.toLocaleString('en')],
    ['Calibration', CALIBRATION_NAMES[calibration]],
    size,
  ];
}

export function datasetInWords(dataset: Dataset): string {
  if (dataset.kind !== 'scan') return `Arrays: ${dataset.summary.arrays.map(({ name }) => name).join(', ')}`;
  return scanInWords(dataset.summary);
}

export function scanInWords({ physics, domain, sweep, channels, calibration }: ScanSummary): string {
  return [
    PHYSICS_NAMES[physics],
    sweepInWords({ domain, ...sweep }),
    countOf(channels, 'channel'),
    calibration === 'none' ? 'uncalibrated' : 'calibrated',
  ].join(' · ');
}
