/** A finished run in the formats of other tools. */
import type { NamedArray } from '../../solver/common/named-arrays.ts';
import { mapArrays, materialArrays } from '../../solver/formats/export/containers.ts';
import { objectsCsv, profilesCsv, tableCsv } from '../../solver/formats/export/csv.ts';
import { layerTable, spectrumTable } from '../../solver/formats/export/materials.ts';
import { encodeReport } from '../../solver/formats/export/report/report.ts';
import { encodeStl } from '../../solver/formats/export/stl.ts';
import { encodeVti } from '../../solver/formats/export/vti.ts';
import { encodeHdf5 } from '../../solver/formats/hdf5/write-hdf5.ts';
import { encodeMat5 } from '../../solver/formats/mat/write-mat5.ts';
import type { Archive } from '../archive/archive.ts';
import type { Maps } from '../archive/maps.ts';
import type { FinishedRun, Settings } from '../archive/records.ts';

type MappedRun = FinishedRun & Maps;

/** What goes beside the arrays of a container. The plots would make `result` too long to read. */
function textsOf({ map, loss, others, stages, fit, history, ...run }: MappedRun): Record<string, string> {
  return {
    quantity: run.quantity,
    axes: [...'xyz'.slice(0, run.grid.shape.length)].reverse().join(','),
    result: JSON.stringify(run),
  };
}

function containerOf(run: MappedRun): [NamedArray[], Record<string, string>] {
  const { arrays, texts } = materialArrays(run);
  return [[...mapArrays(run), ...arrays], { ...textsOf(run), ...texts }];
}

function provenanceOf(run: FinishedRun, archive: Archive): Settings {
  const { id, name, source, importSettings } = archive.datasets.get(run.datasetId);
  return {
    Data: name,
    'Read from': source ?? 'a simulation',
    'Import settings': importSettings,
    'Dataset id': id,
    Method: run.method,
    Run: run.id,
    'Repeats run': run.parentId,
    Finished: run.finishedAt,
    'Solver time (s)': run.seconds,
    Threads: run.threads,
    Tags: run.tags,
    'Epsiscope version': run.version,
  };
}

const WRITERS = {
  vti: encodeVti,
  mat: (run) => encodeMat5(...containerOf(run)),
  hdf5: (run) => encodeHdf5(...containerOf(run)),
  csv: objectsCsv,
  layers: (run) => tableCsv(layerTable(run)),
  spectrum: (run) => tableCsv(spectrumTable(run)),
  profiles: profilesCsv,
  stl: encodeStl,
  html: (run, archive) => encodeReport(run, provenanceOf(run, archive)),
} satisfies Record<string, (run: MappedRun, archive: Archive) => unknown>;

export type MapFormat = keyof typeof WRITERS;

export async function encodeMap(format: MapFormat, archive: Archive, id: string): Promise<Uint8Array | string> {
  return WRITERS[format]({ ...archive.runs.finished(id), ...archive.runs.maps(id) }, archive);
}
