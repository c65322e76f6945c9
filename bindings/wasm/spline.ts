import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { findUniformRuns, NUDGE, type Run, scoreFromTotals, settledRuns } from './spline-score.js';

/** Readings y at positions t that do not decrease and are about 1 apart. */
export interface SplineReadings {
  t: Float64Array;
  y: Float64Array;
  /** Inverse standard deviations. 0 marks a point that has no reading. */
  weights: Float64Array;
}

/**
 * The spline of degree 2p - 1 that minimises the squared whitened residuals plus the integral of
 * its squared p-th derivative over `roughness`.
 */
export interface SplineSettings {
  p: number;
  roughness: number;
  /** Of the noise of successive readings. */
  correlation: number;
}

/** How well a spline fits, known without finding the spline. */
export interface SplineScore {
  /** The minimum itself. */
  cost: number;
  /** The part of it that is due to the residuals. */
  squares: number;
  /** Degrees of freedom: the trace of the hat matrix. */
  freedom: number;
  /** The term of minus twice the restricted log likelihood that does not depend on y. */
  logDeterminant: number;
}

/** A spline and one of its derivatives at every point, with their variances for unit noise. */
export interface SplineCurve {
  value: Float64Array;
  valueVariance: Float64Array;
  derivative: Float64Array;
  derivativeVariance: Float64Array;
}

/** Splines through one set of readings. */
export interface SplineFilter {
  score(settings: SplineSettings): SplineScore;
  /** `order` is below p. An earlier curve that is `spare` may be written over. */
  smooth(settings: SplineSettings, order: number, spare?: SplineCurve): SplineCurve;
}

/** Runs `work` with a filter for the readings, which is valid until `work` returns. */
export type SplineEngine = <Result>(
  readings: SplineReadings,
  work: (filter: SplineFilter) => Result,
) => Result;

const CURVE_PARTS = ['value', 'valueVariance', 'derivative', 'derivativeVariance'] as const;

/** Sizes in doubles; see assembly/support/spline-filter.ts. */
const ROW = 6;
const INFORMATION = 40;
const FILTER = 50;

/** Rows between checkpoints. The records of two such blocks stay in the cache. */
const BLOCK = 256;

/** Rows in one call of a scoring pass: a long first call would run unoptimised. */
const SLICE = 4096;

/** The `SplineEngine` that runs on the kernels. */
export function withSplineFilter<Result>(
  readings: SplineReadings,
  work: (filter: SplineFilter) => Result,
): Result {
  return withArena((arena) => work(new KernelFilter(arena, readings)));
}

class KernelFilter implements SplineFilter {
  private readonly count: number;
  private uniformRuns?: Run[];
  private readonly rows: Pointer;
  private readonly filter: Pointer;
  private readonly scratch: Pointer;
  private buffers?: Record<'checkpoints' | 'before' | 'after' | 'out', Pointer>;
  private correlation = NaN;
  private links = 0;

  constructor(
    private readonly arena: Arena,
    private readonly readings: SplineReadings,
  ) {
    const { t } = readings;
    this.count = t.length;
    this.rows = arena.allocate(ROW * (this.count + 1));
    // An empty row at the end makes an odd count even, so that the two passes meet between rows.
    arena.write(this.rows + ROW * this.count * F64, [t.at(-1) ?? 0, 0, 0, 0, 0, 0]);
    this.filter = arena.allocate(FILTER);
    this.scratch = arena.allocate(FILTER);
  }

  score(settings: SplineSettings): SplineScore {
    const { arena, count, filter, rows, scratch } = this;
    const { p, roughness } = settings;
    const start = this.readings.t[0] ?? 0;
    this.uniformRuns ??= findUniformRuns(this.readings);
    this.whiten(settings.correlation);
    arena.kernels.splineStart(
      filter,
      roughness * Math.exp(NUDGE),
      roughness * Math.exp(-NUDGE),
      start,
      start,
    );
    let done = 0;
    for (const [from, to] of settledRuns(this.uniformRuns, this.readings, settings)) {
      this.advance(p, done, from);
      arena.kernels.splineCoast(p, filter, rows, from, to, scratch);
      done = to;
    }
    this.advance(p, done, count);
    arena.kernels.splineTotals(p, filter, scratch);
    return scoreFromTotals(arena.view(scratch, 4), this.links, settings);
  }

