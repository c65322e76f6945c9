import { type Arena, F64, type Pointer, withArena } from './arena.js';

/**
 * A matrix on a grid whose nodes are numbered down each line of `rows`. Entry
 * 9 i + 3 (p + 1) + q + 1 couples node i to the one p lines along and q rows down.
 */
export type NinePoint = Float64Array;

/** Vectors side by side in Wasm memory: a row of `stride` doubles for each node. */
export interface Block {
  readonly pointer: Pointer;
  readonly stride: number;
}

/** The kernels take this many vectors in a pass. */
const PASS = 8;

/** Calls `visit` with each entry of a matrix that is not zero. */
function forEachEntry(
  matrix: NinePoint,
  rows: number,
  visit: (node: number, other: number, slot: number) => void,
): void {
  const offsets = offsetsOf(rows);
  for (let node = 0; 9 * node < matrix.length; node++) {
    for (let slot = 0; slot < 9; slot++) {
      if (matrix[9 * node + slot] !== 0) visit(node, node + offsets[slot], slot);
    }
  }
}

/** How far each slot's node is from the row's own. */
export function offsetsOf(rows: number): number[] {
  return [-rows, 0, rows].flatMap((line) => [line - 1, line, line + 1]);
}

export function transposeNinePoint(matrix: NinePoint, rows: number): NinePoint {
  const flipped = new Float64Array(matrix.length);
  forEachEntry(matrix, rows, (node, other, slot) => {
    flipped[9 * other + 8 - slot] = matrix[9 * node + slot];
  });
  return flipped;
}

/** Products and banded solves with nine-point matrices. Get one from `withGridSystem`. */
export class GridSystem {
  private readonly arena: Arena;
  private readonly rows: number;
  private readonly isFixed: Uint8Array;
  private readonly band: Pointer;
  private readonly matrix: Pointer;
  private readonly vectors: Block[];
  private factored?: NinePoint;

  constructor(arena: Arena, rows: number, isFixed: Uint8Array) {
    this.arena = arena;
    this.rows = rows;
    this.isFixed = isFixed;
    this.band = arena.allocate(isFixed.length * (2 * rows + 3));
    this.matrix = arena.allocate(9 * isFixed.length);
    this.vectors = [this.block(1), this.block(1)];
  }

  /** A block of zeros. */
  block(vectors: number): Block {
    const stride = vectors === 1 ? 1 : PASS * Math.ceil(vectors / PASS);
    return { pointer: this.arena.zeros(this.isFixed.length * stride), stride };
  }

  /** A window on a block, which any allocation or user's callback may detach. */
  view({ pointer, stride }: Block): Float64Array {
    return this.arena.view(pointer, this.isFixed.length * stride);
  }

  /** out = p a + q b. */
  combine(out: Block, p: number, a: Block, q: number, b: Block): void {
    const length = this.isFixed.length * out.stride;
    this.arena.kernels.vectorScale(length, out.pointer, p, a.pointer);
    this.arena.kernels.vectorAddScaled(length, out.pointer, out.pointer, q, b.pointer);
  }

  /** out -= matrix x, for at least the first `count` vectors. */
  subtract(out: Block, matrix: NinePoint, x: Block, count = x.stride): void {
    const { arena, rows, isFixed } = this;
    arena.write(this.matrix, matrix);
    const blocks = [x.pointer, out.pointer, x.stride, wholePasses(x, count)] as const;
    arena.kernels.subtractNinePoint(isFixed.length, rows, this.matrix, ...blocks);
  }

  /** matrix x, for one vector. */
  times(matrix: NinePoint, x: Float64Array): Float64Array {
    const [from, to] = this.vectors;
    this.view(from).set(x);
    this.view(to).fill(0);
    this.subtract(to, matrix, from);
    this.combine(from, -1, to, 0, to);
    return this.view(from).slice();
  }

  /**
   * Factors a matrix whose fixed nodes' rows are taken as those of the identity. The same array
   * is not factored twice in a row. Returns false unless every pivot is positive.
   */
  factor(matrix: NinePoint): boolean {
    if (matrix === this.factored) return true;
    const { arena, rows, isFixed } = this;
    const reach = rows + 1;
    const { heap } = arena;
    const start = this.band / F64;
    heap.fill(0, start, start + isFixed.length * (2 * reach + 1));
    forEachEntry(matrix, rows, (node, other, slot) => {
      const entry = isFixed[node] ? Number(node === other) : matrix[9 * node + slot];
      heap[start + 2 * reach * node + reach + other] = entry;
    });
    const isFactored = arena.kernels.factorGridBand(isFixed.length, reach, this.band) === 1;
    this.factored = isFactored ? matrix : undefined;
    return isFactored;
  }

  /** Solves in place with the last factors, for at least the first `count` vectors. */
  solve(x: Block, count = x.stride): void {
    const block = [x.pointer, x.stride, wholePasses(x, count)] as const;
    this.arena.kernels.solveGridBand(this.isFixed.length, this.rows + 1, this.band, ...block);
  }

  /** The solution for one right-hand side. */
  solveVector(rhs: Float64Array): Float64Array {
    const [x] = this.vectors;
    this.view(x).set(rhs);
    this.solve(x);
    return this.view(x).slice();
  }
}

function wholePasses({ stride }: Block, count: number): number {
  return Math.min(stride, PASS * Math.ceil(count / PASS));
}

/** Runs `work` with a system for a grid. `isFixed` has an entry for each node. */
export function withGridSystem<Result>(
  rows: number,
  isFixed: Uint8Array,
  work: (system: GridSystem) => Result,
): Result {
  return withArena((arena) => work(new GridSystem(arena, rows, isFixed)));
}
