import type { Archive } from '../../../electron/archive/archive.ts';
import { addDataset } from '../../../electron/jobs/datasets.ts';
import type { FoundRig } from '../../../solver/common/found-rig.ts';
import { cellCentre, cellCount, type Grid } from '../../../solver/common/grid.ts';
import { SAMPLES } from '../../../solver/samples.ts';

export const rodScan = SAMPLES.find(({ id }) => id === 'rod').simulate();

export const GRID: Grid = { origin: [0.105, -0.095, 0.20375], spacing: [0.01, 0.01, 0.0075], shape: [24, 20, 20] };
/** As shares of the box along x, y and z: off centre, and by another amount along each. */
export const BLOCK = { place: [0.75, 0.3, 0.8], centre: [0.28, -0.04, 0.32], size: [0.04, 0.04, 0.03] };

/** A horn and a drifting analyser. One line holds markup, which must be shown as text. */
export const HORN_RIG: FoundRig = {
  antennas: [
    {
      side: 'both',
      kind: 'horn',
      origin: 'fitted',
      dimensions: { aperture: [0.11, 0.08], length: 0.15 },
      correctionModes: 0,
      beam: [
        { frequency: 1e9, width: [null, 141.2], phaseCentre: 0.0012 },
        { frequency: 3.5e9, width: [52.3, 44.8], phaseCentre: 0.0121 },
        { frequency: 6e9, width: [31, 27.4], phaseCentre: 0.034 },
      ],
    },
  ],
  drift: { target: { delay: { value: 3.1e-12, deviation: 2e-13 }, gain: { value: 0.004, deviation: 0.001 } } },
  calibrationMisfit: 0.01,
  summary: [
    {
      label: 'Antenna',
      text: 'Horn fitted to the calibration scan: 110 × 80 mm, flare 150 mm. At 3.5 GHz its beam is 52° × 45° wide.',
    },
    { label: 'Drift', text: 'The delay grew by 3.1 ps <b>since</b> the empty scan.' },
  ],
};

export function mapOf(grid: Grid, valueAt: (point: number[]) => number) {
  return new Float32Array(cellCount(grid)).map((_, cell) => valueAt(cellCentre(grid, cell)));
}

/** A block of `value` in a background of 1, and straight below it a narrower one of 4. */
export function blockMap(value = 9) {
  const within = (point: number[], centre: number[], size: number[]) =>
    point.every((at, axis) => Math.abs(at - centre[axis]) < size[axis] / 2);
  const below = [BLOCK.centre[0], BLOCK.centre[1], 0.2525];
  return mapOf(GRID, (point) =>
    within(point, BLOCK.centre, BLOCK.size) ? value : within(point, below, [0.02, 0.02, 0.045]) ? 4 : 1,
  );
}

/** Writes a finished run with a map of the test's own making, so that what must be drawn is known. */
export function storeRun(
  archive: Archive,
  { name = 'Block', grid = GRID, map = blockMap(), parameters = {}, datasetId = '', findings = {}, ...maps } = {},
) {
  const run = {
    name,
    method: 'focus',
    datasetId: datasetId || addDataset(archive, rodScan).id,
    settings: parameters,
    parameters,
  };
  const claim = archive.lifecycle.add(run, null);
  const objects = [{ centre: BLOCK.centre, size: BLOCK.size, permittivity: 9, interval: [8.8, 9.3] }];
  const usual = {
    quantity: 'permittivity',
    grid,
    objects,
    misfit: 0.04,
    verdict: 'trusted',
    explanation: 'Made by a test.',
    stages: [],
    warnings: [],
    chosen: {},
  };
  archive.lifecycle.finish(claim, {
    ...maps,
    map,
    findings: { ...usual, ...findings },
    parameters,
    seconds: 1,
    threads: 1,
  });
  return claim.id;
}
