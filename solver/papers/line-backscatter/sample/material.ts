import { Complex } from '../../../common/complex.ts';
import { LOGARITHMIC, ofProperty, scalar, type Parameter } from '../../../common/parameter.ts';

/** Each law frees more terms of one formula. They are in order of how many. */
export const LAWS = ['constant', 'conductive', 'Debye', 'Cole-Cole'] as const;
export type Law = (typeof LAWS)[number];

export const DENSEST = 200;

/** Frequencies are given as vacuum wavenumbers. */
export interface Material {
  law: Law;
  /** ε∞ and its loss tangent. */
  permittivity: number;
  lossTangent: number;
  /** σ/(cε₀), in 1/m. */
  conduction: number;
  /** Δε, the wavenumber of the relaxation, and Cole and Cole's α. */
  strength: number;
  relaxation: number;
  broadening: number;
}

export function constantMaterial(permittivity: number, lossTangent: number): Material {
  return { law: 'constant', permittivity, lossTangent, conduction: 0, strength: 0, relaxation: 1, broadening: 0 };
}

/** ε∞ (1 − i tan δ) − iσ/(ωε₀) + Δε / (1 + (iωτ)^(1 − α)), for exp(+iωt). */
export function permittivityAt(material: Material, k: number): Complex {
  const { permittivity, lossTangent, conduction, strength, relaxation, broadening } = material;
  const plain = new Complex(permittivity, -permittivity * lossTangent - conduction / k);
  if (strength === 0) return plain;
  const turn = Complex.polar((k / relaxation) ** (1 - broadening), (Math.PI / 2) * (1 - broadening));
  return plain.plus(turn.shifted(1).inverse().scaled(strength));
}

/** The unknowns of a material's law, in a band from `lowest` to `highest`. */
export function materialParameters(material: Material, lowest: number, highest: number): Parameter<Material>[] {
  const size = permittivityAt(material, (lowest + highest) / 2).abs();
  const term = (key: Exclude<keyof Material, 'law'>, step: number, upper: number): Parameter<Material>[] =>
    ofProperty<Material, typeof key>(key, [scalar(key, { step, lower: 0, upper })]);
  const logarithm = (key: 'permittivity' | 'relaxation', step: number, range: number[]): Parameter<Material>[] =>
    ofProperty<Material, typeof key>(key, [
      scalar(key, { step, lower: Math.log(range[0]), upper: Math.log(range[1]) }, LOGARITHMIC),
    ]);
  const constant = [...logarithm('permittivity', 0.5, [1, DENSEST]), ...term('lossTangent', 0.2, 3)];
  const conduction = term('conduction', 0.1 * size * highest, Infinity);
  const relaxation = [
    ...term('strength', 0.5 * size, DENSEST),
    ...logarithm('relaxation', 1, [Math.max(lowest / 10, highest / 1000), 30 * highest]),
  ];
  return {
    constant,
    conductive: [...constant, ...conduction],
    Debye: [...constant, ...relaxation],
    'Cole-Cole': [...constant, ...relaxation, ...conduction, ...term('broadening', 0.2, 0.8)],
  }[material.law];
}

/** Materials of another law that have nearly the same permittivity at `k`. */
export function recast(material: Material, law: Law, k: number): Material[] {
  // Conduction stays as it is where the new law has it too.
  const conduction = law === 'Cole-Cole' ? material.conduction : 0;
  const { re, im } = permittivityAt({ ...material, conduction: material.conduction - conduction }, k);
  const plain = { ...constantMaterial(re, -im / re), law, conduction };
  if (law === 'constant') return [plain];
  if (law === 'conductive') return [{ ...plain, lossTangent: -im / re / 2, conduction: (-im * k) / 2 }];
  if (material.strength > 0) return [{ ...material, law, ...(law === 'Debye' && { conduction: 0, broadening: 0 }) }];
  // A relaxation above the band, and one in its lower part.
  return [0.3, 3].map((x) => {
    const strength = Math.min(Math.max(-im, 0.01 * re) * (x + 1 / x), 0.9 * (re - 1) * (1 + x * x));
    return { ...plain, lossTangent: 0, permittivity: re - strength / (1 + x * x), strength, relaxation: k / x };
  });
}
