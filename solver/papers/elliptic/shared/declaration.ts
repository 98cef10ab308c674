/** What the two elliptic methods declare alike. */
import { z } from 'zod';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { formulaParameter } from '../../shared/formulas.ts';
import type { ArrayLayout, MemoryEstimate } from '../../../method.ts';

/** How a paper writes its problem: sign · div(A∇u) + F = source, and g is A∇u · ν or else ∇u · ν. */
export interface Convention {
  sign: 1 | -1;
  conormal: boolean;
}

export const CONTRACTION: Convention = { sign: 1, conormal: true };
export const NEWTON: Convention = { sign: -1, conormal: false };

export function ellipticLayouts({ conormal }: Convention): ArrayLayout[] {
  const arrays: ArrayLayout['arrays'] = [
    { name: 'x', shape: ['n'], help: 'the nodes along x, from side to side' },
    { name: 'y', shape: ['n'], help: 'the nodes along y' },
    { name: 'f', shape: [4, 'n'], help: 'u on the sides of least x, greatest x, least y and greatest y' },
    { name: 'g', shape: [4, 'n'], help: `${conormal ? 'A∇u' : '∇u'} · ν on the same sides, with ν outward` },
    { name: 'source', shape: ['n', 'n'], optional: true, help: 'the right-hand side, [y][x], in place of a formula' },
  ];
  return [{ name: 'Cauchy data', arrays, limits: { n: [8, 300] } }];
}

export const ellipticParameters = z.object({
  F: formulaParameter('0', 'The nonlinearity, in x, y, s = u, p1 = ∂u/∂x and p2 = ∂u/∂y'),
  source: formulaParameter('0', 'The right-hand side, in x and y'),
  a11: formulaParameter('1', 'The xx entry of the symmetric matrix A, in x and y'),
  a12: formulaParameter('0', 'The xy entry of A'),
  a22: formulaParameter('1', 'The yy entry of A'),
  smooth: z.boolean().default(true).meta({ description: 'Whether to take the noise off f and g first' }),
  lambda: z.number().min(0).max(5).default(0).meta({
    description: 'Strength of the Carleman weight, which rises by exp(2 · lambda) across the domain',
  }),
  penalty: z
    .number()
    .min(0)
    .default(1e-5)
    .meta({ description: 'Weight of the second derivatives, relative to the equation' }),
  tolerance: z.number().positive().default(1e-6).meta({ description: 'Stop once a step changes u by this share' }),
  iterations: z.int().min(1).max(500).default(30).meta({ description: 'The most steps to take' }),
});

export type EllipticSettings = z.output<typeof ellipticParameters>;

/** The band of 3n entries for each of n² nodes, here and in the kernels' heap. */
export function ellipticMemory({ lengths: { n } }: CheckedArrays): MemoryEstimate {
  return { bytes: 2 * 24 * n ** 3 + 3000 * n ** 2, reduce: 'the number of nodes' };
}
