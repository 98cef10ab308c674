import type { AntennaKind } from './antenna-kind.ts';

/** A small dipole; in scalar physics a point source, and in 2D a line source. */
export const dipole: AntennaKind<{ kind: 'dipole' }> = {
  title: 'dipole',
  dimensions: {},
  elements: () => [{ across: 0, along: 0, ahead: 0, re: 1, im: 0 }],
  parameters: () => [],
};
