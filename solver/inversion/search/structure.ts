/** What a body may have beyond one constant material, and the starts that lead from one structure to another. */
import { dielectricOf } from '../../physics/material/dielectric.ts';
import { isDispersive, permittivityOf, type Material } from '../../physics/material/kinds.ts';
import { METAL } from '../../physics/material/metal.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import { holdsMetal, materialsOf, type Body } from '../../physics/shapes/body.ts';
import { topOf, type Observations } from '../observations.ts';
import { LAYERS } from '../policy.ts';

/** 0 for a homogeneous body of a constant material. Dispersion in a layer adds 1, and a shell adds 2. */
export function complexityOf(body: Body): number {
  return materialsOf(body).filter(isDispersive).length + (body.shell ? 2 : 0);
}

const middleOf = (observations: Observations): number =>
  Math.sqrt(observations.sweep[0].frequency * topOf(observations));

/** A first guess at a material: a dense one is taken to be mostly water, and any other to be as lossy as its host. */
export function likelyMaterial(permittivity: number, observations: Observations): Material {
  const [frequency, host] = [middleOf(observations), hostPermittivity(observations.rig)];
  const lossTangent = host.im / host.re;
  if (permittivity < LAYERS.water.from || lossTangent > 0) return { kind: 'dielectric', permittivity, lossTangent };
  const relaxation = LAYERS.water.relaxation / frequency;
  return { kind: 'debye', frequency, permittivity, relaxationLoss: 1 / relaxation, conductionLoss: 0, relaxation };
}

/** A lossy constant material with each relaxation tried; a dispersive one as a constant. */
function otherDispersions(material: Material, observations: Observations): Material[] {
  const frequency = middleOf(observations);
  const value = permittivityOf(material, frequency);
  if (value === 'metal') return [];
  if (isDispersive(material)) return [dielectricOf(value)];
  const relaxationLoss = value.im / value.re;
  if (relaxationLoss < LAYERS.leastLoss) return [];
  return LAYERS.relaxations.map((relaxation) => ({
    kind: 'debye',
    frequency,
    permittivity: value.re,
    relaxationLoss,
    conductionLoss: 0,
    relaxation,
  }));
}

/** The body with the dispersion of one layer put in or taken out. */
export function withOtherDispersion(body: Body, observations: Observations): Body[] {
  const { shell } = body;
  return [
    ...otherDispersions(body.material, observations).map((material) => ({ ...body, material })),
    ...(shell
      ? otherDispersions(shell.material, observations).map((material) => ({ ...body, shell: { ...shell, material } }))
      : []),
  ];
}

/** A fit that cannot reach metal makes its core dense and lossy instead, so metal is always tried in its place. */
export function withMetalCore(body: Body): Body[] {
  return body.shell && !holdsMetal(body) ? [{ ...body, material: METAL }] : [];
}

/** A homogeneous body as the core of a thin shell. */
export function cased(body: Body): Body[] {
  return LAYERS.casings.thicknesses.flatMap((thickness) =>
    LAYERS.casings.shells.map((permittivity): Body => {
      const depth = (thickness / (1 - thickness)) * Math.min(...body.half);
      const half: Body['half'] = [body.half[0] + depth, body.half[1] + depth, body.half[2] + depth];
      return { ...body, half, shell: { thickness, material: { kind: 'dielectric', permittivity, lossTangent: 0 } } };
    }),
  );
}

/** A homogeneous body as a shell around nothing, around metal, and around something denser. */
export function cored(body: Body, observations: Observations): Body[] {
  const value = permittivityOf(body.material, middleOf(observations));
  if (value === 'metal') return [];
  const { thickness, denser } = LAYERS.solid;
  // A hollow body shows less contrast than its wall has, and a filled one more.
  const shellOf = (factor: number): Body['shell'] => ({
    thickness,
    material: dielectricOf({ re: 1 + factor * (value.re - 1), im: 0 }),
  });
  return [
    { ...body, material: dielectricOf({ re: 1, im: 0 }), shell: shellOf(1.5) },
    { ...body, material: METAL, shell: shellOf(0.5) },
    { ...body, material: dielectricOf(value.scaled(denser / 2)), shell: shellOf(0.5) },
  ];
}
