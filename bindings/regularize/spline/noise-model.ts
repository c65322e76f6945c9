// AR(1) noise: what it does to a bandwidth, and how much of it the readings show.
import { scanMinimum } from '../../solvers/search.js';
import type {
  SplineEngine,
  SplineFilter,
  SplineReadings,
  SplineSettings,
} from '../../wasm/spline.js';
import {
  countReadings,
  LEAST_BANDWIDTH,
  ROUNDING_ERROR,
  sliceReadings,
  typicalValue,
} from './readings.js';
import { MAD_TO_DEVIATION } from '../noise.js';

/** The readings looked at: at first, at most, and counted as independent ones. */
const BLOCK = 1500;
const LONGEST_BLOCK = 30_000;
const BLOCK_INDEPENDENT = 200;

/** Fewer readings cannot show a correlation. */
const FEWEST = 30;

/** Noise so slow that it is worth fewer independent readings cannot be told from signal. */
const FEWEST_INDEPENDENT = 8;

/** That of Gaussian noise is 3. */
const HIGHEST_KURTOSIS = 4.2;
const KURTOSIS_OF_JUMP = 6;

/** In units of t. A longer step is a gap, over which noise may change by any amount. */
const LONGEST_STEP = 4;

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
  const correlation = estimateOnBlock(engine, readings, BLOCK);
  // Slow noise needs a longer look.
  const size = Math.min(
    BLOCK_INDEPENDENT * longRunFactor(correlation),
    LONGEST_BLOCK,
    readings.t.length,
  );
  return size > 2 * BLOCK ? estimateOnBlock(engine, readings, size) || correlation : correlation;
}

function estimateOnBlock(engine: SplineEngine, readings: SplineReadings, size: number): number {
  const from = Math.max(0, (readings.t.length - size) >> 1);
  const block = sliceReadings(readings, from, readings.t.length - from);
  const { count, sites } = countReadings(block.t, block.weights);
  if (sites < FEWEST) return 0;
  const range = logBandwidthRange(block.t);
  return engine(block, (filter) => {
    const profile = (p: number, correlation: number): Profile =>
      profileLikelihood(filter, count, range, p, correlation);
    const white = profile(3, 0).value;
    // Most records are white, and one look is enough to tell.
    if (!(profile(3, 0.2).value < white + 1)) return 0;

    const objective = (z: number): number => {
      const { value, variance, settings } = profile(3, Math.tanh(z));
      const isNoise =
        isEverywhere(block, variance, Math.tanh(z)) &&
        hasLightTails(block, filter.smooth(settings, 0).value, Math.tanh(z));
      return isNoise ? value : Infinity;
    };
    const highest = Math.log(count / FEWEST_INDEPENDENT) / 2;
    const best = scanMinimum(objective, 0, highest, { step: 0.3, tolerance: 0.03 });
    return white - best.value > EVIDENCE ? Math.tanh(best.x) : 0;
  });
}

/** From a third of the usual step, which bursts put far below the mean one, to the span. */
function logBandwidthRange(t: Float64Array): [number, number] {
  const step = typicalValue(t.length - 1, (i) => t[i + 1] - t[i] || NaN);
  return [Math.log(Math.max(step / 3, LEAST_BANDWIDTH)), Math.log(t[t.length - 1] - t[0])];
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
  [low, high]: [number, number],
  p: number,
  correlation: number,
): Profile {
  const evaluate = (logBandwidth: number): Profile => {
    const settings = settingsFor(p, Math.exp(logBandwidth), correlation);
    const { cost, logDeterminant } = filter.score(settings);
    const variance = cost / (count - p) + ROUNDING_ERROR ** 2;
    return { value: (count - p) * Math.log(variance) + logDeterminant, variance, settings };
  };

  const steps = { step: 1, tolerance: 0.1 };
  return evaluate(scanMinimum((x) => evaluate(x).value, low, high, steps).x);
}

/**
 * Whether the residuals have the kurtosis of noise. A peak left in them raises it. A jump looks
 * like slow noise, but raises that of the part of each residual that the one before cannot predict.
 */
function hasLightTails(
  { t, y, weights }: SplineReadings,
  fitted: Float64Array,
  correlation: number,
): boolean {
  const residuals: number[] = [];
  const surprises: number[] = [];
  for (let i = 0; i < y.length; i++) {
    if (weights[i] === 0) continue;
    const residual = weights[i] * (y[i] - fitted[i]);
    if (weights[i - 1] > 0 && t[i] - t[i - 1] < LONGEST_STEP) {
      const before = residuals[residuals.length - 1];
      // Taken both ways, so that reversing the data changes nothing.
      surprises.push(residual - correlation * before, before - correlation * residual);
    }
    residuals.push(residual);
  }
  return kurtosis(residuals) < HIGHEST_KURTOSIS && !(kurtosis(surprises) > KURTOSIS_OF_JUMP);
}

function kurtosis(values: number[]): number {
  let squares = 0;
  let fourths = 0;
  for (const value of values) {
    const square = value * value;
    squares += square;
    fourths += square * square;
  }
  return (values.length * fourths) / (squares * squares);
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
