import { join, parse, sep } from 'node:path';
import { InputError } from '../../../../solver/common/input-error.ts';
import type { NamedArray } from '../../../../solver/common/named-arrays.ts';
import type { Plot } from '../../../../solver/common/plot.ts';
import { measurementOf, type Measurement } from '../../../../solver/formats/contents.ts';
import { scanFromDescription } from '../../../../solver/formats/description/load.ts';
import { pathInside } from '../../../../solver/formats/file-access.ts';
import { readContents } from '../../../../solver/formats/read-contents.ts';
import { readerOptions } from '../../../../solver/formats/reader-options.ts';
import { FORMAT_TITLES } from '../../../../solver/formats/recognise.ts';
import { parseParameters } from '../../../../solver/method.ts';
import type { Scan } from '../../../../solver/scan/scan.ts';
import type { ScanSummary, Settings } from '../../../archive/records.ts';
import { scanSummary } from '../../../jobs/datasets.ts';
import type { RigGeometry, SamplesSurvey } from '../contract.ts';
import { arrayPlot } from './array-plot.ts';
import { rootOf } from './draft-folder.ts';
import { rigGeometry } from './rig-geometry.ts';

interface PlacedDraft {
  paths: string[];
  description: Settings;
}

const UNSAVED = 'unsaved.scan.json';

/** A message as it reads beside the form, which has no file of its own and shows its folder already. */
function shortened({ message }: Error, root: string): string {
  return message
    .replaceAll(root + sep, '')
    .replaceAll(root, 'the folder')
    .replace(new RegExp(`^${UNSAVED}[,:] `), '');
}

async function inFolder<Value>(paths: string[], work: (root: string) => Promise<Value>): Promise<Value> {
  const root = rootOf(paths);
  try {
    return await work(root);
  } catch (error) {
    throw error instanceof InputError ? new InputError(shortened(error, root)) : error;
  }
}

function samplesOf(measurement: Measurement): SamplesSurvey['samples'] {
  const { array, axes, frequencies, times, timeConvention, sources, receivers, needs = {} } = measurement;
  const steps = frequencies ?? times;
  const domain = frequencies ? 'frequency' : 'time';
  return {
    shape: array.shape,
    complex: array.complex,
    axes,
    sweep: steps && { domain, start: steps[0], stop: steps[steps.length - 1], count: steps.length },
    timeConvention,
    rig: rigGeometry({ sources, receivers }),
    placesSources: sources !== undefined,
    placesReceivers: receivers !== undefined,
    needs: Object.values(needs).filter(Boolean),
  };
}

const previewOf = (array: NamedArray | undefined): Plot | undefined =>
  array?.values.length ? arrayPlot(array) : undefined;

/** The chosen column, or else the last, against the frequencies or times if there are any. */
function lastColumnPlot(arrays: NamedArray[], variable: string | undefined): Plot | undefined {
  const columns = arrays.filter(({ shape }) => shape.length === 1);
  const plot = previewOf(arrays.find(({ name }) => name === variable) ?? columns.at(-1));
  const sweep = columns.find(({ unit }) => unit === 'Hz' || unit === 's');
  if (plot?.kind !== 'curves' || !sweep) return plot;
  return { ...plot, xLabel: `${sweep.name} (${sweep.unit})`, x: plot.x.map((index) => sweep.values[index]) };
}

export function survey({ paths, data }: { paths: string[]; data: Settings }): Promise<SamplesSurvey> {
  return inFolder(paths, async (root) => {
    const { file, axes, ...given } = data;
    const options = parseParameters({ id: 'the reader', parameters: readerOptions }, given);
    const path = pathInside(root, String(file), {});
    const contents = await readContents(path, { ...options, confinedTo: root });
    const found = {
      format: FORMAT_TITLES[contents.format],
      arrays: contents.arrays.map(({ name, shape, complex }) => ({ name, shape, complex })),
    };
    if (contents.format === 'fresnel')
      return { ...found, refusal: 'A Fresnel file describes itself. Open it as it is.' };

    try {
      const measurement = measurementOf(contents, options.variable, path);
      return {
        ...found,
        samples: samplesOf(measurement),
        preview: previewOf({ ...measurement.array, name: 'samples' }),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const undecided = !contents.measurement && options.variable === undefined && contents.arrays.length > 1;
      return undecided
        ? found
        : { ...found, refusal: shortened(error, root), preview: lastColumnPlot(contents.arrays, options.variable) };
    }
  });
}

/** The scan, and the file or folder of its samples. */
export function readDraft({ paths, description }: PlacedDraft): Promise<{ scan: Scan; file: string }> {
  return inFolder(paths, async (root) => {
    const { scan } = await scanFromDescription(description, join(root, UNSAVED));
    const file = join(root, (description.data as { file: string }).file);
    return { scan: description.name ? scan : { ...scan, name: parse(file).name }, file };
  });
}

export async function checkDraft(draft: PlacedDraft): Promise<{ rig: RigGeometry; summary: ScanSummary }> {
  const { scan } = await readDraft(draft);
  return { rig: rigGeometry(scan), summary: scanSummary(scan) };
}
