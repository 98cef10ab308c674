import { describe, expect, it } from 'vitest';
import { InputError } from '../../solver/common/input-error.ts';
import { DESCRIBED_KINDS } from '../../solver/formats/description/antenna-kinds.ts';
import { inspectFile } from '../../solver/formats/inspect.ts';
import { loadScan } from '../../solver/formats/load-scan.ts';
import { checkAntennas } from '../../solver/scan/check-antennas.ts';
import { npy } from './support/array-files.ts';
import { expectRefusal, firstOf, plain, type Files } from './support/files.ts';
import { description } from './support/text-files.ts';

const HORN = { kind: 'horn', aperture: [0.12, 0.09], length: 0.2 };
const PLANE = { kind: 'plane', x: [0, 0.1, 0.2], y: [0, 0.1], z: 0 };
const FIXED = { kind: 'points', positions: [[0, 0, -0.1]] };
const WAVE = { kind: 'plane-waves', directions: [[0, 0, 1]] };
const REGION = { min: [0, 0, 0.4], max: [0.2, 0.2, 0.6] };
/** Six directions that tell their row: y over x. */
const ROWS = [0, 1, 2, 3, 4, 5].map((row) => [1, row, 0]);

/** Each sample's real part is its place in the file. */
const data = npy(
  '<c8',
  [2, 2, 3],
  Float32Array.from({ length: 24 }, (_, at) => (at % 2 ? 0 : at / 2)),
);
const fileOf = (keys: object, files: Files = {}) =>
  firstOf({
    'a.scan.json': description({ physics: 'vector-3d', polarization: [0, 1, 0], ...keys }),
    'data.npy': data,
    ...files,
  });
const scanOf = (keys: object, files: Files = {}) => loadScan(fileOf(keys, files));
const rowsIn = ({ polarizations }) => plain(ROWS.map((_, row) => polarizations[3 * row + 1] / polarizations[3 * row]));
const source = (traits: object) => ({ sources: { ...FIXED, ...traits } });
const horn = (changes: object) => source({ antenna: { ...HORN, ...changes } });

