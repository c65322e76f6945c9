// What the Volterra and the radial methods share. Both work in samples, on data of size 1.
import { checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid, WellposedError } from '../../core/error.js';
import type { Diagnostics, Warning } from '../../core/types.js';
import { crossValidate, matchNoise, type Trial } from '../../regularize/mollifier-radius.js';
import { gaussianWeights } from '../../regularize/mollifier.js';
import { noiseNotMatched } from '../../regularize/noise-mismatch.js';
import { scanMinimum } from '../../solvers/search.js';

/** Cross-validation may pick a radius up to this, in samples, however clean the data are. */
const LEAST_VALIDATED = 1.5;

/** What a method knows besides its data. */
export interface Setting {
  /** The caller's parameters, unchecked. */
  parameters: Record<string, unknown>;
  /** The spacing of the samples, in the caller's units. */
  step: number;
  noise: number;
  isNoiseGiven: boolean;
}

/** A method's part of the diagnostics. */
export type Account = Pick<Diagnostics, 'parameters' | 'rule' | 'warnings'>;

/** A parameter in the caller's units, and how it came about. */
export interface Choice {
  value: number;
  rule: string;
  warnings: Warning[];
}

export const chosen = (value: number, rule: string, isMatched = true): Choice => ({
  value,
  rule,
  warnings: isMatched ? [] : [noiseNotMatched('Check noise, or leave it out')],
});

/** The mollifier's radius: given, matched to a given noise, or else cross-validated. */
export function chooseRadius(trial: Trial, setting: Setting): Choice {
  const { parameters, step, noise, isNoiseGiven } = setting;
  const given = checkOptionalNumber('method.radius', parameters.radius, { min: 0 });
  const span = step * (trial.length - 1);
  if (given !== undefined && given > span) {
    throw invalid(
      `method.radius is ${brief(given)}, but the data span only ${brief(span)}. ` +
        'Give it in the units of their spacing, or leave it out.',
    );
  }
  if (given !== undefined) return chosen(given, 'given');
  if (!isNoiseGiven) {
    const radius = crossValidate(trial, 'gaussian');
    const isBiased = trial.meanSquare(weightsOf(radius)) > 2 * noise * noise;
    if (radius > LEAST_VALIDATED || !isBiased) return chosen(step * radius, 'gcv');
    const matched = matchNoise(trial, 'gaussian', noise);
    return chosen(matched.found ? step * matched.radius : 0, 'discrepancy');
  }
  if (noise === 0) return chosen(0, 'discrepancy');
  const { radius, found } = matchNoise(trial, 'gaussian', noise);
  return chosen(step * radius, 'discrepancy', found);
}

/** The Gaussian's weights for a radius in samples, which may be 0. */
export function weightsOf(radius: number): Float64Array {
  return radius < 1e-3 ? Float64Array.of(1) : gaussianWeights(radius);
}

/** The integral from 0 to t of the kernel 1 / √t, which is a straight line before `cutoff`. */
export function kernelIntegral(t: number, cutoff: number): number {
  if (t <= 0) return 0;
  const root = Math.sqrt(cutoff);
  return t < cutoff ? (t * t) / (2 * cutoff * root) : 2 * Math.sqrt(t) - 1.5 * root;
}

/**
 * The cutoff, up to `highest`, that balances the truncated kernel's bias, 3 √cutoff f' / 2π,
 * against the variance that it lets through.
 */
export function balanceCutoff(
  meanSquareSlope: number,
  variance: (cutoff: number) => number,
  highest: number,
): number {
  const risk = (logCutoff: number): number => {
    const cutoff = Math.exp(logCutoff);
    return (1.5 / Math.PI) ** 2 * cutoff * meanSquareSlope + variance(cutoff);
  };
  const steps = { step: 1.5, tolerance: 0.02 };
  return Math.exp(scanMinimum(risk, Math.log(1e-8), Math.log(highest), steps).x);
}

export function overflow(): WellposedError {
  return new WellposedError('no-solution', 'The result overflows. Give the data in other units.');
}
