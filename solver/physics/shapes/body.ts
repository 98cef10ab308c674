import { boxAround, vectorFrom, type Box, type Vector3 } from '../../common/grid.ts';
import { dot3 } from '../../numerics/vector3.ts';
import type { Material } from '../material/kinds.ts';
import { shapeKindOf, type Shape } from './kinds.ts';
import { axesOf, type Shaped } from './shape-kind.ts';

/** A target that a few numbers describe. Plain data. */
export interface Body extends Shaped<Shape> {
  /** Of the whole body, or of its core where it has a shell. */
  material: Material;
  shell?: Shell;
}

export interface Shell {
  /** The same all round, as a share of the body's least half-length. */
  thickness: number;
  material: Material;
}

/** Homogeneous bodies, each within the next: the core, and the whole body made of its shell's material. */
export function layersOf({ shell, ...body }: Body, dimensions: number): Body[] {
  if (!shell) return [body];
  const depth = shell.thickness * Math.min(...body.half.slice(0, dimensions));
  const half = vectorFrom((axis) =>
    axis < dimensions || body.shape.kind === 'sphere' ? body.half[axis] - depth : body.half[axis],
  );
  return [
    { ...body, half },
    { ...body, material: shell.material },
  ];
}

/** The core's first. */
export function materialsOf({ material, shell }: Body): Material[] {
  return shell ? [material, shell.material] : [material];
}

export function roundBody(centre: Vector3, radius: number, material: Material): Body {
  return { centre, half: [radius, radius, radius], rotation: [0, 0, 0], shape: { kind: 'sphere' }, material };
}

/** A rounded box with its own axes along the scan's. */
export function solidBody(centre: Vector3, half: Vector3, rounding: number, material: Material): Body {
  const shape: Shape = { kind: 'solid', rounding: [rounding, rounding, rounding] };
  return { centre, half, rotation: [0, 0, 0], shape, material };
}

export function holdsMetal({ material }: Body): boolean {
  return material.kind === 'metal';
}

export function boundsOf(bodies: Body[]): Box {
  const boxes = bodies.map((body) => {
    const axes = axesOf(body);
    const rounding = shapeKindOf(body.shape).rounding?.(body.shape);
    const curved = vectorFrom((own) => body.half[own] * (rounding?.[own] ?? 0));
    const straight = vectorFrom((own) => body.half[own] - curved[own]);
    const size = vectorFrom((axis) => {
      const lean = vectorFrom((own) => Math.abs(axes[own][axis]));
      return 2 * (dot3(lean, straight) + Math.hypot(...lean.map((share, own) => share * curved[own])));
    });
    return boxAround(body.centre, size);
  });
  return {
    min: vectorFrom((axis) => Math.min(...boxes.map((box) => box.min[axis]))),
    max: vectorFrom((axis) => Math.max(...boxes.map((box) => box.max[axis]))),
  };
}
