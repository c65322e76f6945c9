// Coarsely rounded readings form a staircase. Its errors are far from independent, and
// cross-validation would follow every stair unless it knows how few the real observations are.
import { median } from '../../core/statistics.js';
import { coarseResolution } from '../resolution.js';

/** The coarse rounding of a record. */
export interface Rounding {
  step: number;
  /** The number of independent readings that the record is worth, at most its length. */
  worth: number;
  /** The part of the error's variance that is the same all along a stair. */
  systematic: number;
}

/** Following a stair takes two degrees of freedom, so at this worth it never pays. */
const WORTH_OF_STAIR = 2;
const LEAST_WORTH = 10;

/** In steps. Noise this large leaves no trace of the stairs in the mean. */
const FULL_DITHER = 0.6;

/** The rounding, if it is so coarse that readings often repeat. */
export function findRounding(y: Float64Array): Rounding | undefined {
  const step = coarseResolution(y);
  if (step === 0) return undefined;
  const levels = y.map((value) => Math.round((value - y[0]) / step));
  const stairs = y.length / typicalStair(levels);
  const systematic = systematicShare(levels);
  const worth = Math.max(WORTH_OF_STAIR * stairs, LEAST_WORTH) / systematic;
  return { step, worth: Math.min(worth, y.length), systematic };
}

/** The usual number of readings on a level. Noise cuts stairs short, so it is averaged away. */
function typicalStair(levels: Float64Array): number {
  // The median goes by where the signal moves, however long it rests in between.
  const measure = (values: Float64Array): number =>
    median([...stairLengths(values), ...stairLengths(values.slice().reverse())]);
  let stair = measure(levels);
  for (let reach = 0; stair / 4 >= 2 * reach + 1;) {
    reach = Math.floor(stair / 4);
    const calm = measure(runningLevel(levels, reach));
    if (calm > stair) stair = calm;
  }
  return stair;
}

/** The numbers of readings between changes of level. Flicker between two levels is no change. */
function stairLengths(levels: Float64Array): number[] {
  const lengths: number[] = [];
  let edge = levels[0];
  for (let i = 0, start = 0; i < levels.length; i++) {
    if (Math.abs(levels[i] - edge) < 1) continue;
    edge = levels[i] - Math.sign(levels[i] - edge) / 2;
    lengths.push(i - start);
    start = i;
  }
  return lengths.length > 0 ? lengths : [levels.length];
}

/** The level nearest to the mean of the readings within `reach`. */
function runningLevel(levels: Float64Array, reach: number): Float64Array {
  const sums = new Float64Array(levels.length + 1);
  for (let i = 0; i < levels.length; i++) sums[i + 1] = sums[i] + levels[i];
  return levels.map((_, i) => {
    const half = Math.min(reach, i, levels.length - 1 - i);
    return Math.round((sums[i + half + 1] - sums[i - half]) / (2 * half + 1));
  });
}

/** The part of the error's variance that no averaging removes. Noise before rounding lowers it. */
function systematicShare(levels: Float64Array): number {
  // A change that is undone at once is flicker, and the mean of these products is its variance.
  let flicker = 0;
  for (let i = 2; i < levels.length; i++) {
    flicker += ((levels[i - 1] - levels[i - 2]) * (levels[i - 1] - levels[i])) / levels.length;
  }
  for (let dither = 0; dither < FULL_DITHER; dither += 0.002) {
    const total = dither * dither + 1 / 12;
    const systematic = sawtoothVariance(dither);
    if (total - systematic >= flicker) return systematic / total;
  }
  return 0;
}

/** Of the mean rounding error under Gaussian noise, by its Fourier series. All is in steps. */
function sawtoothVariance(dither: number): number {
  let sum = 0;
  for (let k = 1; k <= 50; k++) sum += Math.exp(-((2 * Math.PI * k * dither) ** 2)) / (k * k);
  return sum / (2 * Math.PI * Math.PI);
}
