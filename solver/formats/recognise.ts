import { InputError } from '../common/input-error.ts';
import { latin1 } from './binary.ts';
import { readBytes, siblingOf, statOf } from './file-access.ts';
import { fresnelDatabaseOf } from './fresnel-rows.ts';
import { looksLikeTouchstone } from './network/touchstone-header.ts';
import { NPY_MAGIC } from './npy.ts';
import { looksLikeDt1, looksLikeDzt, segyIsLittleEndian } from './radar/signatures.ts';
import { looksLikeText, narrowText } from './text/encoding.ts';

export const FORMAT_TITLES = {
  description: 'Scan description',
  folder: 'Folder of files',
  fresnel: 'Institut Fresnel scan',
  touchstone: 'Touchstone network file',
  citi: 'CITI network file',
  table: 'Text table',
  npy: 'NumPy array',
  npz: 'NumPy archive',
  mat5: 'MATLAB v5 file',
  mat73: 'MATLAB v7.3 file',
  hdf5: 'HDF5 file',
  dzt: 'GSSI radar line',
  dt1: 'Sensors & Software radar line',
  mala: 'MALÅ radar line',
  segy: 'SEG-Y radar line',
} as const;

export type Format = keyof typeof FORMAT_TITLES;

const HEAD_BYTES = 1 << 16;
const HDF5_MAGIC = '\x89HDF\r\n\x1a\n';

/** Other things that people open by mistake, by how they begin. */
const STRANGERS: [start: string, what: string][] = [
  ['\x1f\x8b', 'compressed with gzip; unpack it first'],
  ['\xd0\xcf\x11\xe0', 'an Excel or Word document; save it as CSV'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['%PDF-', 'a PDF document'],
  ['version https://git-lfs', 'a Git LFS pointer; fetch the file itself'],
];

/** What a file with no readable header was probably meant to be. */
const EXTENSIONS = new Map(
  Object.entries({
    npy: 'NPY',
    npz: 'NPZ',
    mat: 'MAT v5 or v7.3',
    h5: 'HDF5',
    dzt: 'DZT',
    sgy: 'SEG-Y',
    segy: 'SEG-Y',
    seg: 'SEG-Y',
  }),
);

function bySignature(head: Uint8Array): Format | undefined {
  const has = (magic: string, at = 0): boolean => latin1(head, at, at + magic.length) === magic;
  if (has(NPY_MAGIC)) return 'npy';
  if (has('PK\x03\x04')) return 'npz';
  if (has('MATLAB 7.3')) return 'mat73';
  if (has('MATLAB 5.0') || has('\0\x01IM', 124) || has('\x01\0MI', 124)) return 'mat5';
  return [0, 512, 1024, 2048, 4096, 8192, 16384, 32768].some((at) => has(HDF5_MAGIC, at)) ? 'hdf5' : undefined;
}

function asText(narrow: Uint8Array, file: string): Format {
  const start = latin1(narrow, 0, 8192);
  if (/^\s*\{/.test(start.replace(/^[ \t]*\/\/.*/gm, ''))) return 'description';
  if (/^[ \t]*CITIFILE\b/im.test(start)) return 'citi';
  if (/^[ \t]*NUMBER OF PTS\/TRC\s*=/im.test(start)) return 'dt1';
  if (
    /^[ \t]*SAMPLES\s*:/im.test(start) &&
    /^[ \t]*(FREQUENCY|TIMEWINDOW)\s*:/im.test(start) &&
    /^[ \t]*(ANTENNA|LAST TRACE|DISTANCE)/im.test(start)
  )
    return 'mala';
  if (looksLikeTouchstone(narrow, file)) return 'touchstone';
  return fresnelDatabaseOf(narrow, file) ? 'fresnel' : 'table';
}

/** The format of a file, from its first bytes. Only bare samples and the notes beside a radar line are known by their name. */
function formatOf(head: Uint8Array, file: string): Format {
  if (head.length === 0) throw new InputError('the file is empty', { file });
  const signed = bySignature(head);
  if (signed) return signed;
  const extension = /\.(\w+)$/.exec(file)?.[1].toLowerCase() ?? '';
  const bare = extension === 'rd3' || extension === 'rd7';
  if (bare && siblingOf(file, ['rad'])) return 'mala';
  if (/^dz[gx]$/.test(extension) && siblingOf(file, ['dzt'])) return 'dzt';
  if (extension === 'cor' && siblingOf(file, ['rad'])) return 'mala';
  const stranger = STRANGERS.find(([start]) => latin1(head, 0, start.length) === start);
  if (stranger) throw new InputError(`it is ${stranger[1]}`, { file });
  if (looksLikeDzt(head)) return 'dzt';
  if (looksLikeDt1(head)) return 'dt1';
  if (segyIsLittleEndian(head) !== undefined && !looksLikeText(narrowText(head.subarray(3200, 3600)))) return 'segy';
  const narrow = narrowText(head);
  if (looksLikeText(narrow)) return asText(narrow, file);
  if (extension === 'dt1') return 'dt1';
  if (bare) return 'mala';
  const meant = EXTENSIONS.get(extension);
  throw new InputError(
    meant
      ? `it has no whole ${meant} header: it is truncated, damaged, or in another format`
      : 'it is in no format that can be read',
    { file },
  );
}

export function recognise(path: string): Format {
  return statOf(path).isDirectory() ? 'folder' : formatOf(readBytes(path, HEAD_BYTES), path);
}
