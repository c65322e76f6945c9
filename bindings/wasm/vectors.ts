import type { Samples } from '../core/types.js';
import { type Arena, F64, type Pointer, withArena } from './arena.js';

declare const vectorBrand: unique symbol;

/** A vector that stays in Wasm memory. Only the `VectorSpace` that made it can use it. */
export type Vector = Pointer & { readonly [vectorBrand]: true };

/** Writes the image of one vector into another, which must be a different one. */
export type Operator = (from: Vector, to: Vector) => void;

/** Arithmetic on vectors of one length, for iterations that are driven from TypeScript. */
export class VectorSpace {
  /** For the kernel wrappers only. */
  readonly arena: Arena;
  readonly size: number;

  constructor(arena: Arena, size: number) {
    this.arena = arena;
    this.size = size;
  }

  /** A new vector: a copy of the values, or zeros. */
  create(values?: Samples): Vector {
    return (values ? this.arena.put(values) : this.arena.zeros(this.size)) as Vector;
  }

  write(vector: Vector, values: Samples): void {
    this.arena.write(vector, values);
  }

  /** A copy that the caller owns. */
  read(vector: Vector): Float64Array {
    return this.arena.take(vector, this.size);
  }

  clear(vector: Vector): void {
    this.arena.view(vector, this.size).fill(0);
  }

  copy(out: Vector, a: Vector): void {
    this.arena.heap.copyWithin(out / F64, a / F64, a / F64 + this.size);
  }

  dot(a: Vector, b: Vector): number {
    return this.arena.kernels.vectorDot(this.size, a, b);
  }

  /** The Euclidean norm. It is finite only if every entry is. */
  norm(a: Vector): number {
    return this.arena.kernels.vectorNorm(this.size, a);
  }

  /** out = factor a. */
  scale(out: Vector, factor: number, a: Vector): void {
    this.arena.kernels.vectorScale(this.size, out, factor, a);
  }

  /** out = a + factor b. */
  addScaled(out: Vector, a: Vector, factor: number, b: Vector): void {
    this.arena.kernels.vectorAddScaled(this.size, out, a, factor, b);
  }

  /** w -= factor q, and returns w · next. */
  subtractThenDot(w: Vector, factor: number, q: Vector, next: Vector): number {
    return this.arena.kernels.vectorSubtractThenDot(this.size, w, factor, q, next);
  }

  /** The largest |d[i]| / max(|a[i]|, |b[i]|), where 0 / 0 counts as 0. */
  relativeSize(d: Vector, a: Vector, b: Vector = a): number {
    return this.arena.kernels.vectorRelativeSize(this.size, d, a, b);
  }
}

/** Runs `work` with vectors of the given length, which last until it returns or throws. */
export function withVectors<Result>(size: number, work: (space: VectorSpace) => Result): Result {
  return withArena((arena) => work(new VectorSpace(arena, size)));
}
