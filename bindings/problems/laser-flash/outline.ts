// The levels and the half-rise time of a curve, read off it with no model of heat loss.
import { checkOptionalNumber } from '../../core/check.js';
import { extent, median } from '../../core/statistics.js';
import { columnOf, createDense } from '../../wasm/matrices.js';
import { solveLeastSquares } from '../../wasm/qr.js';
import { rearResponse } from './response.js';
import { dropClipped, givenWindow, skipGlare, type Window } from './screening.js';
import { countBefore, type Readings, refuseFlat, type Shot } from './shot.js';
import { refuseLag } from './stack.js';

/** The half-rise time of a slab without loss, in units of thickness² / diffusivity (Parker, 1961). */
export const HALF_FOURIER = 0.138785;

export interface Outline extends Window {
  baseline: number;
  /** The variance of the baseline over that of a reading. */
  baselineVariance: number;
  peak: number;
  halfTime: number;
  halfTimeError: number;
}

/** The slope beyond the rise, over the time up to there, may move the signal by this share. */
const LEVEL_ENOUGH = 3e-3;

/** `depth` is the share of the thickness that absorbs the flash, which brings the heat early. */
export function outlineOf(shot: Shot, parameters: Record<string, unknown>, depth = 0): Outline {
  const givenBaseline = checkOptionalNumber('method.baseline', parameters.baseline);
  const givenPeak = checkOptionalNumber('method.plateau', parameters.plateau);
  let window = givenWindow(shot, parameters);
  if (parameters.from === undefined && depth === 0 && startsRoughly(shot, window.readings)) {
    [window] = skipGlare(shot, window, { drift: false, fitShift: false });
  }
  const { readings } = window;
  const { x, y } = readings;
  const first = countBefore(x, 0);
  let baseline = givenBaseline ?? median(y.subarray(0, Math.max(first, 3)));
  const width = Math.ceil((x.length - first) / 20);
  const [least, most] = extent(movingAverage(y.subarray(first), width));
  const peak = givenPeak ?? (most - baseline >= baseline - least ? most : least);
  const averaged = Math.max(Math.min(width, first), 4);
  if (!(Math.abs(peak - baseline) > (6 * shot.noise) / Math.sqrt(averaged))) refuseFlat();

  let flat = Infinity;
  if (givenBaseline === undefined) {
    const { halfTime } = halfRise(shot, readings, baseline, peak);
    flat = countFlat(shot, x, halfTime, depth, shot.noise / Math.abs(peak - baseline));
    baseline = meanOf(y.subarray(0, flat));
  }
  const { warnings } = dropClipped(window, Math.sign(peak - baseline));
  const { halfTime, slope, count } = halfRise(shot, readings, baseline, peak);
  const variance = 2.25 / count + 0.25 / flat + 0.25 / width;
  const halfTimeError = (shot.noise * Math.sqrt(variance)) / Math.abs(slope);
  return {
    ...window,
    warnings,
    baseline,
    baselineVariance: 1 / flat,
    peak,
    halfTime,
    halfTimeError,
  };
}

/** True if the signal moves before heat could have arrived, so that there may be glare. */
function startsRoughly({ pulse, noise }: Shot, { x, y }: Readings): boolean {
  const first = countBefore(x, 0);
  const end = Math.max(countBefore(x, pulse.delay), first + 8);
  const [low, high] = extent(y.subarray(Math.max(first - 3, 0), end));
  const [least, most] = extent(y);
  return high - low > 7 * noise + 0.01 * (most - least);
}

/** The rise of a uniform slab with this half time and no loss. */
export function slabRise({ pulse }: Shot, halfTime: number, time: Float64Array): Float64Array {
  const slab = { resistance: (halfTime - pulse.delay) / HALF_FOURIER, capacity: 1 };
  return rearResponse([slab], 0, pulse, time);
}