describe('the antennas of a description', () => {
  it('add no key to a scan that states none, whose hash would change', async () => {
    const { sources, receivers } = await scanOf({});
    expect([Object.keys(sources), Object.keys(receivers)]).toEqual([['kind'], ['kind', 'x', 'y', 'z']]);
  });

  it.each(DESCRIBED_KINDS)('may be of the kind $kind', async ({ kind, dimensions }) => {
    const sizes = Object.entries(dimensions).map(([name, { count }]) => [name, count === 1 ? 0.1 : [0.1, 0.08]]);
    const antenna = { kind, ...Object.fromEntries(sizes) };
    expect((await scanOf({ receivers: { ...PLANE, antenna } })).receivers.antenna).toStrictEqual(antenna);
  });

  it('take a boresight in the antenna or beside it', async () => {
    for (const keys of [horn({ boresight: [3, 0, 4] }), source({ antenna: HORN, boresight: [3, 0, 4] })]) {
      const { antenna, boresight } = (await scanOf(keys)).sources;
      expect([antenna, boresight]).toStrictEqual([HORN, [0.6, 0, 0.8]]);
    }
  });

  it('keep their polarizations when a plane is sorted', async () => {
    const scan = await scanOf(
      {
        polarization: undefined,
        sources: { kind: 'monostatic', polarizations: ROWS },
        receivers: { ...PLANE, x: [0.1, 0.2, 0], y: [0.1, 0], polarizations: { file: 'p.csv' } },
      },
      { 'p.csv': `x,y,z\n${ROWS.join('\n')}\n` },
    );
    const places = plain(scan.samples.subarray(0, 12)).filter((_, at) => at % 2 === 0);
    expect(places).toEqual([5, 3, 4, 2, 0, 1]);
    expect([rowsIn(scan.sources), rowsIn(scan.receivers)]).toEqual([places, places]);
    expect(Math.hypot(...scan.receivers.polarizations.subarray(0, 3))).toBeCloseTo(1, 12);
  });

  it('need the one polarization only for a side without a list', async () => {
    const listed = { polarization: undefined, receivers: { ...PLANE, polarizations: ROWS } };
    expect(rowsIn((await scanOf(listed)).receivers)).toEqual([0, 1, 2, 3, 4, 5]);
    await expectRefusal(scanOf({ ...listed, sources: FIXED }), /key polarization: .*missing.*for the sources/);
    const lit = await scanOf({ ...listed, sources: { ...WAVE, polarizations: [[2, 0, 0]] } });
    expect(plain(lit.sources.polarizations)).toEqual([1, 0, 0]);
  });

  it('have polarizations in the plane for te-2d, and none for a scalar field', async () => {
    const flat = await scanOf({ physics: 'te-2d', ...source({ polarizations: [[0, -2]] }) });
    expect(plain(flat.sources.polarizations)).toEqual([0, -1, 0]);
    for (const physics of ['scalar-3d', 'tm-2d']) {
      const { sources, warnings } = await scanOf({ physics, ...source({ polarizations: [[0, 0, 1]] }) });
      expect(sources).not.toHaveProperty('polarizations');
      expect(warnings).toEqual([expect.stringMatching(/sources.polarizations were ignored/)]);
    }
  });

  it('may be a pair on one carriage, with a channel for each position', async () => {
    const sources = { kind: 'carriage', offset: [-0.15, 0, 0], antenna: HORN, polarizations: ROWS };
    const scan = await scanOf({ sources, receivers: { ...PLANE, x: [0.2, 0.1, 0], antenna: { kind: 'dipole' } } });
    expect(plain(scan.sources.positions).slice(0, 6)).toEqual([-0.15, 0, 0, -0.05, 0, 0]);
    expect(plain(scan.receivers.positions).slice(0, 6)).toEqual([0, 0, 0, 0.1, 0, 0]);
    expect([plain(scan.channels.source), plain(scan.channels.receiver)]).toEqual(Array(2).fill([0, 1, 2, 3, 4, 5]));
    expect(plain(scan.samples).slice(0, 6)).toEqual([2, 0, 1, 0, 0, 0]);
    expect(rowsIn(scan.sources)).toEqual([2, 1, 0, 5, 4, 3]);
    expect([scan.sources.antenna, scan.receivers.antenna]).toEqual([HORN, { kind: 'dipole' }]);
  });

  it('can be stated where the files place them, or a setting moves them', async () => {
    const sweep = '# GHz S RI R 50\n1 1 0\n2 1 1\n';
    const keys = { sources: undefined, receivers: { antenna: HORN }, data: { file: 'sweeps' } };
    const placed = await scanOf(keys, { 'sweeps/x0mm_y0mm.s1p': sweep, 'sweeps/x10mm_y0mm.s1p': sweep });
    expect(placed.receivers).toMatchObject({ kind: 'plane', antenna: HORN });
    const moved = await loadScan(fileOf(horn({})), { illumination: [0, 0, -2] });
    expect([plain(moved.sources.positions), moved.sources.antenna]).toEqual([[0, 0, -2], HORN]);
  });

  it('may stand closer to a loose region than they are wide', async () => {
    const near = { sources: { kind: 'monostatic', antenna: HORN }, region: { ...REGION, min: [0, 0, 0.02] } };
    expect((await scanOf(near)).sources.antenna).toEqual(HORN);
  });

  it('may be polarized along z in a ring, where they face the centre', async () => {
    const positions = ROWS.map((_, step) => [Math.cos(step), Math.sin(step), 0.5]);
    const ring = { receivers: { kind: 'points', positions, antenna: HORN }, region: REGION, polarization: [0, 0, 1] };
    const files = { 'data.npy': npy('<c8', [2, 6], new Float32Array(24)) };
    const scan = await scanOf({ ...ring, data: { file: 'data.npy', axes: ['frequency', 'receiver'] } }, files);
    expect(scan.polarization).toEqual([0, 0, 1]);
  });

  it('are shown by inspect', async () => {
    const { scan } = await inspectFile(fileOf({ ...horn({}), receivers: { ...PLANE, polarizations: ROWS } }));
    expect(scan).toMatchObject({ sources: { count: 1, antenna: HORN }, receivers: { count: 6, polarizations: true } });
  });

  it.each([
    [horn({ kind: 'vivaldi' }), /sources.antenna.kind: it is "vivaldi", but must be "dipole", "horn"/],
    [horn({ kind: 'tabulated' }), /sources.antenna.kind: it is "tabulated"/],
    [source({ antenna: 'horn' }), /sources.antenna: it is "horn", but must be an object/],
    [horn({ length: undefined }), /sources.antenna.length: the key is missing/],
    [horn({ length: 0 }), /sources.antenna.length: it is 0, but must be above 0/],
    [horn({ aperture: [0.1, -0.1] }), /sources.antenna.aperture.1: it is -0.1, but must be above 0/],
    [horn({ aperture: [0.1] }), /sources.antenna.aperture: .* a list of 2/],
    [horn({ aperture: [11.9, 9.7] }), /sources.antenna.aperture: .*20 times the shortest wavelength.*in metres/],
    [horn({ length: 187 }), /sources.antenna.length: .*in metres/],
    [
      { ...horn({ aperture: [1.2, 1] }), region: REGION },
      /sources.antenna.aperture: .*distance to the region.*in metres/,
    ],
    [horn({ boresight: [0, 0, 0] }), /sources.antenna.boresight: .*cannot be zero/],
    [source({ boresight: [0, 1] }), /sources.boresight: .*three numbers/],
    [source({ antenna: { ...HORN, boresight: [0, 0, 1] }, boresight: [1, 0, 0] }), /sources.boresight: .*keep one/],
    [
      { receivers: { ...PLANE, polarizations: ROWS.slice(1) } },
      /receivers.polarizations: it gives 5 directions, but there are 6/,
    ],
    [{ receivers: { ...PLANE, polarizations: ROWS.with(2, [0, 0, 0]) } }, /receivers.polarizations: row 3 .*zero/],
    [{ physics: 'te-2d', ...source({ polarizations: [[0, 0, 1]] }) }, /sources.polarizations: .*x-y plane/],
    [{ ...horn({}), polarization: [0, 0, 1] }, /polarization: .*along the boresight.*faces along z/],
    [
      source({ antenna: HORN, boresight: [1, 0, 0], polarizations: [[-1, 0, 0]] }),
      /sources.polarizations: .*boresight/,
    ],
    [
      {
        sources: { kind: 'monostatic', antenna: HORN },
        receivers: { ...PLANE, polarizations: ROWS.with(1, [0, 0, 1]) },
      },
      /receivers.polarizations: .*boresight of the antenna at \(0.1, 0, 0\)/,
    ],
    [{ sources: { ...WAVE, polarizations: [[0, 0, 1]] } }, /sources.polarizations: .*travel of plane wave 1/],
    [{ sources: { ...WAVE, antenna: HORN } }, /sources.antenna: plane waves have no antenna/],
    [{ sources: { ...WAVE, boresight: [0, 0, 1] } }, /sources.boresight: plane waves have no/],
    [{ sources: { kind: 'carriage' } }, /sources.offset: the key is missing/],
    [{ sources: { antenna: HORN } }, /sources.kind: the key is missing/],
    [{ sources: { positions: [[0, 0, 0]] } }, /sources.kind: the key is missing/],
    [{ sources: { kind: 'horn' } }, /sources.kind: .*must be "points", "plane-waves", "monostatic" or "carriage"$/],
  ])('are refused by file and key where they cannot exist: %j', (keys, message) =>
    expectRefusal(scanOf(keys), new RegExp(`a.scan.json, key ${message.source}`)),
  );
});

describe('the antennas of a scan built in code', () => {
  it.each([
    [{ antenna: { kind: 'vivaldi' } }, /^key sources.antenna.kind: it is "vivaldi"/],
    [{ antenna: { ...HORN, length: NaN } }, /^key sources.antenna.length: it is NaN/],
    [{ antenna: { ...HORN, aperture: 0.1 } }, /^key sources.antenna.aperture: .*list of 2/],
    [{ boresight: [0, 0, Infinity] }, /^key sources.boresight: .*finite/],
    [{ polarizations: Float64Array.of(0, 1, 0) }, /^key sources.polarizations: it gives 1 direction, but there are 6/],
  ])('are checked alike: %j', async (traits, message) => {
    const scan = await scanOf({});
    const check = () => checkAntennas({ ...scan, sources: { ...scan.sources, ...traits } });
    expect(check).toThrow(InputError);
    expect(check).toThrow(message);
  });
});
