/** One real unknown of a fit, as a view on the plain data that hold it. */
export interface Parameter<Owner> {
  name: string;
  read(owner: Owner): number;
  /** A copy of the owner with this value. */
  write(owner: Owner, value: number): Owner;
  /** The largest sensible change in one step of a fit. It also puts unknowns of different units on one scale. */
  step: number;
  lower: number;
  upper: number;
  /** A Gaussian belief held before any data. */
  prior?: { mean: number; deviation: number };
}

/** The parameters of a part, as parameters of the whole that holds it. */
export function lifted<Whole, Part, Extra>(
  parameters: (Parameter<Part> & Extra)[],
  partOf: (whole: Whole) => Part,
  withPart: (whole: Whole, part: Part) => Whole,
): (Parameter<Whole> & Omit<Extra, 'read' | 'write'>)[] {
  return parameters.map((parameter) => ({
    ...parameter,
    read: (whole: Whole) => parameter.read(partOf(whole)),
    write: (whole: Whole, value: number) => withPart(whole, parameter.write(partOf(whole), value)),
  }));
}

/** The same for a part that is a property. */
export function ofProperty<Whole, Key extends keyof Whole>(
  key: Key,
  parameters: Parameter<Whole[Key]>[],
): Parameter<Whole>[] {
  return lifted(
    parameters,
    (whole: Whole) => whole[key],
    (whole, part) => ({ ...whole, [key]: part }),
  );
}

type Limits = Pick<Parameter<unknown>, 'step' | 'lower' | 'upper' | 'prior'>;

/** How a quantity maps to the number that a fit varies, chosen so that the field is nearly linear in that number. */
export interface Scale {
  forward(quantity: number): number;
  back(value: number): number;
}

export const LINEAR: Scale = { forward: (quantity) => quantity, back: (value) => value };
export const LOGARITHMIC: Scale = { forward: Math.log, back: Math.exp };
export const SQUARED: Scale = { forward: (quantity) => quantity ** 2, back: (value) => Math.sqrt(Math.max(0, value)) };
export const RECIPROCAL: Scale = { forward: (quantity) => 1 / quantity, back: (value) => 1 / value };

/** A number as its own parameter. The limits are on the `scale`. */
export function scalar(name: string, limits: Limits, scale = LINEAR): Parameter<number> {
  return { name, ...limits, read: scale.forward, write: (_, value) => scale.back(value) };
}

/** One entry of a list of numbers. */
export function entry<List extends number[]>(index: number, parameter: Parameter<number>): Parameter<List> {
  return {
    ...parameter,
    read: (list) => parameter.read(list[index]),
    write: (list, value) => list.with(index, parameter.write(list[index], value)) as List,
  };
}

/** The limits of a parameter that is believed to lie near `mean`, and is bounded only by `lower` and `upper`. */
export function believed(mean: number, deviation: number, step: number, lower = -Infinity, upper = Infinity): Limits {
  return { step, lower, upper, prior: { mean, deviation } };
}
