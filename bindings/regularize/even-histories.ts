// Several logs on one clock, made even and complete for a space march.
import { isSamples } from '../core/check.js';
import { checkClock, type Clock } from '../core/clock.js';
import { invalid } from '../core/error.js';
import { typicalCells } from '../core/even-grid.js';
import { resample } from '../core/interpolate.js';
import { checkSize } from '../core/limits.js';
import { dropMissing, evenSamples } from '../core/sampling.js';
import type { Warning } from '../core/types.js';
import { estimateNoise } from './noise.js';

/** A log with `NaN` for what is missing, under its name in the caller's options. */
interface NamedLog {
  name: string;
  values: Float64Array;
  noise?: number;
}

export interface EvenHistories {
  /** Even times on the clock. They span what all the logs have measured. */
  elapsed: Float64Array;
  step: number;
  duration: number;
  histories: Float64Array[];
  /** Of each history, given or estimated. */
  noise: number[];
  /** Sets values at the clock's times to `NaN` outside that span, in place. */
  mask(values: Float64Array): Float64Array;
  warnings: Warning[];
}

const FEWEST_READINGS = 8;
const MOST_TIMES = 200_000;

/** Reads `time`, for a driver that keeps a history at each of many depths. */
export function checkRecordClock(time: unknown): Clock {
  if (isSamples(time)) {
    checkSize('The length of time', time.length, 'split or thin the record', MOST_TIMES);
  }
  return checkClock('time', time, FEWEST_READINGS);
}

/** `estimate` gives the noise of a log that states none, from its readings y at the times x. */
export function evenHistories(
  clock: Clock,
  logs: NamedLog[],
  estimate: (y: Float64Array, x: Float64Array) => number = estimateNoise,
): EvenHistories {
  const present = logs.map(({ values }) => dropMissing(clock.elapsed, values));
  const from = Math.max(...present.map(({ x }) => x[0] ?? 0));
  const to = Math.min(...present.map(({ x }) => x.at(-1) ?? Infinity));
  const isInside = (t: number): boolean => t >= from && t <= to;
  const counts = present.map(({ x }) => x.filter(isInside).length);
  const fewest = Math.min(...counts);
  if (fewest < FEWEST_READINGS) {
    throw invalid(
      `${logs[counts.indexOf(fewest)].name} has too few readings (${fewest}). Give at least ${FEWEST_READINGS}, over a span of time that every log covers.`,
    );
  }
  const spanned = clock.elapsed.filter(isInside);
  const cells = clock.isEven ? spanned.length - 1 : typicalCells(spanned);
  const step = (to - from) / cells;
  const elapsed = clock.isEven ? spanned : evenSamples(from, step, cells + 1);
  const warnings: Warning[] = [];
  if (!clock.isEven || fewest < spanned.length) {
    const message = `The march needs even, complete samples, so the data were interpolated onto ${elapsed.length} even times. Detail inside gaps is not measured.`;
    warnings.push({ code: 'resampled', message });
  }
  if (spanned.length < clock.elapsed.length) {
    const message = 'Histories are NaN before the first and after the last reading of any log.';
    warnings.push({ code: 'masked', message });
  }
  const isReady = clock.isEven && fewest === clock.elapsed.length;
  return {
    elapsed,
    step,
    duration: to - from,
    histories: present.map(({ x, y }) => (isReady ? y.slice() : resample(x, y, elapsed))),
    noise: present.map(({ x, y }, k) => logs[k].noise ?? estimate(y, x)),
    mask(values) {
      clock.elapsed.forEach((t, i) => {
        if (!isInside(t)) values[i] = NaN;
      });
      return values;
    },
    warnings,
  };
}
