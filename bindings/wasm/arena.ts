import { WellposedError } from '../core/error.js';
import { MAX_WASM_BYTES, RETAINED_WASM_BYTES } from '../core/limits.js';
import type { Samples } from '../core/types.js';
import type { Kernels } from './generated/kernels.js';
import { dropKernels, getKernels } from './instance.js';

/** A byte offset into Wasm memory. It is valid until its scope ends. */
export type Pointer = number;

/** Bytes in a double. */
export const F64 = 8;

const PAGE = 65536;
const CACHE_LINE = 64;

let innermost: Arena | undefined;
let heap: Float64Array = /* @__PURE__ */ new Float64Array(0);

/** A bump allocator over Wasm memory, in doubles. Get one from `withArena`. */
export class Arena {
  readonly kernels: Kernels;
  private top: Pointer;

  constructor(outer: Arena | undefined) {
    this.kernels = getKernels();
    this.top = outer ? outer.top : this.kernels.heapBase();
  }

  /**
   * All of memory: the double at a pointer is `heap[pointer / F64]`. An allocation, or a user's
   * callback that calls the library, can detach it, so never hold it across either.
   */
  get heap(): Float64Array {
    if (heap.length === 0) heap = new Float64Array(this.kernels.memory.buffer);
    return heap;
  }

  /** Room for `count` doubles with arbitrary contents, aligned to a cache line. */
  allocate(count: number): Pointer {
    if (this !== innermost) throw new Error('Only the innermost arena may allocate.');
    const pointer = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    const end = pointer + count * F64;
    if (end > this.heap.byteLength) this.growTo(end);
    this.top = end;
    return pointer;
  }

  /** Room for `count` doubles, all zero. */
  zeros(count: number): Pointer {
    const pointer = this.allocate(count);
    this.heap.fill(0, pointer / F64, pointer / F64 + count);
    return pointer;
  }

  /** Allocates a copy of the values. */
  put(values: Samples): Pointer {
    const pointer = this.allocate(values.length);
    this.write(pointer, values);
    return pointer;
  }

  write(pointer: Pointer, values: Samples): void {
    this.heap.set(values, pointer / F64);
  }

  /** A window on memory, as short-lived as `heap`. */
  view(pointer: Pointer, count: number): Float64Array {
    return this.heap.subarray(pointer / F64, pointer / F64 + count);
  }

  /** A copy that outlives the scope. */
  take(pointer: Pointer, count: number): Float64Array {
    return this.heap.slice(pointer / F64, pointer / F64 + count);
  }

  private growTo(bytes: number): void {
    const size = this.heap.byteLength;
    const tooLarge = (cause?: unknown): WellposedError => {
      const need = `This problem needs at least ${Math.ceil(bytes / 2 ** 20)} MiB of working memory`;
      const message = `${need}, more than is available. Split it or use fewer points.`;
      return new WellposedError('too-large', message, { cause });
    };
    if (bytes > MAX_WASM_BYTES) throw tooLarge();
    const target = Math.min(Math.max(bytes, 1.25 * size), MAX_WASM_BYTES);
    try {
      this.kernels.memory.grow(Math.ceil((target - size) / PAGE));
    } catch (cause) {
      throw tooLarge(cause);
    }
    heap = new Float64Array(this.kernels.memory.buffer);
  }
}

/**
 * Runs `work` with an arena, and frees what it allocated when it returns or throws.
 * Scopes nest, so `work` may call back into the library.
 */
export function withArena<Result>(work: (arena: Arena) => Result): Result {
  const outer = innermost;
  innermost = new Arena(outer);
  try {
    return work(innermost);
  } finally {
    innermost = outer;
    if (!outer && heap.byteLength > RETAINED_WASM_BYTES) {
      dropKernels();
      heap = new Float64Array(0);
    }
  }
}
