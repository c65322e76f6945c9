import { brief } from '../../core/describe.js';
import type { Warning } from '../../core/types.js';
import { noiseMismatch } from '../noise-mismatch.js';

/** What a fit found out about the data, in the caller's units. */
interface Findings {
  outliers: number;
  /** 0 unless it was estimated. */
  correlation: number;
  /** The step of coarsely rounded readings, or 0. */
  step: number;
  givenNoise?: number;
  /** The noise level that the data show, or 0 if they are too few to tell. */
  shownNoise: number;
  /** Whether the fit had no reading to spare. */
  isSaturated: boolean;
}

export function listWarnings(findings: Findings): Warning[] {
  const { outliers, correlation, step, givenNoise, shownNoise, isSaturated } = findings;
  const warnings: Warning[] = [];
  const warn = (code: string, ...sentences: string[]): unknown =>
    warnings.push({ code, message: sentences.join(' ') });
  if (outliers > 0) {
    const counted = outliers === 1 ? '1 outlier was' : `${outliers} outliers were`;
    warn(
      'outliers',
      `${counted} left out of the fit.`,
      'Set rejectSpikes to false if such spikes are real.',
    );
  }
  if (step > 0) {
    warn(
      'rounded',
      `y is rounded to steps of ${brief(step)}, which were treated as noise.`,
      'Changes smaller than a step cannot be seen.',
    );
  } else if (correlation > 0) {
    warn(
      'correlated-noise',
      `The noise of successive samples has a correlation of ${brief(correlation)}, which was allowed for.`,
      'If the fast wiggles are signal, pass method: { name: "spline", correlation: 0 }.',
    );
  }
  warnings.push(...noiseMismatch(givenNoise, shownNoise));
  if (isSaturated && givenNoise === undefined) {
    warn(
      'assumed-noise',
      'The curve passes through every sample, so the noise and the error are unknown and given as 0.',
      'Give noise, or more samples.',
    );
  }
  return warnings;
}
