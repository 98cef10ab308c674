/**
 * The wave v = u − u₁ that a medium c adds to the wave u₁ of c = 1, in c u_tt = Δu: c v_tt − Δv = −(c − 1) ∂ₜ²u₁.
 * Leapfrog with a fourth-order Laplacian, in single precision, with its exact adjoint.
 */
import type { Grid } from '../../../common/grid.ts';
import { floatsAt, kernels, type Arena, type Kernels } from '../../../runtime/heap.ts';
import { GHOSTS, writeRule } from './walls.ts';

/** The exports of solver/runtime/kernels/waves.ts. */
type WaveKernels = Kernels & Record<'leapfrog' | 'refract' | 'correlate', (...addressesAndSizes: number[]) => void>;

/** A weighted sum of v at some nodes, each given by its indices along the grid's axes. */
export type Sensor = [place: number[], weight: number][];

export interface BoxLayout {
  /** c is given on its nodes, but taken as 1 on the boundary, and also next to it if there is no margin. */
  grid: Grid;
  /** Nodes added on each side, with an absorbing wall beyond. With 0, v is zero on the grid's boundary. */
  margin: number;
  timeStep: number;
  sensors: Sensor[];
}

/** The longest stable time step where c is nowhere below `least`. */
export function stableStep({ spacing }: Grid, least: number): number {
  return 0.97 * Math.sqrt((0.75 * least) / spacing.reduce((sum, step) => sum + step ** -2, 0));
}

export class WaveBox {
  private readonly arena: Arena;
  private readonly layout: BoxLayout;
  private readonly kernels = kernels() as WaveKernels;
  /** Nodes of the box outside the grid, and of the grid outside the block, on each side. */
  private readonly outside: number;
  private readonly inset: number;
  private readonly shape: number[];
  /** Numbers in a field on the box, with room for the kernels to overrun. */
  private readonly size: number;
  /** In bytes: the strides of the box; and the width, rows and sheets of the block of the grid's inner nodes. */
  private readonly strides: number[];
  private readonly block: number[];
  private readonly blockStart: number;
  private readonly blockSize: number;
  /** (Δt / h)² / 12 for each axis. */
  private readonly weights: number[];
  /** The sensors' terms. `cell` is the node's place in the medium, or −1 outside the block. */
  private readonly taps: { sensor: number; node: number; cell: number; weight: number }[];
  private medium: Float64Array = new Float64Array(0);
  private readonly rule: number;
  private readonly fields: number[];
  private readonly speed: number;
  private readonly nothing: number;
  private readonly scratch: number;
  private readonly sum: number;
  /** Δt² u_tt on the block at each recorded step. */
  private readonly accelerations: number[] = [];

  constructor(arena: Arena, layout: BoxLayout) {
    const { grid, margin, timeStep, sensors } = layout;
    this.arena = arena;
    this.layout = layout;
    [this.outside, this.inset] = margin > 0 ? [margin + GHOSTS, 1] : [GHOSTS - 1, 2];
    this.shape = grid.shape.map((count) => count + 2 * this.outside);
    const [width, rows, sheets] = grid.shape.map((count) => count - 2 * this.inset);
    this.size = this.shape[0] * this.shape[1] * this.shape[2] + 8;
    this.strides = [4 * this.shape[0], 4 * this.shape[0] * this.shape[1]];
    this.block = [16 * Math.ceil(width / 4), rows, sheets];
    this.blockStart = 4 * this.nodeAt([this.inset, this.inset, this.inset]);
    this.blockSize = (this.block[0] / 4) * this.block[1] * this.block[2];
    this.weights = grid.spacing.map((step) => (timeStep / step) ** 2 / 12);
    const moves = (place: number[]): boolean =>
      margin > 0 || place.every((index, axis) => index % (grid.shape[axis] - 1) !== 0);
    this.taps = sensors.flatMap((terms, sensor) =>
      terms
        .filter(([place]) => moves(place))
        .map(([place, weight]) => {
          const inBlock = place.every((index, axis) => index >= this.inset && index < grid.shape[axis] - this.inset);
          const cell = inBlock ? place[0] + grid.shape[0] * (place[1] + grid.shape[1] * place[2]) : -1;
          return { sensor, node: this.nodeAt(place), cell, weight };
        }),
    );
    this.fields = [0, 1].map(() => arena.scratch(4 * this.size));
    [this.speed, this.nothing, this.scratch, this.sum] = [0, 1, 2, 3].map(() => arena.zeros(4 * this.blockSize));
    this.rule = arena.zeros(12 * this.size);
    writeRule(floatsAt(this.rule, 3 * this.size), this.shape, grid.spacing, timeStep, margin > 0);
  }

