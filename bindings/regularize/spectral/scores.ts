// What each parameter rule minimises. The last three are defined for Tikhonov's filter.
import { type Filter, filterFactors, filterFit } from './filters.js';
import type { Spectrum } from './spectrum.js';

/** Lukas's (2006) weight of plain GCV; the rest penalises the noise that reaches the fit. */
const PLAIN_SHARE = 0.1;

/** Robust generalized cross-validation. */
export function gcvScore(spectrum: Spectrum, filter: Filter, parameter: number): number {
  const { misfit, passedSquares, freedom } = filterFit(spectrum, filter, parameter);
  if (!(freedom > 0)) return Infinity;
  const robustness = PLAIN_SHARE + ((1 - PLAIN_SHARE) * passedSquares) / spectrum.count;
  return (robustness * misfit) / freedom ** 2;
}

/** -2 log of the marginal likelihood under a white prior. Unknown noise takes its best value. */
export function likelihoodScore(spectrum: Spectrum, alpha: number, noise?: number): number {
  const { values, coefficients, density, count } = spectrum;
  let squares = spectrum.remainder;
  for (let i = 0; i < values.length; i++) {
    squares += coefficients[i] ** 2 / (1 + values[i] ** 2 / alpha);
  }
  const logDeterminant = (density?.values ?? values).reduce(
    (sum, s, i) => sum + (density?.weights[i] ?? 1) * Math.log1p((s * s) / alpha),
    0,
  );
  return logDeterminant + (noise ? squares / noise ** 2 : count * Math.log(squares));
}

/** Sums of squares: the residual, and alpha times those of x, of its slope in log alpha, and between. */
function tikhonovSums({ values, coefficients, remainder }: Spectrum, alpha: number): number[] {
  const { passed, stopped } = filterFactors(values, 'tikhonov', alpha);
  let [misfit, size, mixed, change] = [remainder, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const term = passed[i] * stopped[i] * coefficients[i] ** 2;
    misfit += (stopped[i] * coefficients[i]) ** 2;
    size += term;
    mixed += term * stopped[i];
    change += term * stopped[i] ** 2;
  }
  return [misfit, size, mixed, change];
}

/** The curvature of log |x| against log |residual| (Hansen, 1992). The corner is its maximum. */
export function lCurveCurvature(spectrum: Spectrum, alpha: number): number {
  const [misfit, size, mixed] = tikhonovSums(spectrum, alpha);
  const slope = size / misfit;
  return (slope * (size / mixed - 2 * (1 + slope))) / (1 + slope * slope) ** 1.5;
}

/** |alpha dx/dalpha|: how much the solution moves with the parameter (Tikhonov and Glasko, 1965). */
export function quasiOptimalityScore(spectrum: Spectrum, alpha: number): number {
  return Math.sqrt(tikhonovSums(spectrum, alpha)[3] / alpha);
}
