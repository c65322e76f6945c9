import { type Arena, F64, type Pointer } from './arena.js';
import { BLOCK, findRepeats, type ModalBlocks } from './modal.js';

/** The prior on the input: a random walk (order 1) or an integrated one (order 2). */
export interface InputPrior {
  order: number;
  /** The walk's variance per unit time, over the variance of a reading of weight 1. */
  lambda: number;
}

/** The arguments that every pass of assembly/kalman.ts starts with. */
type BlockArguments = [
  n: number,
  sensors: number,
  count: number,
  order: number,
  transitions: Pointer,
  rows: Pointer,
  gains: Pointer,
  scales: Pointer,
  chain: Pointer,
];

/** Gains that change by less than this share over a whole block have settled. */
const SETTLED = 1e-9;

/**
 * The covariance pass of a Kalman filter, a block at a time. On even, complete samples the gains
 * settle, and from then on a block costs nothing.
 */
export class KalmanGains {
  /** Doubles in a packed covariance. */
  readonly packedSize: number;
  readonly levelRows: Pointer;
  readonly work: Pointer;
  private readonly arena: Arena;
  private readonly modal: ModalBlocks;
  private readonly sensors: number;
  private readonly weights: Pointer;
  private readonly disturbances: Pointer;
  private readonly weightPatterns: Int32Array;
  private readonly gains: Pointer;
  private readonly scales: Pointer;
  private readonly covariance: Pointer;
  /** The covariance before each block, from which `restore` recomputes its gains. */
  private readonly checkpoints: Pointer;
  /** For each block, the block whose gains it uses. */
  private readonly sources: Int32Array;
  private prior: InputPrior = { order: 2, lambda: 0 };
  private computed = -1;
  private logarithm = 0;
  private hasSettled = false;

  constructor(
    arena: Arena,
    modal: ModalBlocks,
    sensors: number,
    weights: Float64Array,
    disturbances?: Float64Array,
  ) {
    const n = modal.size;
    this.arena = arena;
    this.modal = modal;
    this.sensors = sensors;
    this.packedSize = (n * (n + 2)) / 2;
    this.weights = arena.put(weights);
    this.disturbances = disturbances ? modal.putStates([disturbances]) : 0;
    this.weightPatterns = findRepeats(weights, BLOCK * sensors);
    this.gains = arena.allocate(BLOCK * sensors * n);
    this.scales = arena.allocate(BLOCK * sensors);
    this.levelRows = arena.allocate(BLOCK * n);
    this.work = arena.allocate(2 * n);
    this.covariance = arena.allocate(this.packedSize);
    this.checkpoints = arena.allocate(modal.blocks * this.packedSize);
    this.sources = new Int32Array(modal.blocks);
  }

  /** Starts a forward pass from a state that is known exactly. */
  start(prior: InputPrior): void {
    this.prior = prior;
    this.hasSettled = false;
    this.arena.view(this.covariance, this.packedSize).fill(0);
  }

  /** Moves on to the next block. Returns the sum of the logarithms of its innovations' variances. */
  advance(block: number): number {
    const repeats = this.modal.patternOf(block) < block && this.weightPatterns[block] < block;
    if (!(repeats && this.hasSettled)) {
      const checkpoint = this.checkpoint(block);
      this.copy(this.covariance, checkpoint);
      this.compute(block);
      this.hasSettled = repeats && this.hasSameInputRows(checkpoint);
    }
    this.sources[block] = this.computed;
    return this.logarithm;
  }

  /** Brings back the gains of a block that the forward pass has been through. */
  restore(block: number): void {
    const source = this.sources[block];
    if (source === this.computed) return;
    this.copy(this.checkpoint(source), this.covariance);
    this.compute(source);
  }

  argumentsFor(block: number): BlockArguments {
    const { modal, sensors, prior, gains, scales } = this;
    return [
      modal.size,
      sensors,
      modal.countIn(block),
      prior.order,
      modal.transitions,
      modal.rows,
      gains,
      scales,
      modal.chain?.header ?? 0,
    ];
  }

  private compute(block: number): void {
    const { modal, covariance, levelRows, work } = this;
    const weights = this.weights + block * BLOCK * this.sensors * F64;
    modal.tabulate(block);
    this.logarithm = this.arena.kernels.kalmanGains(
      ...this.argumentsFor(block),
      this.prior.lambda,
      modal.stepsOf(block),
      weights,
      this.disturbances,
      covariance,
      levelRows,
      work,
    );
    this.computed = block;
  }

  /** Compares the input's row of the covariance with that of an earlier one. */
  private hasSameInputRows(earlier: Pointer): boolean {
    const { heap } = this.arena;
    let change = 0;
    let size = 0;
    for (let block = this.packedSize - 2 * this.modal.size; block < this.packedSize; block += 4) {
      // The last block holds the input's own variance, which is in other units than the modes'.
      if (block === this.packedSize - 4 && change > SETTLED * size) return false;
      for (let k = block; k < block + 2; k++) {
        const now = heap[this.covariance / F64 + k];
        change += Math.abs(now - heap[earlier / F64 + k]);
        size += Math.abs(now);
      }
    }
    return change <= SETTLED * size;
  }

  private checkpoint(block: number): Pointer {
    return this.checkpoints + block * this.packedSize * F64;
  }

  private copy(from: Pointer, to: Pointer): void {
    this.arena.heap.copyWithin(to / F64, from / F64, from / F64 + this.packedSize);
  }
}
