import type { Archive } from '../../../electron/archive/archive.ts';
import { addDataset } from '../../../electron/jobs/datasets.ts';
import type { FoundObject, SpectrumPoint } from '../../../solver/common/found-object.ts';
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

/** A Debye material, falling from about 8.8 to 5.2 between 1 and 6 GHz. */
export const WET_SPECTRUM: SpectrumPoint[] = Array.from({ length: 21 }, (_, step) => {
  const frequency = 1e9 + 0.25e9 * step;
  const ratio = frequency / 3e9;
  const permittivity = 4.2 + 5 / (1 + ratio ** 2);
  const lossTangent = (5 * ratio) / (1 + ratio ** 2) / permittivity;
  return {
    frequency,
    permittivity,
    lossTangent,
    interval: [0.96 * permittivity, 1.05 * permittivity],
    lossInterval: [lossTangent - 0.02, lossTangent + 0.03],
  };
});

const across = (length: number) => [length, length, length];
const GLASS = { permittivity: 5, interval: [4.8, 5.2], lossTangent: 0.012 };
const WATER = { permittivity: 72, interval: [68, 76], lossTangent: 0.18 };

/** Objects of each kind that has layers or a spectrum. */
export const MATERIALS = {
  bottle: {
    ...WATER,
    centre: [0.265, -0.035, 0.30125],
    size: across(0.08),
    shape: 'sphere',
    layers: [
      { ...WATER, size: across(0.05) },
      { ...GLASS, size: across(0.08) },
    ],
  },
  cased: {
    metal: true,
    centre: [0.155, 0.045, 0.30125],
    size: across(0.06),
    shape: 'box',
    cover: 0.0415,
    layers: [
      { metal: true, size: across(0.02) },
      { ...GLASS, size: across(0.06) },
    ],
  },
  opaque: {
    centre: [0.155, -0.055, 0.24],
    size: across(0.05),
    shape: 'sphere',
    layers: [
      { unknown: true, size: across(0.02) },
      { ...WATER, size: across(0.05) },
    ],
  },
  wood: {
    ...WET_SPECTRUM[10],
    frequency: undefined,
    lossInterval: undefined,
    centre: [0.285, 0.055, 0.24],
    size: across(0.05),
    shape: 'sphere',
    spectrum: WET_SPECTRUM,
  },
} satisfies Record<string, FoundObject>;

/** A run with these objects, each painted into the map layer by layer. */
export function storeObjects(archive: Archive, objects: FoundObject[], { grid = GRID, name = 'Layers' } = {}) {
  const map = mapOf(grid, (point) => {
    for (const object of objects) {
      const offsets = object.centre.map((at, axis) => Math.abs(point[axis] - at));
      const reach = object.shape === 'box' ? Math.max(...offsets) : Math.hypot(...offsets);
      const layer = (object.layers ?? [object]).find(({ size }) => reach < size[0] / 2);
      if (layer) return layer.permittivity ?? 1;
    }
    return 1;
  });
  return storeRun(archive, { name, grid, map, findings: { objects } });
}
