import { InputError } from '../../common/input-error.ts';
import { shapeInWords, type ArrayInput, type NumericArray } from '../../common/named-arrays.ts';
import type { Ramp } from '../../numerics/grid/ramp.ts';
import type { ArrayLayout, DeclaredArray } from '../../method.ts';
import { lengthsOf, matchLayout } from './match-layout.ts';

/** How far a sample may lie from its place on an even axis, in steps. Text files round their axes. */
const EVEN_WITHIN = 0.05;

/** A file's arrays, known to be finite and to have the shapes of one of a method's layouts. */
export class CheckedArrays {
  /** The name of the layout that the file has. */
  readonly layout: string;
  /** The named lengths of that layout. */
  readonly lengths: Record<string, number> = {};
  private readonly file: string;
  private readonly arrays = new Map<string, { declared: DeclaredArray; stored: NumericArray }>();

  constructor(input: ArrayInput, layouts: ArrayLayout[]) {
    const { layout, found } = matchLayout(input, layouts);
    this.layout = layout.name;
    this.file = input.name;
    for (const [declared, stored] of found) {
      this.checkShape(declared, stored, layout.limits);
      this.checkValues(declared, stored);
      this.arrays.set(declared.name, { declared, stored });
    }
  }

  has(name: string): boolean {
    return this.arrays.has(name);
  }

  /** A copy of an array in C order; interleaved if it is declared complex, however it was stored. */
  values(name: string): Float64Array {
    const array = this.arrays.get(name);
    if (!array) throw new Error(`the layout ${this.layout} has no array ${name}`);
    const { values, complex } = array.stored;
    if (complex === Boolean(array.declared.complex)) return Float64Array.from(values);
    if (complex) return Float64Array.from({ length: values.length / 2 }, (_, index) => values[2 * index]);
    return Float64Array.from({ length: 2 * values.length }, (_, index) => (index % 2 ? 0 : values[index / 2]));
  }

  /** A vector that must rise strictly. */
  ascending(name: string): Float64Array {
    const values = this.values(name);
    const at = values.findIndex((value, index) => index > 0 && value <= values[index - 1]);
    if (at > 0) throw this.fault(name, `it must rise, but entry ${at + 1} is ${values[at]} after ${values[at - 1]}`);
    return values;
  }

  /** A vector that must rise in equal steps. */
  axis(name: string): Ramp {
    const values = this.ascending(name);
    const [start, count] = [values[0], values.length];
    const step = (values[count - 1] - start) / (count - 1);
    const at = values.findIndex((value, index) => Math.abs(value - start - index * step) > EVEN_WITHIN * step);
    if (at >= 0) throw this.fault(name, `its steps must be equal, but entry ${at + 1} is ${values[at]}`);
    return { start, step, count };
  }

  /** The error to throw for a fault in one of the arrays. */
  fault(name: string, cause: string): InputError {
    return new InputError(cause, { file: this.file, place: `array ${name}` });
  }

  private checkShape({ name, shape }: DeclaredArray, stored: NumericArray, limits: ArrayLayout['limits']): void {
    const lengths = lengthsOf(stored, shape.length);
    const wanted = shape.map((length) => (length in this.lengths ? `${length} (${this.lengths[length]})` : length));
    const fits =
      lengths.length === shape.length &&
      shape.every((length, axis) => {
        if (typeof length === 'string') this.lengths[length] ??= lengths[axis];
        return lengths[axis] === (this.lengths[length] ?? length);
      });
    if (!fits) {
      const found = `${stored.shape.length > 0 ? 'its shape' : 'it'} is ${shapeInWords(stored.shape)}`;
      throw this.fault(name, `${found}, but must be ${wanted.join(' × ') || 'one number'}`);
    }
    for (const length of shape.filter((candidate) => candidate in limits)) {
      const [[least, most], actual] = [limits[length], this.lengths[length]];
      if (actual < least || actual > most) {
        throw this.fault(name, `its length ${length} is ${actual}, but must be from ${least} to ${most}`);
      }
    }
  }

  private checkValues(declared: DeclaredArray, { values, complex }: NumericArray): void {
    const lost = values.findIndex((value) => !Number.isFinite(value));
    if (lost >= 0) {
      const entry = Math.floor(lost / (complex ? 2 : 1)) + 1;
      throw this.fault(declared.name, `entry ${entry} is ${values[lost]}, but every entry must be a finite number`);
    }
    if (complex && !declared.complex && values.some((value, index) => index % 2 === 1 && value !== 0)) {
      throw this.fault(declared.name, 'it is complex, but must be real');
    }
  }
}
