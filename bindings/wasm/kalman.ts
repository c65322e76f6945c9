import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { allocateColumns, type Columns, type UnknownStart } from './kalman-columns.js';
import { type InputPrior, KalmanGains } from './kalman-gains.js';
import { BLOCK, ModalBlocks, type ModalSystem } from './modal.js';

export type { InputPrior, UnknownStart };

/** Readings of a system's outputs, indexed [time * outputs + output]. */
export interface Readings {
  /** `steps[i]` leads up to time i, and the first is 0. */
  steps: Float64Array;
  values: Float64Array;
  /** Inverse variances, up to a common factor. 0 marks a missing reading. */
  weights: Float64Array;
  /** The steady variance of each mode that is itself noise, in the same measure. */
  disturbances?: Float64Array;
}

/** A system with readings of its outputs. */
export interface Observed {
  system: ModalSystem;
  readings: Readings;
}

/**
 * What a forward pass leaves. With x the multiples of the unknown starts, the whitened misfit is
 * |R (x, 1)|, for an upper triangle R of one order more than their count.
 */
export interface Filtered {
  triangle: Float64Array[];
  /** The sum of the logarithms of the innovations' variances. */
  logVariances: number;
}

/** The input at each time, and its variance in units of the variance of a reading of weight 1. */
interface Smoothed {
  input: Float64Array;
  variance: Float64Array;
}

/** A start whose innovations have shrunk by this factor is forgotten. */
const FORGOTTEN = 1e-11;

/**
 * A Kalman smoother for the input of a modal system. Unknown starts are filtered beside the data
 * as regression columns (de Jong, 1991), which avoids the cancellation of a wide covariance.
 */
export class KalmanSmoother {
  readonly observed: Observed;
  private readonly arena: Arena;
  private readonly modal: ModalBlocks;
  private readonly gains: KalmanGains;
  private readonly sensors: number;
  private readonly length: number;
  private readonly values: Pointer;

  constructor(arena: Arena, observed: Observed) {
    const { system, readings } = observed;
    const { steps, values, weights, disturbances } = readings;
    this.observed = observed;
    this.arena = arena;
    this.sensors = system.rows.length;
    this.length = steps.length;
    this.modal = new ModalBlocks(arena, system, steps);
    this.gains = new KalmanGains(arena, this.modal, this.sensors, weights, disturbances);
    this.values = arena.put(values);
  }

  /** The forward pass: all that a likelihood needs. */
  filter(prior: InputPrior, starts: UnknownStart[]): Filtered {
    return withArena((arena) =>
      this.forward(allocateColumns(arena, this.modal, this.sensors, starts, 1), prior, starts),
    );
  }

  /**
   * Both passes. `combine` gets the forward pass's result, and returns the combinations of the
   * columns (the starts, then the data) that give the estimate and the starts' share of its error.
   */
  smooth(
    prior: InputPrior,
    starts: UnknownStart[],
    combine: (filtered: Filtered) => { estimate: number[]; errors: number[][] },
  ): Smoothed {
    return withArena((arena) => {
      const columns = allocateColumns(arena, this.modal, this.sensors, starts, this.modal.blocks);
      const { estimate, errors } = combine(this.forward(columns, prior, starts));
      const { modal, gains } = this;
      const adjoints = arena.zeros(columns.width * modal.size);
      const information = arena.zeros(gains.packedSize);
      const variances = arena.allocate(BLOCK);
      const smoothed = {
        input: new Float64Array(this.length),
        variance: new Float64Array(this.length),
      };

      for (let block = modal.blocks - 1; block >= 0; block--) {
        gains.restore(block);
        modal.tabulate(block);
        const shared = gains.argumentsFor(block);
        arena.write(
          columns.states,
          arena.view(columns.checkpoint(block), columns.width * modal.size),
        );
        this.filterBlock(columns, block);
        for (let j = 0; j < columns.width; j++) {
          if (block >= columns.lifetimes[j]) continue;
          const adjoint = adjoints + j * modal.size * F64;
          arena.kernels.kalmanSmooth(
            ...shared,
            gains.levelRows,
            columns.innovationsOf(j),
            adjoint,
            columns.levelsOf(j),
          );
        }
        arena.kernels.kalmanVariances(
          ...shared,
          gains.levelRows,
          information,
          variances,
          gains.work,
        );

        const { heap } = arena;
        const levels = columns.levelsOf(0) / F64;
        const mix = (shares: number[], t: number): number => {
          let sum = 0;
          for (let j = 0; j < shares.length; j++) sum += shares[j] * heap[levels + j * BLOCK + t];
          return sum;
        };
        for (let t = 0; t < modal.countIn(block); t++) {
          let variance = Math.max(heap[variances / F64 + t], 0);
          for (const shares of errors) variance += mix(shares, t) ** 2;
          smoothed.input[block * BLOCK + t] = mix(estimate, t);
          smoothed.variance[block * BLOCK + t] = variance;
        }
      }
      return smoothed;
    });
  }

