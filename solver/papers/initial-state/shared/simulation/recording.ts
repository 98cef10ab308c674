import type { Grid } from '../../../../common/grid.ts';
import { elementCount } from '../../../../common/named-arrays.ts';
import { alongAxis } from '../../../../numerics/linear/matrix.ts';
import { nodesAlong } from '../../../../numerics/grid/node-grid.ts';
import { Random } from '../../../../numerics/random.ts';
import { evenNodes, type Stencil, stencilAt, stencilMatrix } from '../../../../numerics/grid/stencils.ts';
import { AXIS_NAMES } from '../../../shared/axes.ts';
import { realArray, withRelativeNoise, type Simulation } from '../../../shared/simulation.ts';
import type { GridMap } from '../../../../method.ts';

const STENCIL_WIDTH = 6;

/** Where and when the boundary is watched. */
export interface Survey {
  grid: Grid;
  duration: number;
  samples: number;
}

function stencilNear(nodes: Float64Array, place: number, derivative: number): Stencil {
  return stencilAt(
    nodes,
    place,
    nodes.findIndex((node) => node > place) - STENCIL_WIDTH / 2,
    STENCIL_WIDTH,
    derivative,
  );
}

/** The Cauchy data of a simulation, read off the simulator's own grid by interpolation. */
export class Recording {
  private readonly survey: Survey;
  private readonly shape: number[];
  private readonly values: Float64Array;
  private readonly fluxes: Float64Array;

  constructor(survey: Survey, components = 1) {
    const { grid, samples } = survey;
    this.survey = survey;
    this.shape = [...(components > 1 ? [components] : []), 2 * grid.shape.length, ...grid.shape.slice(1), samples];
    this.values = new Float64Array(elementCount(this.shape));
    this.fluxes = new Float64Array(this.values.length);
  }

  /** What records one component, which the simulator holds on `nodes` along each axis. */
  probe(nodes: Float64Array[], component = 0): (field: Float64Array, sample: number) => void {
    const { grid, samples } = this.survey;
    const [[n], places] = [grid.shape, nodes.map((_, axis) => nodesAlong(grid, axis))];
    const along = nodes.map((own, axis) =>
      stencilMatrix(
        Array.from(places[axis], (place) => stencilNear(own, place, 0)),
        own.length,
      ),
    );
    // Four rows: the value at each end, then the slope at each end.
    const across = nodes.map((own, axis) =>
      stencilMatrix(
        [0, 1].flatMap((derivative) => [0, n - 1].map((end) => stencilNear(own, places[axis][end], derivative))),
        own.length,
      ),
    );
    return (field, sample) => {
      nodes.forEach((_, axis) => {
        let slabs = alongAxis(
          across[axis],
          field,
          nodes.slice(0, axis).reduce((size, own) => size * own.length, 1),
        );
        along.forEach((matrix, other) => {
          if (other !== axis) slabs = alongAxis(matrix, slabs, other > axis ? 4 * n ** (other - 1) : n ** other);
        });
        const [stride, points] = [n ** axis, slabs.length / 4];
        for (let at = 0; at < 2 * points; at++) {
          const [end, point] = [Math.floor(at / points), at % points];
          const from = (4 * Math.floor(point / stride) + end) * stride + (point % stride);
          const to = (2 * (component * nodes.length + axis) * points + at) * samples + sample;
          this.values[to] = slabs[from];
          this.fluxes[to] = (2 * end - 1) * slabs[from + 2 * stride];
        }
      });
    };
  }

  /** The arrays of a file, with the papers' noise drawn from a seed. */
  withNoise(level: number, truth: GridMap): (seed: number) => Simulation {
    const { grid, duration, samples } = this.survey;
    return (seed) => {
      const random = new Random(seed);
      const arrays = [
        ...grid.shape.map((_, axis) => realArray(AXIS_NAMES[axis], nodesAlong(grid, axis))),
        realArray('t', evenNodes(samples, duration / (samples - 1))),
        realArray('u', withRelativeNoise(this.values, level, random), this.shape),
        realArray('flux', withRelativeNoise(this.fluxes, level, random), this.shape),
      ];
      return { arrays, truth };
    };
  }
}
