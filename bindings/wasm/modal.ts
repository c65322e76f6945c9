import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { ChainWindow, type VaryingChain } from './chain.js';

/** Modes that obey a' = -rate a + gain q, for an input q. Output k is `rows[k]` times the modes. */
export interface ModalSystem {
  rates: Float64Array;
  gains: Float64Array;
  rows: Float64Array[];
  /** For the smoother only: the first modes, of zero rate and gain, are this chain's rows. */
  chain?: VaryingChain;
}

/** Times that go through a kernel in one call. Their tables stay in cache. */
export const BLOCK = 128;

/** A modal system on a clock, in Wasm memory, for the kernel wrappers to share. */
export class ModalBlocks {
  /** The length of a state: the modes, padded to an even count, then the input and its slope. */
  readonly size: number;
  readonly blocks: number;
  readonly rows: Pointer;
  readonly transitions: Pointer;
  readonly chain?: ChainWindow;
  private readonly chainRows: number;
  private readonly arena: Arena;
  private readonly length: number;
  private readonly rates: Pointer;
  private readonly gains: Pointer;
  private readonly steps: Pointer;
  /** For each block, the first of the run of full blocks before it that have the same steps. */
  private readonly patterns: Int32Array;
  private tabulated = -1;

  /** `steps[i]` leads up to time i, and the first is 0. */
  constructor(arena: Arena, system: ModalSystem, steps: Float64Array) {
    const modes = system.rates.length;
    this.arena = arena;
    this.size = modes + (modes % 2) + 2;
    this.length = steps.length;
    this.blocks = Math.ceil(steps.length / BLOCK);
    this.rates = this.putStates([system.rates]);
    this.gains = this.putStates([system.gains]);
    this.rows = this.putStates(system.rows);
    this.steps = arena.put(steps);
    this.transitions = arena.allocate(3 * this.size * BLOCK);
    this.chain = system.chain && new ChainWindow(arena, system.chain, BLOCK, this.size);
    this.chainRows = system.chain?.rows ?? 0;
    this.patterns = system.chain
      ? Int32Array.from({ length: this.blocks }, (_, block) => block)
      : findRepeats(steps, BLOCK);
  }

  /** Allocates the vectors one after the other, each padded with zeros to the length of a state. */
  putStates(vectors: Float64Array[]): Pointer {
    const pointer = this.arena.zeros(vectors.length * this.size);
    vectors.forEach((vector, k) => this.arena.write(pointer + k * this.size * F64, vector));
    return pointer;
  }

  countIn(block: number): number {
    return Math.min(BLOCK, this.length - block * BLOCK);
  }

  stepsOf(block: number): Pointer {
    return this.steps + block * BLOCK * F64;
  }

  /** Two blocks with the same pattern have the same steps. */
  patternOf(block: number): number {
    return this.patterns[block];
  }

  /** Makes `transitions` those of the block. */
  tabulate(block: number): void {
    if (this.tabulated === this.patterns[block]) return;
    this.tabulated = this.patterns[block];
    const { size, rates, gains, transitions, chain, chainRows } = this;
    const { kernels } = this.arena;
    const [count, steps] = [this.countIn(block), this.stepsOf(block)];
    kernels.modalTransitions(size, rates, gains, count, steps, transitions);
    if (!chain) return;
    chain.show(block * BLOCK, count);
    kernels.chainTransitions(size, chainRows, chain.header, count, steps, transitions);
  }
}

/** For each block of values, the first block of the unbroken run that equals it. */
export function findRepeats(values: Float64Array, blockLength: number): Int32Array {
  const firsts = new Int32Array(Math.ceil(values.length / blockLength));
  for (let block = 1; block < firsts.length; block++) {
    const end = (block + 1) * blockLength;
    let i = block * blockLength;
    while (i < end && i < values.length && values[i] === values[i - blockLength]) i++;
    firsts[block] = i === end ? firsts[block - 1] : block;
  }
  return firsts;
}

/** Each output at each time, under an input that is linear between the times. */
export function modalResponse(
  system: ModalSystem,
  steps: Float64Array,
  input: Float64Array,
  start: Float64Array = new Float64Array(0),
): Float64Array[] {
  const outputs = system.rows.map(() => new Float64Array(steps.length));
  const width = outputs.length;
  withArena((arena) => {
    const modal = new ModalBlocks(arena, system, steps);
    const state = modal.putStates([start]);
    const inputs = arena.allocate(BLOCK);
    const results = arena.allocate(BLOCK * width);
    const values = arena.view(results, BLOCK * width);
    for (let block = 0; block < modal.blocks; block++) {
      const [first, count] = [block * BLOCK, modal.countIn(block)];
      modal.tabulate(block);
      arena.write(inputs, input.subarray(first, first + count));
      arena.kernels.modalResponse(
        modal.size,
        count,
        modal.stepsOf(block),
        modal.transitions,
        inputs,
        state,
        width,
        modal.rows,
        results,
      );
      outputs.forEach((output, k) => {
        for (let t = 0; t < count; t++) output[first + t] = values[t * width + k];
      });
    }
  });
  return outputs;
}
