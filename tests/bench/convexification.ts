/** The figures of docs/convexification.md and docs/focus.md, as Markdown: `node tests/bench/convexification.ts [PART...]`. */
import { join } from 'node:path';
import { Journal } from '../../solver/common/journal.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { loadScan } from '../../solver/formats/load-scan.ts';
import { parseParameters } from '../../solver/method.ts';
import { convexifyMovingSource } from '../../solver/papers/planar-backscatter/moving-source-3d/convexify.ts';
import { sourcePathOf } from '../../solver/papers/planar-backscatter/moving-source-3d/source-path.ts';
import { STARTS } from '../../solver/papers/planar-backscatter/shared/parameters.ts';
import {
  laboratoryScan,
  MOVING_SOURCE,
  PLANE_WAVE,
  positionErrors,
} from '../../solver/papers/planar-backscatter/shared/stand-in.ts';
import { convexifyPlaneWave } from '../../solver/papers/planar-backscatter/plane-wave-3d/convexify.ts';
import { loadMethod } from '../../solver/methods/registry.ts';
import { Complex } from '../../solver/common/complex.ts';
import { norm } from '../../solver/numerics/linear/dense.ts';
import { Random } from '../../solver/numerics/random.ts';
import { median } from '../../solver/numerics/statistics.ts';
import { evenlySpaced } from '../../solver/physics/layouts.ts';
import { prepareScan } from '../../solver/scan/prepare.ts';

const [MOVING, PLANE] = ['moving-source-3d', 'plane-wave-3d'];
const REFERENCE_SCANS = [
  ['moving-source/wood-scalar', MOVING, [0.06, -0.03, -0.155], 4],
  ['moving-source/plastic', MOVING, [-0.08, 0.05, -0.13], 2.5],
  ['moving-source/wood', MOVING, [0.06, -0.03, -0.15], 5.5],
  ['moving-source/water', MOVING, [0.02, 0.07, -0.14], 23.8],
  ['plane-wave/block', PLANE, [0.04, -0.02, -0.15], 4.5],
  ['plane-wave/u-shape', PLANE, [-0.05, 0.03, -0.16], 4],
  ['plane-wave/buried-block', PLANE, [0.07, 0.04, -0.14], 9],
  ['plane-wave/buried-puck', PLANE, [-0.06, -0.05, -0.13], 2.9],
];

const load = (path, kind = 'simulated') =>
  loadScan(join(import.meta.dirname, `../../../shared/data/${kind}/${path}.scan.json`));
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const millimetres = (metres) => (1000 * metres).toFixed(0);
const percent = (share) => `${Number((100 * share).toPrecision(2))}%`;
const pairsOf = (items) => items.flatMap((a, rank) => items.slice(0, rank).map((b) => [a, b]));

function header(...titles) {
  console.log();
  row(...titles);
  row(...titles.map(() => '---'));
}

async function timed(id, scan) {
  const method = await loadMethod(id);
  const before = process.cpuUsage();
  const result = await method.run(scan, parseParameters(method, {}), quietContext());
  const { user, system } = process.cpuUsage(before);
  return { ...result, seconds: (user + system) / 1e6 };
}

async function convexify(scan, settings) {
  const path = sourcePathOf(scan);
  const journal = new Journal();
  const estimate = await (path
    ? convexifyMovingSource(scan, path, settings, journal, quietContext())
    : convexifyPlaneWave(scan, 0, settings, journal, quietContext()));
  return { ...estimate, chosen: journal.chosen };
}

/** Balls of ε 2 to 24 and radius 25 to 55 mm, anywhere within 20 cm of the axis; scalar and vector in turn. */
async function spheres() {
  header('Method', 'Sweep, GHz', 'Front face, mm', 'Sideways, mm', 'Depth, mm', 'Within 20 and 30 mm');
  const rigs = [
    [MOVING, MOVING_SOURCE, evenlySpaced(1e9, 10e9, 37)],
    [PLANE, PLANE_WAVE, evenlySpaced(1e9, 10e9, 37)],
    [PLANE, PLANE_WAVE, evenlySpaced(1e9, 4e9, 13)],
    [PLANE, PLANE_WAVE, evenlySpaced(1e9, 4e9, 13), { permittivity: 4, surfaceZ: -0.22 }],
  ];
  for (const [id, sources, frequencies, ground] of rigs) {
    const random = new Random(11);
    const errors = [];
    for (let seed = 0; seed < 24; seed++) {
      const [permittivity, radius] = [2 * 12 ** (seed / 23), random.uniform(0.025, 0.055)];
      const centre = [random.uniform(-0.2, 0.2), random.uniform(-0.2, 0.2), radius + random.uniform(-0.2, -0.05)];
      const ball = { centre, radius, material: new Complex(permittivity, seed % 3 ? 0 : permittivity / 10) };
      const scan = laboratoryScan(sources, ball, {
        frequencies,
        ground,
        seed,
        physics: seed % 2 ? 'vector-3d' : 'scalar-3d',
      });
      const { objects, chosen } = await convexify(await prepareScan(scan, {}, new Journal()), {});
      errors.push([Math.abs(chosen.frontFace - centre[2] + radius), ...positionErrors(objects[0].centre, centre)]);
    }
    const columns = [0, 1, 2].map((column) => errors.map((error) => error[column]));
    const within = errors.filter(([, sideways, depth]) => sideways <= 0.02 && depth <= 0.03).length;
    const spreads = columns.map((all) => `${millimetres(median(all))}, ${millimetres(Math.max(...all))}`);
    row(id, `1–${frequencies.at(-1) / 1e9}${ground ? ', in ε = 4' : ''}`, ...spreads, `${within} of ${errors.length}`);
  }
}

