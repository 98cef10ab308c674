import { basename, extname } from 'node:path';
import { InputError } from '../common/input-error.ts';
import { ring } from '../physics/layouts.ts';
import type { Channels } from '../physics/rig.ts';
import type { Scan } from '../scan/scan.ts';
import { FRESNEL_COLUMNS, isIndex, readFresnelRows, type RowLayout } from './fresnel-rows.ts';
import type { ImportSettings } from './import-parameters.ts';
import { MemoryBudget } from './limits.ts';

/** Receiver places on the circle, and the radii in metres, of the two measurement series. */
const SERIES_2001 = { places: 72, sourceRadius: 0.72, receiverRadius: 0.76 };
const SERIES_2005 = { places: 360, sourceRadius: 1.67, receiverRadius: 1.67 };
const HALF_REGION = 0.125;
const MOST_PLACES = 360;

const LAYOUT: RowLayout = {
  columns: FRESNEL_COLUMNS,
  rule: 'a Fresnel row has seven numbers',
  faultOf(cell) {
    if (!isIndex(cell(0)) || !isIndex(cell(1))) return 'transmitter and receiver must be whole numbers from 1 to 360';
    return cell(2) > 0 && cell(2) < 1000 ? undefined : 'the frequency must be in GHz';
  },
};

const pairOf = (rows: Float64Array, row: number): number => (rows[row] - 1) * MOST_PLACES + rows[row + 1] - 1;

interface Survey {
  channels: Channels;
  channelOfPair: Int32Array;
  gigahertz: number[];
  rowsPerView: number[];
}

function survey(rows: Float64Array): Survey {
  const [channelOfPair, gigahertz] = [new Int32Array(MOST_PLACES ** 2), new Set<number>()];
  const [pairs, rowsPerView]: number[][] = [[], []];
  for (let row = 0; row < rows.length; row += FRESNEL_COLUMNS) {
    if (channelOfPair[pairOf(rows, row)]++ === 0) pairs.push(pairOf(rows, row));
    gigahertz.add(rows[row + 2]);
    rowsPerView[rows[row] - 1] = (rowsPerView[rows[row] - 1] ?? 0) + 1;
  }
  const sorted = Int32Array.from(pairs).sort();
  sorted.forEach((pair, channel) => (channelOfPair[pair] = channel));
  return {
    channels: { source: sorted.map((pair) => pair / MOST_PLACES), receiver: sorted.map((pair) => pair % MOST_PLACES) },
    channelOfPair,
    gigahertz: [...gigahertz].sort((a, b) => a - b),
    rowsPerView: Array.from(rowsPerView, (count) => count ?? 0),
  };
}

/**
 * How many views make a full turn. The receivers of a view start 60° from its transmitter, so the first row of
 * the last view tells the angle between views even when the file stops early.
 */
function viewsInFullTurn({ channels }: Survey, views: number, places: number): number | undefined {
  const arcStart = (view: number): number | undefined => {
    const used = new Set(channels.receiver.filter((_, channel) => channels.source[channel] === view));
    const starts = [...used].filter((place) => !used.has((place + places - 1) % places));
    return starts.length === 1 ? starts[0] : undefined;
  };
  const [first, last] = [arcStart(0), arcStart(views - 1)];
  if (first === undefined || last === undefined) return undefined;
  if (views === 1) return places === SERIES_2001.places ? 36 : 8;
  const turn = ((views - 1) * places) / ((last - first + places) % places);
  return Number.isInteger(turn) ? turn : undefined;
}

function checkComplete(found: Survey, header: string, places: number, file: string): void {
  const { rowsPerView } = found;
  const views = rowsPerView.length;
  const fewest = Math.min(...rowsPerView.slice(0, -1).filter(Boolean));
  if (views > 1 && Number.isFinite(fewest) && rowsPerView[views - 1] < fewest) {
    const cause = `the file is truncated: its last view has ${rowsPerView[views - 1]} rows, and the others have ${fewest}`;
    throw new InputError(cause, { file, place: `view ${views}` });
  }
  const stated = /number of views\s*:\s*(\d+)/i.exec(header)?.[1];
  const expected = stated ? Number(stated) : (viewsInFullTurn(found, views, places) ?? views);
  if (views < expected) {
    throw new InputError(`the file is truncated: it holds ${views} of ${expected} views`, {
      file,
      place: `view ${views}`,
    });
  }
}

/** A scan of either Institut Fresnel 2D series, with or without its header. */
export function readFresnel2d(narrow: Uint8Array, file: string, settings: ImportSettings): Scan {
  const { header, rows } = readFresnelRows(narrow, file, LAYOUT);
  const found = survey(rows);
  const { channels, channelOfPair, gigahertz, rowsPerView } = found;
  const series = channels.receiver.some((place) => place >= SERIES_2001.places) ? SERIES_2005 : SERIES_2001;
  checkComplete(found, header, series.places, file);

  const length = 2 * gigahertz.length * channels.source.length;
  // Every pair is measured at nearly every frequency; anything else is damage, and could take any amount of memory.
  if (length > rows.length) throw new InputError('its pairs do not share one list of frequencies', { file });
  new MemoryBudget().take(8 * length, { file });
  const [samples, reference] = [new Float32Array(length).fill(NaN), new Float32Array(length).fill(NaN)];
  const frequencyIndex = new Map(gigahertz.map((value, index) => [value, index]));
  for (let row = 0; row < rows.length; row += FRESNEL_COLUMNS) {
    const at =
      2 * ((frequencyIndex.get(rows[row + 2]) ?? 0) * channels.source.length + channelOfPair[pairOf(rows, row)]);
    if (!Number.isNaN(samples[at])) {
      const place = `transmitter ${rows[row]}, receiver ${rows[row + 1]}, ${rows[row + 2]} GHz`;
      throw new InputError('this row appears twice', { file, place });
    }
    samples[at] = rows[row + 3];
    samples[at + 1] = rows[row + 4];
    reference[at] = rows[row + 5];
    reference[at + 1] = rows[row + 6];
  }

  const stated = /polari[sz]ation\W*(TM|TE)\b/i.exec(header)?.[1].toUpperCase();
  const physics = settings.physics ?? (stated === 'TE' ? 'te-2d' : 'tm-2d');
  if (!physics.endsWith('2d'))
    throw new InputError('a Fresnel scan is tm-2d or te-2d', { file, place: 'setting physics' });
  const assumed = 'The file does not state its polarisation, so TM is assumed; set physics=te-2d for a TE scan.';
  return {
    name: settings.name ?? basename(file, extname(file)),
    physics,
    sources: ring(rowsPerView.length, settings.sourceRadius ?? series.sourceRadius),
    receivers: ring(series.places, settings.receiverRadius ?? series.receiverRadius),
    channels,
    background: { permittivity: 1 },
    sweep: {
      domain: 'frequency',
      values: Float64Array.from(gigahertz, (value) => Math.round(value * 1e9)),
      convention: settings.timeConvention ?? 'exp(+iwt)',
    },
    samples,
    reference,
    calibration: { kind: 'opposite-receiver' },
    region: { min: [-HALF_REGION, -HALF_REGION, 0], max: [HALF_REGION, HALF_REGION, 0] },
    warnings: stated || settings.physics ? [] : [assumed],
  };
}