  /** Copies values on the grid to where the kernels can use them as a drive, Δt² ∂ₜ²u₁. */
  load(values: ArrayLike<number>, address = this.arena.zeros(4 * this.blockSize)): number {
    const packed = floatsAt(address, this.blockSize);
    this.forEachRow((from, to, count) => {
      for (let i = 0; i < count; i++) packed[to + i] = values[from + i];
    });
    return address;
  }

  /** Starts from rest, in the medium c. */
  reset(medium: Float64Array): void {
    this.medium = medium;
    floatsAt(this.speed, this.blockSize).fill(1);
    this.load(
      medium.map((c) => 1 / c),
      this.speed,
    );
    this.clear();
  }

  /** Takes one step under a loaded drive, and adds the sensors' readings after it to `traces`. */
  step(drive: number, traces: Float64Array, acceleration = this.scratch): void {
    this.advance(drive, acceleration);
    const field = floatsAt(this.fields[0], this.size);
    for (const { sensor, node, weight } of this.taps) traces[sensor] += weight * field[node];
  }

  /** v at the sensors as [time][sensor], from the start and after each drive. It keeps what `gradient` needs. */
  record(medium: Float64Array, drives: number[]): Float64Array {
    const { length } = this.layout.sensors;
    const traces = new Float64Array((drives.length + 1) * length);
    this.reset(medium);
    drives.forEach((drive, at) => {
      this.accelerations[at] ??= this.arena.scratch(4 * this.blockSize);
      this.step(drive, traces.subarray((at + 1) * length, (at + 2) * length), this.accelerations[at]);
    });
    return traces;
  }

  /** The gradient in c of `adjointSource` · traces, at the last `record`. The scheme is symmetric, so it runs backwards. */
  gradient(adjointSource: Float64Array, gradient: Float64Array): void {
    const { taps, medium, blockStart, sum } = this;
    const { sensors } = this.layout;
    const packed = floatsAt(sum, this.blockSize).fill(0);
    this.clear();
    for (let at = adjointSource.length / sensors.length - 1; at > 0; at--) {
      this.advance(this.nothing, this.scratch);
      const field = floatsAt(this.fields[0], this.size);
      for (const { sensor, node, cell, weight } of taps) {
        field[node] += (weight * adjointSource[at * sensors.length + sensor]) / (cell < 0 ? 1 : medium[cell]);
      }
      this.kernels.correlate(
        sum,
        this.fields[0] + blockStart,
        this.accelerations[at - 1],
        ...this.block,
        ...this.strides,
      );
    }
    gradient.fill(0);
    this.forEachRow((from, to, count) => {
      for (let i = 0; i < count; i++) gradient[from + i] = -packed[to + i];
    });
  }

  private clear(): void {
    for (const field of this.fields) floatsAt(field, this.size).fill(0);
  }

  private advance(drive: number, acceleration: number): void {
    const { strides, weights, blockStart, size } = this;
    const [next, now] = this.fields.reverse();
    this.kernels.leapfrog(
      next,
      now,
      this.rule,
      4 * size,
      GHOSTS * strides[1],
      strides[1] * (this.shape[2] - GHOSTS),
      ...strides,
      ...weights,
    );
    this.kernels.refract(
      next + blockStart,
      now + blockStart,
      this.speed,
      drive,
      acceleration,
      ...this.block,
      ...strides,
      ...weights,
    );
  }

  private nodeAt([i, j, k]: number[]): number {
    const { outside, shape } = this;
    return i + outside + shape[0] * (j + outside + shape[1] * (k + outside));
  }

  /** Visits the rows of the block, with where each starts on the grid and in a packed array. */
  private forEachRow(visit: (from: number, to: number, count: number) => void): void {
    const [nx, ny, nz] = this.layout.grid.shape;
    const { inset } = this;
    for (let k = inset, to = 0; k < nz - inset; k++) {
      for (let j = inset; j < ny - inset; j++, to += this.block[0] / 4)
        visit(inset + nx * (j + ny * k), to, nx - 2 * inset);
    }
  }
}
