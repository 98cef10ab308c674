import { InputError } from '../../solver/common/input-error.ts';
import { encodeNpy } from '../../solver/formats/npy.ts';
import type { Archive } from '../archive/archive.ts';
import type { Run } from '../archive/records.ts';
import type { MapFormat } from './map-exports.ts';

export interface ExportFormat {
  id: string;
  title: string;
  /** Its name in a folder of `--out`. */
  fileName: string;
  /** Whether `--out` writes it unasked. */
  always?: boolean;
  /** The format that `--out` writes it with, where the run has its content. */
  accompanies?: string;
  encode(archive: Archive, runId: string): Promise<Uint8Array | string> | Uint8Array | string;
}

export function npyOf({ runs }: Archive, id: string, name: string): Uint8Array {
  return encodeNpy({ shape: runs.finished(id).grid.shape.toReversed(), values: runs.map(id, name) });
}

/** The writers are loaded only when one is asked for. */
function mapFormat(id: MapFormat, title: string, fileName: string): ExportFormat {
  return {
    id,
    title,
    fileName,
    encode: async (archive, runId) => (await import('./map-exports.ts')).encodeMap(id, archive, runId),
  };
}

export const EXPORT_FORMATS: readonly ExportFormat[] = [
  {
    id: 'json',
    title: 'Result (JSON)',
    fileName: 'result.json',
    always: true,
    encode: ({ runs }, id) => `${JSON.stringify(runs.get(id))}\n`,
  },
  {
    id: 'npy',
    title: 'Map (NumPy)',
    fileName: 'map.npy',
    always: true,
    encode: (archive, id) => npyOf(archive, id, 'map'),
  },
  {
    id: 'loss',
    title: 'Imaginary part of the map (NumPy)',
    fileName: 'loss.npy',
    always: true,
    encode: (archive, id) => npyOf(archive, id, 'loss'),
  },
  mapFormat('vti', 'Map (VTK image data, for ParaView)', 'map.vti'),
  mapFormat('mat', 'Map (MATLAB)', 'map.mat'),
  mapFormat('hdf5', 'Map (HDF5)', 'map.h5'),
  mapFormat('csv', 'Objects (CSV)', 'objects.csv'),
  { ...mapFormat('layers', 'Layers of the objects (CSV)', 'layers.csv'), accompanies: 'csv' },
  { ...mapFormat('spectrum', 'Permittivity and loss against frequency (CSV)', 'spectrum.csv'), accompanies: 'csv' },
  mapFormat('profiles', 'Profiles through the strongest object (CSV)', 'profiles.csv'),
  mapFormat('stl', 'Surface of the targets (STL)', 'surface.stl'),
  mapFormat('html', 'Report (HTML)', 'report.html'),
  {
    id: 'bundle',
    title: 'Bundle for another archive',
    fileName: 'run.epsiscope',
    async encode(archive, id) {
      const { bundleOf } = await import('../archive/bundle.ts');
      return (await import('../archive/bundle-file.ts')).encodeBundle(bundleOf(archive, [id]));
    },
  },
];

/** The formats that this run has the content for. */
export function formatsFor({ status, hasLoss, objects = [] }: Run): ExportFormat[] {
  if (status !== 'done') return EXPORT_FORMATS.filter(({ id }) => id === 'json' || id === 'bundle');
  const present: Record<string, boolean | undefined> = {
    loss: hasLoss,
    layers: objects.some(({ layers }) => layers?.length),
    spectrum: objects.some(({ spectrum }) => spectrum?.length),
  };
  return EXPORT_FORMATS.filter(({ id }) => present[id] ?? true);
}

const ALIASES = new Map(Object.entries({ vtk: 'vti', h5: 'hdf5', objects: 'csv', report: 'html' }));

export function exportFormat(id: string): ExportFormat {
  const wanted = ALIASES.get(id.toLowerCase()) ?? id.toLowerCase();
  const format = EXPORT_FORMATS.find((candidate) => candidate.id === wanted);
  if (format) return format;
  throw new InputError(`there is no export format "${id}"; choose ${EXPORT_FORMATS.map((each) => each.id).join(', ')}`);
}
