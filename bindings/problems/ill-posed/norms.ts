// Norms of the penalized part of a solution, from the spectrum alone.
import { dot } from '../../core/vectors.js';
import {
  type Filter,
  filteredSolution,
  filterGains,
  type Spectrum,
} from '../../regularize/spectral/index.js';

export function solutionNorm(spectrum: Spectrum, filter: Filter, parameter: number): number {
  const solution = filteredSolution(spectrum, filter, parameter);
  return Math.sqrt(dot(solution, solution));
}

/** The expected norm of Tikhonov's solution for data that are white noise of unit size. */
export function spectralNoiseGain({ values, density }: Spectrum, alpha: number): number {
  const gains = filterGains(density?.values ?? values, 'tikhonov', alpha);
  return Math.sqrt(gains.reduce((sum, gain, i) => sum + (density?.weights[i] ?? 1) * gain ** 2, 0));
}
