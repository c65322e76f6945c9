// The bandwidth of each degree, and its share, by generalised cross-validation.
import type { ProgressCallback } from '../../core/types.js';
import { type Minimum, refineMinimum } from '../../solvers/search.js';
import type { SplineEngine, SplineFilter, SplineReadings } from '../../wasm/spline.js';
import { binNoise, binReadings } from './bins.js';
import { settingsFor } from './noise-model.js';
import type { Component } from './parameters.js';
import { countReadings, LEAST_BANDWIDTH, ROUNDING_ERROR } from './readings.js';
import type { Rounding } from './rounding.js';

/** What is known of the noise, in scaled units. */
interface NoiseKnowledge {
  correlation: number;
  /** Its variance, if given. */
  variance?: number;
  /** The rounding, if it leaves the record worth fewer independent readings than it has. */
  stairs?: Rounding;
}

/** Each degree of freedom is charged this much, against the odd collapse into interpolation. */
const CHARGE = 1.2;

/** Binning leaves at least this many means, and this many to a bandwidth. */
const FEWEST_BINS = 1000;
const BINS_PER_BANDWIDTH = 3;

/** A degree with a smaller share is not worth its pass. */
const LEAST_SHARE = 0.01;

/** The components for the candidate values of p, with bandwidths in units of t. */
export function searchComponents(
  engine: SplineEngine,
  readings: SplineReadings,
  candidates: number[],
  noise: NoiseKnowledge,
  progress: ProgressCallback,
): Component[] {
  const size = chooseBinSize(engine, readings, noise);
  if (size > 1) {
    readings = binReadings(readings, size);
    noise = noiseOfBins(noise, size);
  }
  const minima = engine(readings, (filter) => {
    const criterion = new Criterion(filter, readings, noise);
    return candidates.map((p, i) => {
      progress((i + 1) / (candidates.length + 1));
      return criterion.minimize(p);
    });
  });
  const lowest = Math.min(...minima.map(({ value }) => value));
  // With no freedom to spare for a test, the simplest candidate passes through the readings.
  if (lowest === Infinity)
    return [{ p: candidates[0], bandwidth: Math.exp(minima[0].x), share: 1 }];
  const kept = minima
    .map(({ x, value }, i) => ({
      p: candidates[i],
      bandwidth: Math.exp(x),
      share: Math.exp((lowest - value) / 4),
    }))
    .filter(({ share }) => share >= LEAST_SHARE);
  const total = kept.reduce((sum, { share }) => sum + share, 0);
  return kept.map((component) => ({ ...component, share: component.share / total }));
}

/**
 * A coarse scan of the cubic, which is the cheapest degree and has the least bandwidth, shows the
 * finest detail anywhere in the record. Bins well below that lose nothing.
 */
function chooseBinSize(
  engine: SplineEngine,
  readings: SplineReadings,
  noise: NoiseKnowledge,
): number {
  const largest = Math.floor(countReadings(readings.t, readings.weights).sites / FEWEST_BINS);
  if (largest < 2) return 1;
  const scan = engine(readings, (filter) =>
    new Criterion(filter, readings, noise).scan(2, Math.log(10 * largest), 1),
  );
  const bandwidth = Math.exp(scan[indexOfLowest(scan)].x);
  return Math.min(largest, Math.floor(bandwidth / BINS_PER_BANDWIDTH));
}

/** Means of `size` readings keep all of the systematic error of rounding. */
function noiseOfBins(noise: NoiseKnowledge, size: number): NoiseKnowledge {
  const { variance, stairs } = noise;
  const { correlation, inflation } = binNoise(noise.correlation, size);
  const growth = stairs ? 1 + (size - 1) * stairs.systematic : 1;
  return {
    correlation,
    variance: variance && variance * inflation * growth,
    stairs: stairs && { ...stairs, worth: (stairs.worth * growth) / size },
  };
}

function indexOfLowest(points: Minimum[]): number {
  return points.reduce((best, { value }, i) => (value < points[best].value ? i : best), 0);
}

/** An estimate of the prediction error, on the scale of minus twice a log likelihood. */
class Criterion {
  private readonly count: number;
  private readonly sites: number;
  private readonly span: number;

  constructor(
    private readonly filter: SplineFilter,
    { t, weights }: SplineReadings,
    private readonly noise: NoiseKnowledge,
  ) {
    ({ count: this.count, sites: this.sites } = countReadings(t, weights));
    this.span = t[t.length - 1] - t[0];
  }

  /** The best logarithm of the bandwidth. */
  minimize(p: number): Minimum {
    const points = this.scan(p, Math.log(this.span), 0.5);
    const best = indexOfLowest(points);
    if (best === 0 || best === points.length - 1) return points[best];
    const objective = (x: number): number => this.evaluate(p, x).value;
    return refineMinimum(objective, points[best + 1], points[best], points[best - 1], 0.02);
  }

  /** Goes down from `top` until the spline all but interpolates. */
  scan(p: number, top: number, step: number): Minimum[] {
    const points: Minimum[] = [];
    for (let x = top; x > Math.log(LEAST_BANDWIDTH); x -= step) {
      const { value, freedom } = this.evaluate(p, x);
      points.push({ x, value });
      if (value === Infinity || freedom > this.sites * (1 - 1e-4)) break;
    }
    return points;
  }

  private evaluate(p: number, logBandwidth: number): { value: number; freedom: number } {
    const { correlation, variance, stairs } = this.noise;
    const { squares, freedom } = this.filter.score(
      settingsFor(p, Math.exp(logBandwidth), correlation),
    );
    const count = Math.min(this.count, stairs?.worth ?? Infinity);
    const meanSquare = squares / this.count;
    // With the noise known this is the Cp of Mallows (1973).
    if (variance !== undefined) {
      const misfit = (count * meanSquare) / (variance + ROUNDING_ERROR ** 2);
      return { value: misfit + 2 * CHARGE * freedom, freedom };
    }
    const spare = count - CHARGE * freedom;
    if (!(spare > 0)) return { value: Infinity, freedom };
    return { value: count * Math.log((meanSquare + ROUNDING_ERROR ** 2) / spare ** 2), freedom };
  }
}
