import { lifted } from '../../common/parameter.ts';
import { axesIn, centreParameter, lengthParameter, type Shaped, type ShapeKind } from './shape-kind.ts';

/** In 2D, a circle. It is the one shape that the exact series models. */
export interface Round {
  kind: 'sphere';
}

export const sphere: ShapeKind<Round> = {
  distance:
    ({ half: [radius] }, dimensions) =>
    (u, v, w) =>
      Math.sqrt(u * u + v * v + (dimensions === 2 ? 0 : w * w)) - radius,
  rounding: () => [1, 1, 1],
  parameters: (_, limits) => [
    ...axesIn(limits).map((axis) => centreParameter<Round>(axis, limits)),
    ...lifted(
      [lengthParameter('radius', 0.15, limits)],
      ({ half }: Shaped<Round>) => half[0],
      (body, radius): Shaped<Round> => ({ ...body, half: [radius, radius, radius] }),
    ),
  ],
  name: (_, dimensions) => (dimensions === 2 ? 'circle' : 'sphere'),
};
