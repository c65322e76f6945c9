// AR(1) noise: what it does to a bandwidth, and how much of it the readings show.
import { scanMinimum } from '../../solvers/search.js';
import type {
  SplineEngine,
  SplineFilter,
  SplineReadings,
  SplineSettings,
} from '../../wasm/spline.js';
import { countReadings, ROUNDING_ERROR, sliceReadings, typicalValue } from './readings.js';
import { MAD_TO_DEVIATION } from '../noise.js';

/** Readings that are enough to estimate a correlation, and the fewest that can show one. */
const BLOCK = 1500;
const FEWEST = 30;

/** Noise so slow that it is worth fewer independent readings cannot be told from signal. */
const FEWEST_INDEPENDENT = 8;

/** That of Gaussian noise is 3. */
const HIGHEST_KURTOSIS = 4.2;

/** The gain in twice the log likelihood that it takes to give up white noise. */
const EVIDENCE = 5;

/** By this factor a long mean of AR(1) noise varies more than one of white noise. */
export function longRunFactor(correlation: number): number {
  return (1 + correlation) / (1 - correlation);
}

/** The filter's settings for a bandwidth in units of t. */
export function settingsFor(p: number, bandwidth: number, correlation: number): SplineSettings {
  return { p, roughness: longRunFactor(correlation) / bandwidth ** (2 * p), correlation };
}

/**
 * The correlation of the noise of successive readings, by restricted maximum likelihood on the
 * middle of the record. It is 0 unless white noise explains the readings clearly worse.
 */
export function estimateCorrelation(engine: SplineEngine, readings: SplineReadings): number {
  const from = Math.max(0, (readings.t.length - BLOCK) >> 1);
  const block = sliceReadings(readings, from, readings.t.length - from);
  const { count, sites } = countReadings(block.t, block.weights);
  if (sites < FEWEST) return 0;
  const span = block.t[block.t.length - 1] - block.t[0];
  return engine(block, (filter) => {
    const profile = (p: number, correlation: number): Profile =>
      profileLikelihood(filter, count, span, p, correlation);
    const white = profile(3, 0).value;
    // Most records are white, and one look is enough to tell.
    if (!(profile(3, 0.2).value < white + 1)) return 0;

    const objective = (z: number): number => {
      const { value, variance, settings } = profile(3, Math.tanh(z));
      const isNoise =
        isEverywhere(block, variance, Math.tanh(z)) &&
        hasLightTails(block, filter.smooth(settings, 0).value);
      return isNoise ? value : Infinity;
    };
    const highest = Math.log(count / FEWEST_INDEPENDENT) / 2;
    const best = scanMinimum(objective, 0, highest, { step: 0.3, tolerance: 0.03 });
    return white - best.value > EVIDENCE ? Math.tanh(best.x) : 0;
  });
}

interface Profile {
  /** Minus twice the restricted log likelihood, at the best bandwidth and noise level. */
  value: number;
  variance: number;
  settings: SplineSettings;
}

function profileLikelihood(
  filter: SplineFilter,
  count: number,
  span: number,
  p: number,
  correlation: number,
): Profile {
  const evaluate = (logBandwidth: number): Profile => {
    const settings = settingsFor(p, Math.exp(logBandwidth), correlation);
    const { cost, logDeterminant } = filter.score(settings);
    const variance = cost / (count - p) + ROUNDING_ERROR ** 2;
    return { value: (count - p) * Math.log(variance) + logDeterminant, variance, settings };
  };
  const spacing = span / count;
  const steps = { step: 1, tolerance: 0.1 };
  return evaluate(
    scanMinimum((x) => evaluate(x).value, Math.log(spacing / 3), Math.log(span), steps).x,
  );
}

/** Whether the residuals have the kurtosis of noise. A peak left in them raises it. */
function hasLightTails({ y, weights }: SplineReadings, fitted: Float64Array): boolean {
  let count = 0;
  let squares = 0;
  let fourths = 0;
  for (let i = 0; i < y.length; i++) {
    const square = (weights[i] * (y[i] - fitted[i])) ** 2;
    if (weights[i] > 0) count++;
    squares += square;
    fourths += square * square;
  }
  return count * fourths < HIGHEST_KURTOSIS * squares * squares;
}

/**
 * Whether typical second differences are as large as this noise would make them. If not, it stands
 * for something rare, such as a jump in the signal, which must not be smoothed away as noise.
 */
function isEverywhere(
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
