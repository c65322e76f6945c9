// A likelihood will gladly call signal correlated noise. These tests tell the two apart.
import { fourierTransform, nextPowerOfTwo } from '../../wasm/fft.js';
import type { SplineReadings } from '../../wasm/spline.js';
import { MAD_TO_DEVIATION } from '../noise.js';
import { typicalValue } from './readings.js';

/** That of Gaussian noise is 3. */
const HIGHEST_KURTOSIS = 4.2;
const KURTOSIS_OF_JUMP = 6;

/** In units of t. A longer step is a gap, over which noise may change by any amount. */
const LONGEST_STEP = 4;

/** The highest of n powers in a white spectrum is about log n times their mean. A tone is more. */
const POWER_OF_TONE = 3.5;

/**
 * Whether the residuals look like AR(1) noise. A peak left in them raises their kurtosis. A jump or
 * a tone shows in the surprises: the part of each residual that the one before cannot predict.
 */
export function leavesNoise(
  { t, y, weights }: SplineReadings,
  fitted: Float64Array,
  correlation: number,
): boolean {
  const residuals = y.map((value, i) => weights[i] * (value - fitted[i]));
  if (!(kurtosis(residuals) < HIGHEST_KURTOSIS)) return false;
  // Both directions are tried, so that reversing the data changes nothing.
  return [-1, 1].every((side) => {
    const surprises = residuals.map((residual, i) => {
      const isLinked =
        weights[i] * weights[i + side] > 0 && Math.abs(t[i] - t[i + side]) < LONGEST_STEP;
      return isLinked ? residual - correlation * residuals[i + side] : 0;
    });
    return !(kurtosis(surprises) > KURTOSIS_OF_JUMP) && !hasTone(surprises);
  });
}

/** The test of Fisher (1929), with a margin for noise that is only roughly AR(1). */
function hasTone(values: Float64Array): boolean {
  const re = new Float64Array(nextPowerOfTwo(2 * values.length));
  const im = new Float64Array(re.length);
  re.set(values);
  fourierTransform(re, im);
  let highest = 0;
  let total = 0;
  for (let k = 0; k < re.length; k++) {
    const power = re[k] * re[k] + im[k] * im[k];
    highest = Math.max(highest, power);
    total += power;
  }
  return highest > (POWER_OF_TONE * Math.log(values.length) * total) / re.length;
}

/** Zeros stand for missing values. */
function kurtosis(values: Float64Array): number {
  let count = 0;
  let squares = 0;
  let fourths = 0;
  for (const value of values) {
    const square = value * value;
    if (value !== 0) count++;
    squares += square;
    fourths += square * square;
  }
  return (count * fourths) / (squares * squares);
}

/**
 * Whether typical second differences are as large as this noise would make them. If not, it stands
 * for something rare, such as a jump in the signal, which must not be smoothed away as noise.
 */
export function isEverywhere(
  { t, y, weights }: SplineReadings,
  variance: number,
  correlation: number,
): boolean {
  const typical = typicalValue(y.length - 2, (i) => {
    const share = (t[i + 2] - t[i + 1]) / (t[i + 2] - t[i]);
    const bend = y[i + 1] - share * y[i] - (1 - share) * y[i + 2];
    const ends = 2 * share * (1 - share);
    const expected = 2 - 2 * correlation - ends * (1 - correlation ** 2);
    return (Math.abs(bend) * weights[i + 1]) / Math.sqrt(expected) || NaN;
  });
  return MAD_TO_DEVIATION * typical > 0.75 * Math.sqrt(variance);
}
