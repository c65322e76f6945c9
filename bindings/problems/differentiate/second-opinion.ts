// A method can fit y well and still be far off in its derivative, as a polynomial is beside a peak.
// So an automatic answer is held against the default method, left to itself.
import { brief } from '../../core/describe.js';
import { rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { FEWEST_TO_DOUBT_NOISE, noiseMismatch } from '../../regularize/noise-mismatch.js';
import { fitSpline } from '../../regularize/spline/index.js';
import type { Estimate, ScaledProblem } from './problem.js';

/** Derivatives disagree past this share of the default's, and this many of its standard errors. */
const SHARE = 0.4;
const ERRORS = 3;
/** In scaled units, where a straight line has a slope of 3.5. */
const NEGLIGIBLE = 0.05;

/** `size` is the caller's unit of y, which the messages quote. */
export function secondOpinion(problem: ScaledProblem, estimate: Estimate, size: number): Warning[] {
  const { x, y, weights, at, order, noise, isNoiseGiven } = problem;
  if (estimate.rule === 'given') return [];
  const reference = fitSpline({ x, y, weights, at, order });
  const mayDoubt = isNoiseGiven && estimate.rule !== 'gcv' && x.length >= FEWEST_TO_DOUBT_NOISE;
  const warnings = mayDoubt ? noiseMismatch(noise * size, reference.noise * size) : [];

  const zeros = new Float64Array(at.length);
  const typical = rmsDifference(reference.derivative, zeros);
  const error = rmsDifference(reference.derivativeError, zeros);
  const gap = rmsDifference(estimate.derivative, reference.derivative);
  if (gap <= Math.max(SHARE * typical, ERRORS * error, NEGLIGIBLE)) return warnings;
  const share = brief((100 * gap) / Math.max(typical, gap), 3);
  const message = `This derivative differs from the default method's by ${gap > typical ? 'over ' : ''}${share}%, far more than noise explains. Compare the two.`;
  return [...warnings, { code: 'methods-disagree', message }];
}
