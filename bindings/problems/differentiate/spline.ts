// The default method, which also tells the others the noise level.
import type { SortedSeries } from '../../core/series.js';
import type { ProgressCallback } from '../../core/types.js';
import { fitSpline } from '../../regularize/spline/index.js';
import type { Estimate, Parameters, Problem } from './problem.js';

export function spline(problem: Problem, parameters: Parameters): Estimate & { noise: number } {
  return fitSpline({ ...problem, parameters });
}

/** A first look at the data: the noise, and the curve at any increasing points. */
interface Pilot {
  noise: number;
  /** False if the noise is correlated, or comes from rounding. */
  isWhite: boolean;
  evaluate: (at: Float64Array) => Float64Array;
}

/** Outliers count as noise here, because the other methods have to smooth them away. */
export function fitPilot(
  series: SortedSeries,
  noise: number | undefined,
  onProgress: ProgressCallback,
): Pilot {
  const problem = { ...series, order: 0, noise };
  const fit = fitSpline({ ...problem, parameters: { rejectSpikes: false }, onProgress });
  return {
    noise: fit.noise,
    isWhite: !fit.warnings.some(({ code }) => code === 'rounded' || code === 'correlated-noise'),
    evaluate: (at) =>
      at === series.x
        ? fit.fitted
        : fitSpline({ ...problem, at, parameters: fit.parameters }).value,
  };
}
