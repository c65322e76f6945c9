import { type Arena, F64, type Pointer, withArena } from './arena.js';
import type { InputPrior, Observed } from './kalman.js';
import { KalmanGains } from './kalman-gains.js';
import { BLOCK, ModalBlocks } from './modal.js';

/** A state at the first time. */
export interface StartState {
  modes: Float64Array;
  level: number;
  slope: number;
}

/** What the smoother finds for one record. */
interface SmoothedChannel {
  input: Float64Array;
  /** The sensor's output, then the other one. */
  outputs: [Float64Array, Float64Array];
  /** The sum of the squares of the whitened misfit. */
  squares: number;
}

/** Records of one system with the same weights. */
interface Channels extends Observed {
  prior: InputPrior;
  /** A second output, which is computed but was not read. */
  otherRow: Float64Array;
  /** Starts of which unknown multiples are present, combined so that their misfits are orthonormal. */
  starts: StartState[];
}

/** Smooths two records at a time, with gains that are computed once. */
class ChannelSmoother {
  private readonly arena: Arena;
  private readonly channels: Channels;
  private readonly n: number;
  private readonly count: number;
  /** The count, made even. */
  private readonly padded: number;
  private readonly tables: Record<
    'transitions' | 'rows' | 'gains' | 'scales' | 'levelRows',
    Pointer
  >;
  private readonly work: Record<'series' | 'levels' | 'other' | 'state' | 'multiples', Pointer>;
  private readonly own: [innovations: Pointer, levels: Pointer][];

  constructor(arena: Arena, channels: Channels) {
    const { system, readings, prior, otherRow, starts } = channels;
    const modal = new ModalBlocks(arena, system, readings.steps);
    const gains = new KalmanGains(arena, modal, 1, readings.weights, readings.disturbances);
    const [n, count] = [modal.size, readings.steps.length];
    const padded = count + (count % 2);
    [this.arena, this.channels, this.n, this.count, this.padded] = [
      arena,
      channels,
      n,
      count,
      padded,
    ];
    this.tables = {
      transitions: arena.allocate(3 * n * count),
      rows: modal.putStates([system.rows[0], otherRow]),
      gains: arena.allocate(n * count),
      scales: arena.allocate(count),
      levelRows: arena.allocate(n * count),
    };
    this.work = {
      series: arena.zeros(2 * padded),
      levels: arena.zeros(2 * padded),
      other: arena.allocate(2 * padded),
      state: arena.allocate(2 * n),
      multiples: arena.allocate(2),
    };

    gains.start(prior);
    for (let block = 0; block < modal.blocks; block++) {
      gains.advance(block);
      modal.tabulate(block);
      const [, , times, , transitions, , blockGains, scales] = gains.argumentsFor(block);
      const keep = (from: Pointer, to: Pointer, width: number): void =>
        arena.write(to + block * BLOCK * width * F64, arena.view(from, times * width));
      keep(transitions, this.tables.transitions, 3 * n);
      keep(blockGains, this.tables.gains, n);
      keep(scales, this.tables.scales, 1);
      keep(gains.levelRows, this.tables.levelRows, n);
    }
    const silence = new Float64Array(count);
    this.own = starts.map((start) => {
      this.filter([silence, silence], [start, start]);
      const { series, levels } = this.work;
      return [arena.put(this.lane(series, 0, padded)), arena.put(this.lane(levels, 0, padded))];
    });
  }

  /** Smooths two records, which have no `NaN`. */
  smooth(records: Float64Array[]): SmoothedChannel[] {
    const { arena, n, count, tables } = this;
    const { series, levels, other, state, multiples } = this.work;
    const { kernels } = arena;
    const firsts = records.map(() => ({ modes: new Float64Array(n), level: 0, slope: 0 }));
    this.filter(records, firsts);
    this.own.forEach(([innovations, ownLevels], j) => {
      kernels.channelsRegress(this.padded, innovations, ownLevels, series, levels, multiples);
      const pair = arena.take(multiples, 2);
      const { modes } = this.channels.starts[j];
      firsts.forEach((first, lane) =>
        modes.forEach((mode, i) => (first.modes[i] += pair[lane] * mode)),
      );
    });
    const squares = [0, 0];
    const innovations = arena.view(series, 2 * count);
    for (let i = 0; i < innovations.length; i++) squares[i & 1] += innovations[i] ** 2;

    arena.view(state, 2 * n).fill(0);
    kernels.channelsSmooth(...this.passArguments(), tables.levelRows);
    this.setState(firsts);
    kernels.channelsRespond(
      n,
      count,
      tables.transitions,
      tables.rows,
      levels,
      state,
      series,
      other,
    );
    return [0, 1].map((lane) => ({
      input: this.lane(levels, lane),
      outputs: [this.lane(series, lane), this.lane(other, lane)],
      squares: squares[lane],
    }));
  }

  private filter([first, second]: Float64Array[], starts: StartState[]): void {
    const series = this.arena.view(this.work.series, 2 * this.count);
    for (let t = 0; t < this.count; t++) {
      series[2 * t] = first[t];
      series[2 * t + 1] = second[t];
    }
    this.setState(starts);
    this.arena.kernels.channelsFilter(...this.passArguments());
  }

  private passArguments(): Parameters<Arena['kernels']['channelsFilter']> {
    const { transitions, rows, gains, scales } = this.tables;
    const { series, levels, state } = this.work;
    const { order } = this.channels.prior;
    return [this.n, this.count, order, transitions, rows, gains, scales, series, levels, state];
  }

  private setState(starts: StartState[]): void {
    const state = this.arena.view(this.work.state, 2 * this.n).fill(0);
    starts.forEach(({ modes, level, slope }, lane) => {
      modes.forEach((mode, i) => (state[2 * i + lane] = mode));
      state[2 * this.n - 4 + lane] = level;
      state[2 * this.n - 2 + lane] = slope;
    });
  }

  private lane(pairs: Pointer, lane: number, count = this.count): Float64Array {
    const values = new Float64Array(count);
    const { heap } = this.arena;
    for (let t = 0, from = pairs / F64 + lane; t < count; t++, from += 2) values[t] = heap[from];
    return values;
  }
}

/** Runs `work` with a smoother for these channels. */
export function withChannelSmoother<Result>(
  channels: Channels,
  work: (smoother: ChannelSmoother) => Result,
): Result {
  return withArena((arena) => work(new ChannelSmoother(arena, channels)));
}