/** How far apart the five starts end. Maps are compared by their contrast, with that of the usual start as the unit. */
async function starts() {
  header('Scan', 'Settings', 'λ', 'Starts that end within 1%', 'Worst map', 'Centres apart, mm');
  const [wood, block] = [REFERENCE_SCANS[0], REFERENCE_SCANS[4]];
  const trials = [
    [wood, 'default', {}, [0, 1.1, 4]],
    [wood, 'echo not scaled', { reflectionLimit: 0.9 }, [0, 1.1, 4]],
    [wood, 'paper', { preset: 'paper' }, [0, 1.1]],
    [block, 'default', {}, [0, 3]],
    [block, 'paper', { preset: 'paper' }, [0, 3]],
  ];
  for (const [[path, , [x, y]], name, settings, lambdas] of trials) {
    const box = { regionMin: [x - 0.2, y - 0.2, -0.2], regionMax: [x + 0.2, y + 0.2, 0.2] };
    const scan = await prepareScan(await load(path), box, new Journal());
    for (const lambda of lambdas) {
      const ends = [];
      for (const start of STARTS) ends.push(await convexify(scan, { ...settings, bandwidth: 0, lambda, start }));
      const maps = ends.map(
        ({ map }) => norm(map.map((c, cell) => c - ends[0].map[cell])) / norm(ends[0].map.map((c) => c - 1)),
      );
      const centres = pairsOf(ends).map(([a, b]) =>
        Math.hypot(...positionErrors(a.objects[0].centre, b.objects[0].centre)),
      );
      const agreeing = STARTS.filter((_, rank) => maps[rank] < 0.01).length;
      row(
        path.split('/')[1],
        name,
        lambda,
        `${agreeing} of ${STARTS.length}`,
        percent(Math.max(...maps)),
        millimetres(Math.max(...centres)),
      );
    }
  }
}

async function comparison() {
  header('Scan', 'True ε', 'Method', 'ε', 'ε error', 'Sideways, mm', 'Depth, mm', 'Misfit', 'Verdict', 'CPU seconds');
  for (const [path, convexification, centre, truth] of REFERENCE_SCANS) {
    for (const id of [convexification, 'auto']) {
      const { objects, misfit, verdict, seconds } = await timed(id, await load(path));
      const [{ permittivity = NaN, centre: found }] = objects;
      const errors = [percent(permittivity / truth - 1), ...positionErrors(found, centre).map(millimetres)];
      row(
        path.split('/')[1],
        truth,
        id,
        permittivity.toFixed(2),
        ...errors,
        misfit.toFixed(2),
        verdict,
        seconds.toFixed(1),
      );
    }
  }
}

async function measured() {
  header('Scan', 'Method', 'Strongest object, mm', 'Sharpest layer, mm', 'CPU seconds');
  const paths = ['letter-r/letter-r', 'foam-panel/foam-panel', 'breast-phantom/B0_P3', 'sandbox/sandbox'];
  for (const [path, id] of [...paths.map((path) => [path, 'focus']), ['sandbox/sandbox', PLANE]]) {
    const { objects, stages, seconds } = await timed(id, await load(path, 'measured'));
    const sharpest = stages.find(({ name }) => name === 'focus')?.figures.sharpestZ;
    row(
      path.split('/')[0],
      id,
      objects[0].centre.map(millimetres).join(', '),
      sharpest ? millimetres(sharpest) : '',
      seconds.toFixed(1),
    );
  }
}

const PARTS = { measured, spheres, starts, comparison };
const asked = process.argv.slice(2);
for (const part of asked.length ? asked : Object.keys(PARTS)) await PARTS[part]();