/** How many readings come before the rise of a slab with this half time stands out of the noise. */
function countFlat(
  shot: Shot,
  x: Float64Array,
  halfTime: number,
  depth: number,
  noise: number,
): number {
  const early = x.subarray(0, countBefore(x, halfTime)).map((t) => t / (1 - depth) ** 2);
  const rise = slabRise(shot, halfTime, early);
  const limit = Math.min(Math.max(noise / 2, 1e-7), 0.01);
  return Math.max(rise.filter((share) => share < limit).length, 1);
}

/** Where a parabola through the readings within 25% of the crossing is half way up. */
export function halfRise(
  { pulse, stack }: Shot,
  { x, y }: Readings,
  baseline: number,
  peak: number,
): { halfTime: number; slope: number; count: number } {
  const first = countBefore(x, 0);
  const share = y.map((value) => (value - baseline) / (peak - baseline) - 0.5);
  // The running sum is least at the crossing, whatever noise does near it.
  let [crossing, lowest, sum] = [first, 0, 0];
  for (let i = first; i < x.length && sum - lowest < 5 + 0.05 * (crossing - first); i++) {
    sum += share[i];
    if (sum < lowest) [crossing, lowest] = [i + 1, sum];
  }
  if (crossing === x.length) refuseFlat();
  const centre = x[crossing];
  if (crossing === first || centre <= pulse.delay) refuseLag(stack);
  const reach = 0.25 * centre;
  const low = Math.max(0, Math.min(countBefore(x, centre - reach), crossing - 2));
  const high = Math.min(x.length, Math.max(countBefore(x, centre + reach), crossing + 2));
  const u = x.subarray(low, high).map((t) => (t - centre) / reach);
  const [a, b, c] = fitPolynomial(u, share.subarray(low, high), 2);
  const steepness = Math.sqrt(b * b - 4 * a * c);
  const root = (-2 * a) / (b + steepness);
  const isSound = b > 0 && root >= u[0] && root <= u[u.length - 1];
  const halfTime = isSound ? centre + reach * root : centre;
  if (halfTime <= pulse.delay) refuseLag(stack);
  const slope = (peak - baseline) * (isSound ? steepness / reach : 0.5 / centre);
  return { halfTime, slope, count: u.length };
}

/** The time by which the rise is over, if there is no loss. A fifth of the record is kept beyond it. */
export function endOfRise({ pulse }: Shot, { readings: { x }, halfTime }: Outline): number {
  return Math.min(pulse.end + 6 * (halfTime - pulse.delay), 0.8 * x[x.length - 1]);
}

/** False if the readings beyond `cut` slope by three standard errors, and by enough to matter. */
export function hasPlateau({ readings, peak, baseline }: Outline, cut: number): boolean {
  const first = countBefore(readings.x, cut);
  const y = readings.y.subarray(first).map((value) => (value - peak) / (peak - baseline));
  if (y.length < 4) return true;
  const middle = meanOf(readings.x.subarray(first));
  const u = readings.x.subarray(first).map((t) => (t - middle) / cut);
  const [level, slope] = fitPolynomial(u, y, 1);
  const variance = meanOf(y.map((value, i) => (value - level - slope * u[i]) ** 2));
  const error = Math.sqrt(variance / (y.length - 2) / meanOf(u.map((value) => value * value)));
  return !(Math.abs(slope) > Math.max(3 * error, LEVEL_ENOUGH));
}

export function meanOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

function movingAverage(y: Float64Array, width: number): Float64Array {
  const means = new Float64Array(y.length - width + 1);
  means[0] = meanOf(y.subarray(0, width));
  for (let i = 1; i < means.length; i++) {
    means[i] = means[i - 1] + (y[i + width - 1] - y[i - 1]) / width;
  }
  return means;
}

/** The coefficients, lowest power first. `NaN` if the points do not fix them. */
function fitPolynomial(u: Float64Array, y: Float64Array, degree: number): Float64Array {
  const matrix = createDense(u.length, degree + 1);
  columnOf(matrix, 0).fill(1);
  for (let k = u.length; k < matrix.data.length; k++) {
    matrix.data[k] = matrix.data[k - u.length] * u[k % u.length];
  }
  return solveLeastSquares(matrix, y) ?? new Float64Array(degree + 1).fill(NaN);
}
