/** The memory that all threads share, and the WebAssembly kernels that work in it. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** The exports of solver/runtime/kernels. Arrays are addresses in the heap; lengths are in blocks of four complex numbers. */
export interface Kernels {
  addScaled(out: number, a: number, re: number, im: number, b: number, blocks: number): void;
  addProducts(out: number, a: number, b: number, blocks: number): void;
  scale(a: number, re: number, im: number, blocks: number): void;
  conjugate(out: number, factor: number, a: number, blocks: number): void;
  dot(out: number, a: number, b: number, blocks: number): void;
  energy(a: number, blocks: number): number;
  product(out: number, a: number, b: number, rows: number, inner: number, blocks: number): void;
  rowProducts(out: number, a: number, b: number, rowsA: number, rowsB: number, blocks: number): void;
  pairProducts(out: number, a: number, b: number, pairs: number, count: number, blocks: number): void;
  spreadPairs(a: number, weights: number, b: number, pairs: number, count: number, blocks: number): void;
  tensorTimes(
    out: number,
    vector: number,
    componentStride: number,
    tensor: number,
    partStride: number,
    blocks: number,
    components: number,
    signX: number,
    signZ: number,
  ): void;
  convolve(plan: number, out: number, field: number, work: number): void;
  convolutionWorkBytes(plan: number): number;
  dipoleFields(
    out: number,
    points: number,
    blocks: number,
    dipoles: number,
    count: number,
    kRe: number,
    kIm: number,
    pX: number,
    pY: number,
    pZ: number,
    components: number,
    dimensions: number,
  ): number;
  expandRays(out: number, rays: number, count: number, top: number, recurrence: number, work: number): void;
  addCoupled(out: number, scalars: number, entries: number, count: number, weights: number): void;
  sumOverOrders(out: number, stride: number, a: number, b: number, top: number, families: number): void;
}

interface WasmMemory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

/** Node's types leave WebAssembly out. */
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => WasmMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

/** What a thread needs to join the heap. */
export interface SharedHeap {
  memory: WasmMemory;
  module: object;
}

const PAGE = 65536;
/** Pages that are never touched cost nothing, while each growth makes the engine collect garbage. */
const [FIRST_PAGES, MOST_PAGES] = [4096, 65536];
/** The kernels were optimised on the promise that the first kibibyte is unused. Words: lock, top, free lists. */
const HEADER = 1024;
const [LOCK, TOP, FREE_LISTS] = [0, 1, 2];
const FIRST_ADDRESS = 4096;
/** Each allocation starts with a cache line that holds its size class and, while it is free, the next free one. */
const PREFIX = 64;

let state: (SharedHeap & { kernels: Kernels; buffer: SharedArrayBuffer; header: Uint32Array }) | undefined;

export function joinHeap(shared: SharedHeap): NonNullable<typeof state> {
  const { exports } = new WebAssembly.Instance(shared.module, { env: { memory: shared.memory } });
  const { buffer } = shared.memory;
  state = { ...shared, kernels: exports, buffer, header: new Uint32Array(buffer, HEADER, 512) };
  return state;
}

function heap(): NonNullable<typeof state> {
  if (state) return state;
  const build = (name: string): Buffer =>
    readFileSync(createRequire(import.meta.url).resolve(`#dist/kernels/${name}.wasm`));
  const fused = build('fused');
  const module = new WebAssembly.Module(WebAssembly.validate(fused) ? fused : build('plain'));
  return joinHeap({
    module,
    memory: new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES, shared: true }),
  });
}

export function sharedHeap(): SharedHeap {
  const { memory, module } = heap();
  return { memory, module };
}

export function kernels(): Kernels {
  return heap().kernels;
}

/** A buffer that reaches `end`. Growing by nothing makes another thread's growth visible here. */
function bufferTo(end: number): SharedArrayBuffer {
  const current = heap();
  if (end > current.buffer.byteLength) {
    current.memory.grow(0);
    current.buffer = current.memory.buffer;
  }
  return current.buffer;
}

export function floatsAt(address: number, count: number): Float32Array {
  return new Float32Array(bufferTo(address + 4 * count), address, count);
}

function wordsAt(address: number, count: number): Uint32Array {
  return new Uint32Array(bufferTo(address + 4 * count), address, count);
}

function locked<T>(work: (header: Uint32Array) => T): T {
  const { header } = heap();
  while (Atomics.compareExchange(header, LOCK, 0, 1) !== 0);
  try {
    return work(header);
  } finally {
    Atomics.store(header, LOCK, 0);
  }
}

/** Sizes are rounded up to half an octave, so that freed space is soon used again. */
function allocate(bytes: number): number {
  const sizeClass = Math.ceil(2 * Math.log2(Math.max(bytes, PREFIX)));
  return locked((header) => {
    let start = header[FREE_LISTS + sizeClass];
    if (start) {
      header[FREE_LISTS + sizeClass] = wordsAt(start, 2)[1];
      return start + PREFIX;
    }
    start = header[TOP] || FIRST_ADDRESS;
    const end = start + PREFIX * (1 + Math.ceil(2 ** (sizeClass / 2) / PREFIX));
    if (!(end < MOST_PAGES * PAGE)) throw new Error('the solver has used up its 4 GB; reduce the region or the band');
    const pages = bufferTo(end).byteLength / PAGE;
    const missing = Math.ceil(end / PAGE) - pages;
    if (missing > 0) heap().memory.grow(Math.min(MOST_PAGES - pages, Math.max(missing, Math.ceil(pages / 4))));
    header[TOP] = end;
    wordsAt(start, 1)[0] = sizeClass;
    return start + PREFIX;
  });
}

function free(address: number): void {
  locked((header) => {
    const prefix = wordsAt(address - PREFIX, 2);
    prefix[1] = header[FREE_LISTS + prefix[0]];
    header[FREE_LISTS + prefix[0]] = address - PREFIX;
  });
}

/** Owns pieces of the heap, and frees them together: `using arena = new Arena()`. */
export class Arena implements Disposable {
  private addresses: number[] = [];

  /** The address of `bytes` bytes that hold anything. */
  scratch(bytes: number): number {
    const address = allocate(bytes);
    this.addresses.push(address);
    return address;
  }

  zeros(bytes: number): number {
    const address = this.scratch(bytes);
    wordsAt(address, Math.ceil(bytes / 4)).fill(0);
    return address;
  }

  words(values: ArrayLike<number>): number {
    const address = this.scratch(4 * values.length);
    wordsAt(address, values.length).set(values);
    return address;
  }

  /** Gives up all its pieces, as plain data, for an arena in another thread to `adopt`. */
  surrender(): number[] {
    return this.addresses.splice(0);
  }

  adopt(addresses: number[]): void {
    this.addresses = this.addresses.concat(addresses);
  }

  [Symbol.dispose](): void {
    this.surrender().forEach(free);
  }
}