  /**
   * The passes from the two ends run to the middle, leaving checkpoints. From there on, each block
   * meets one that the other pass has crossed, whose records are made again from its checkpoint.
   */
  smooth(
    { p, roughness, correlation }: SplineSettings,
    order: number,
    spare?: SplineCurve,
  ): SplineCurve {
    const { arena, count, filter, rows } = this;
    const { kernels } = arena;
    const { t } = this.readings;
    const half = Math.ceil(count / 2);
    const mirror = 2 * half - 1;
    const blocks = Math.ceil(half / BLOCK);
    const { checkpoints, before, after, out } = (this.buffers ??= {
      checkpoints: arena.allocate(FILTER * blocks),
      before: arena.allocate(INFORMATION * BLOCK),
      after: arena.allocate(INFORMATION * BLOCK),
      out: arena.allocate(8 * BLOCK),
    });
    const checkpoint = (block: number): Pointer => checkpoints + block * FILTER * F64;
    const end = (block: number): number => Math.min((block + 1) * BLOCK, half);

    const parts = CURVE_PARTS.map((name) => spare?.[name] ?? new Float64Array(count));
    this.whiten(correlation);
    kernels.splineStart(filter, roughness, roughness, t[0], t[count - 1]);
    for (let block = 0; block < blocks; block++) {
      arena.write(checkpoint(block), arena.view(filter, FILTER));
      kernels.splineAdvance(p, filter, rows, block * BLOCK, end(block), mirror, 0, 0);
    }
    for (let block = blocks - 1; block >= 0; block--) {
      const size = end(block) - block * BLOCK;
      const from = 2 * half - end(block);
      kernels.splineAdvance(
        p,
        checkpoint(block),
        rows,
        block * BLOCK,
        end(block),
        mirror,
        before,
        0,
      );
      kernels.splineAdvance(p, filter, rows, from, from + size, mirror, 0, after);
      // The kernel sees the two blocks as a whole record, with the nearer block's points first.
      kernels.splineJoin(p, order, 0, size, 2 * size - 1, before, after, out);
      parts.forEach((part, index) => {
        const values = arena.view(out + 2 * size * index * F64, 2 * size);
        part.set(values.subarray(0, Math.min(size, count - from)), from);
        part.set(values.subarray(size), block * BLOCK);
      });
    }
    const [value, valueVariance, derivative, derivativeVariance] = parts;
    return { value, valueVariance, derivative, derivativeVariance };
  }

  private advance(p: number, from: number, to: number): void {
    for (; from < to; from += SLICE) {
      const end = Math.min(from + SLICE, to);
      this.arena.kernels.splineAdvance(p, this.filter, this.rows, from, end, -1, 0, 0);
    }
  }

  /** Writes the rows a slice at a time, so that the readings need no room of their own. */
  private whiten(correlation: number): void {
    if (correlation === this.correlation) return;
    this.correlation = correlation;
    this.links = 0;
    const { t, y, weights } = this.readings;
    // Each slice starts at the last reading before it, to which its first one may be linked.
    for (let from = 0, start = 0; from < this.count; from += SLICE) {
      const end = Math.min(from + SLICE, this.count);
      const rows = this.rows + ROW * start * F64;
      withArena((arena) => {
        const [at, values, shares] = [t, y, weights].map((all) =>
          arena.put(all.subarray(start, end)),
        );
        const first = arena.take(rows, ROW);
        this.links += arena.kernels.splineRows(end - start, at, values, shares, correlation, rows);
        if (start < from) arena.write(rows, first);
      });
      let last = end - 1;
      while (last >= start && weights[last] === 0) last--;
      start = last < start ? end : last;
    }
  }
}
