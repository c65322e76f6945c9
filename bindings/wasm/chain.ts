import { type Arena, F64, type Pointer, withArena } from './arena.js';

/** A linear system whose θ step differs at each time. assembly/support/chain.ts has the layout. */
export interface VaryingChain {
  /** An even count. */
  rows: number;
  /** The two rows of each operation, one pair after the other. */
  pairs: Int32Array;
  /** For each time: θ, the rise of row 0 per unit input, then each operation's (a, b). */
  records: Float64Array;
}

/** Doubles in the record of one time. */
export function recordLength({ pairs }: Pick<VaryingChain, 'pairs'>): number {
  return 2 + pairs.length;
}

/** A window on a chain's records, in Wasm memory. */
export class ChainWindow {
  /** The `Chain` that the kernels take. */
  readonly header: Pointer;
  private readonly arena: Arena;
  private readonly chain: VaryingChain;
  private readonly records: Pointer;

  /** It holds up to `times` records, for states of up to `size` rows. */
  constructor(arena: Arena, chain: VaryingChain, times: number, size: number) {
    const operations = chain.pairs.length / 2;
    this.arena = arena;
    this.chain = chain;
    this.records = arena.allocate(times * recordLength(chain));
    this.header = arena.allocate(3);
    const [pairs, scratch] = [arena.allocate(operations), arena.allocate(size * size)];
    const words = new Int32Array(arena.heap.buffer);
    words.set(chain.pairs, pairs / 4);
    words.set([operations, recordLength(chain), pairs, this.records, scratch], this.header / 4);
  }

  show(first: number, count: number): void {
    const length = recordLength(this.chain);
    const records = this.chain.records.subarray(first * length, (first + count) * length);
    this.arena.write(this.records, records);
  }
}

const TIMES_AT_ONCE = 128;

/** Turns `rises`, what the loads add to each row in each step, into the state after each step. */
export function chainResponse(chain: VaryingChain, start: Float64Array, rises: Float64Array): void {
  const { rows } = chain;
  withArena((arena) => {
    const window = new ChainWindow(arena, chain, TIMES_AT_ONCE, rows);
    const state = arena.put(start);
    const values = arena.allocate(TIMES_AT_ONCE * rows);
    for (let first = 0; first * rows < rises.length; first += TIMES_AT_ONCE) {
      const part = rises.subarray(first * rows, (first + TIMES_AT_ONCE) * rows);
      window.show(first, part.length / rows);
      arena.write(values, part);
      arena.kernels.chainResponse(rows, window.header, part.length / rows, state, values);
      part.set(arena.heap.subarray(values / F64, values / F64 + part.length));
    }
  });
}
