/** Seeded random layered and wet balls with a known answer, before random laboratories or in a cage. All are simulated. */
import { Random } from '../../solver/numerics/random.ts';
import { evenlySpaced } from '../../solver/physics/layouts.ts';
import { permittivityOf } from '../../solver/physics/material/kinds.ts';
import { METAL } from '../../solver/physics/material/metal.ts';
import { materialsOf, roundBody } from '../../solver/physics/shapes/body.ts';
import { cageScan } from '../support/cage.ts';
import { laboratoryScan } from '../support/laboratory.ts';
import { constant, debye, layeredBall, WATER } from '../support/materials.ts';
import { drawFaults, drawRig, LAYOUTS } from './rig-scenes.ts';

const TARGETS = {
  bottle: (between, centre, radius) =>
    layeredBall(
      centre,
      [radius - between(0.003, 0.007), debye({ ...WATER, step: between(55, 75), conductivity: between(0, 0.3) })],
      [radius, constant(between(2.3, 6.5))],
    ),
  hollow: (between, centre, radius) =>
    layeredBall(centre, [radius * between(0.5, 0.85), constant(1)], [radius, constant(between(2.2, 6), 0.01)]),
  'cased metal': (between, centre, radius) =>
    layeredBall(centre, [radius * between(0.25, 0.7), METAL], [radius, constant(between(2, 4.5), 0.01)]),
  cored: (between, centre, radius) =>
    layeredBall(
      centre,
      [radius * between(0.35, 0.7), constant(between(4, 10), 0.03)],
      [radius, constant(between(1.4, 2.6))],
    ),
  wet: (between, centre, radius) =>
    roundBody(
      centre,
      radius,
      debye({
        infinite: between(2.5, 5),
        step: between(2, 12),
        relaxation: between(1.5e9, 1e10),
        conductivity: between(0, 0.1),
      }),
    ),
};
const KINDS = [...Object.keys(TARGETS), 'cage', 'liquid'];

export async function randomStructure(seed, threads = 1) {
  const random = new Random(15_485_863 * seed);
  const between = (low, high) => random.uniform(low, high);
  const [kind, radius, noise] = [KINDS[seed % KINDS.length], between(0.028, 0.042), between(0.01, 0.04)];
  const described = (scan, body, rig, group) => {
    const layers = materialsOf(body).map((own) =>
      own.kind === 'metal' ? 'metal' : (hertz) => permittivityOf(own, hertz).re,
    );
    const band = [scan.sweep.values[0], scan.sweep.values.at(-1)];
    const permittivity = layers[0] === 'metal' ? Infinity : layers[0]((band[0] + band[1]) / 2);
    return { scan, truth: { rig, group, shape: kind, permittivity, layers, band, centre: body.centre } };
  };
  if (kind in TARGETS) {
    const [layout, frequencies] = [LAYOUTS[seed % LAYOUTS.length], evenlySpaced(1e9, 6e9, 26)];
    const body = TARGETS[kind](between, [between(-0.09, 0.09), between(-0.09, 0.09), between(-0.12, -0.08)], radius);
    const { rig, antennas } = drawRig(random, layout, frequencies, false);
    const scan = await laboratoryScan({
      rig,
      frequencies,
      bodies: [body],
      faults: { ...drawFaults(random), antennas },
      noise,
      seed,
      threads,
    });
    return described(scan, body, layout, kind === 'wet' ? 'Wet, from one side' : 'Layered, from one side');
  }
  const centre = [0, 1, 2].map(() => between(-0.012, 0.012));
  const cables = [between(0, 0.2), between(0, 6e-11)];
  const setting =
    kind === 'cage'
      ? {
          frequencies: evenlySpaced(2e9, 6e9, 9),
          bodies: [TARGETS[['cored', 'hollow', 'cased metal'][seed % 3]](between, centre, radius)],
        }
      : {
          frequencies: evenlySpaced(6e8, 2e9, 8),
          radius: 0.09,
          background: { permittivity: between(15, 28), lossTangent: between(0.2, 0.4) },
          bodies: [
            layeredBall(
              centre,
              [radius * between(0.3, 0.5), constant(between(38, 58), 0.3)],
              [radius, constant(between(7, 13), 0.25)],
            ),
          ],
        };
  return described(
    (await cageScan({ ...setting, cables, noise, seed })).scan,
    setting.bodies[0],
    kind,
    'Layered, all round',
  );
}
