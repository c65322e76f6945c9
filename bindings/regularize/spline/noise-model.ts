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
import { isEverywhere, leavesNoise } from './residuals.js';

/** The readings looked at: at first, at most, and counted as independent ones. */
const BLOCK = 1500;
const LONGEST_BLOCK = 30_000;
const BLOCK_INDEPENDENT = 200;

/** Fewer readings cannot show a correlation. */
const FEWEST = 30;

/** Noise so slow that it is worth fewer independent readings cannot be told from signal. */
const FEWEST_INDEPENDENT = 8;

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
        leavesNoise(block, filter.smooth(settings, 0).value, Math.tanh(z));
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
