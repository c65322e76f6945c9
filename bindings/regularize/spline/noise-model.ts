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

const HIGHEST_CORRELATION = 0.98;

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
export function estimateCorrelation(
  engine: SplineEngine,
  readings: SplineReadings,
  isRounded: boolean,
): number {
  const from = Math.max(0, (readings.t.length - BLOCK) >> 1);
  const block = sliceReadings(readings, from, readings.t.length - from);
  const { count, sites } = countReadings(block.t, block.weights);
  if (sites < FEWEST) return 0;
  const span = block.t[block.t.length - 1] - block.t[0];
  return engine(block, (filter) => {
    const profile = (p: number, correlation: number): Profile =>
      profileLikelihood(filter, count, span, p, correlation);
    const white = [2, 3, 4].map((p) => profile(p, 0));
    const gains = white.map(({ value }, i) => value - profile(i + 2, 0.2).value);
    if (!(Math.min(...gains) > -EVIDENCE / 2 && Math.max(...gains) > 0)) return 0;

    const steps = { step: 0.5, tolerance: 0.03 };
    const best = scanMinimum(
      (z) => profile(3, Math.tanh(z)).value,
      0,
      Math.atanh(HIGHEST_CORRELATION),
      steps,
    );
    const correlation = Math.tanh(best.x);
    if (!(white[1].value - best.value > EVIDENCE)) return 0;
    const { variance } = profile(3, correlation);
    return isRounded || isEverywhere(block, variance, correlation) ? correlation : 0;
  });
}

interface Profile {
  /** Minus twice the restricted log likelihood, at the best bandwidth and noise level. */
  value: number;
  variance: number;
}

function profileLikelihood(
  filter: SplineFilter,
  count: number,
  span: number,
  p: number,
  correlation: number,
): Profile {
  const evaluate = (logBandwidth: number): Profile => {
    const score = filter.score(settingsFor(p, Math.exp(logBandwidth), correlation));
    const variance = score.cost / (count - p) + ROUNDING_ERROR ** 2;
    return { value: (count - p) * Math.log(variance) + score.logDeterminant, variance };
  };
  const spacing = span / count;
  const steps = { step: 1, tolerance: 0.1 };
  return evaluate(
    scanMinimum((x) => evaluate(x).value, Math.log(spacing / 3), Math.log(span), steps).x,
  );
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
