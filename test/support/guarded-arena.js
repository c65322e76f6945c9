// The arena of the debug build (`npm run test:debug`). Each allocation lies between guard bytes,
// which are checked when its scope ends, and starts out as NaN, so that a read before a write shows.
import { F64, withArena as withPlainArena } from '../../bindings/wasm/arena.js';

export { Arena, F64 } from '../../bindings/wasm/arena.js';

/** Doubles on each side: a cache line, which keeps the alignment. */
const GUARD = 8;
const PATTERN = -1.2345678901234567e123;

export function withArena(work) {
  return withPlainArena((arena) => {
    const allocate = arena.allocate.bind(arena);
    const blocks = [];
    arena.allocate = (count) => {
      if (!(Number.isInteger(count) && count >= 0)) throw new Error(`Allocated ${count} doubles.`);
      const start = allocate(count + 2 * GUARD) / F64 + GUARD;
      arena.heap
        .fill(PATTERN, start - GUARD, start + count + GUARD)
        .fill(NaN, start, start + count);
      blocks.push([start, count]);
      return start * F64;
    };
    const result = work(arena);
    const { heap } = arena;
    blocks.forEach(([start, count], index) => {
      for (let i = 0; i < GUARD; i++) {
        if (heap[start - 1 - i] === PATTERN && heap[start + count + i] === PATTERN) continue;
        throw new Error(`A write went outside allocation ${index}, of ${count} doubles.`);
      }
    });
    return result;
  });
}