  private forward(columns: Columns, prior: InputPrior, starts: UnknownStart[]): Filtered {
    const { arena, modal, gains } = this;
    const { width, triangle, lifetimes } = columns;
    const entry = (i: number, j: number): Pointer => triangle + (i * width + j) * F64;
    starts.forEach(({ deviation }, j) => arena.write(entry(j, j), [1 / deviation]));
    const peaks = starts.map(() => 0);
    let logVariances = 0;
    gains.start(prior);
    for (let block = 0; block < modal.blocks; block++) {
      arena.write(columns.checkpoint(block), arena.view(columns.states, width * modal.size));
      logVariances += gains.advance(block);
      this.filterBlock(columns, block);
      peaks.forEach((peak, j) => {
        if (block >= lifetimes[j]) return;
        const size = this.largestMode(columns.stateOf(j));
        peaks[j] = Math.max(peak, size);
        if (size < FORGOTTEN * peak) lifetimes[j] = block + 1;
      });
      const readings = modal.countIn(block) * this.sensors;
      arena.kernels.absorbRows(
        width,
        triangle,
        readings,
        columns.innovationsOf(0),
        BLOCK * this.sensors,
      );
    }
    return { triangle: lifetimes.map((_, i) => arena.take(entry(i, 0), width)), logVariances };
  }

  private filterBlock(columns: Columns, block: number): void {
    const { arena, sensors } = this;
    const shared = this.gains.argumentsFor(block);
    for (let j = 0; j < columns.width; j++) {
      const [innovations, levels] = [columns.innovationsOf(j), columns.levelsOf(j)];
      if (block >= columns.lifetimes[j]) {
        arena.view(innovations, BLOCK * sensors).fill(0);
        arena.view(levels, BLOCK).fill(0);
        continue;
      }
      const isData = j === columns.width - 1;
      const readings = isData ? this.values + block * BLOCK * sensors * F64 : columns.silence;
      arena.kernels.kalmanFilter(...shared, readings, columns.stateOf(j), innovations, levels);
    }
  }

  private largestMode(state: Pointer): number {
    const modes = this.arena.view(state, this.modal.size - 2);
    return modes.reduce((largest, mode) => Math.max(largest, Math.abs(mode)), 0);
  }
}

/** Runs `work` with a smoother over these readings of the system's outputs. */
export function withKalmanSmoother<Result>(
  system: ModalSystem,
  readings: Readings,
  work: (smoother: KalmanSmoother) => Result,
): Result {
  return withArena((arena) => work(new KalmanSmoother(arena, { system, readings })));
}

/** Runs `work` with a smoother for each record. */
export function withKalmanSmoothers<Result>(
  records: Observed[],
  work: (smoothers: KalmanSmoother[]) => Result,
): Result {
  return withArena((arena) => work(records.map((observed) => new KalmanSmoother(arena, observed))));
}
