import { extent } from '../../core/statistics.js';
import type { Spectrum } from './spectrum.js';

/**
 * A filter passes the share F of the component with singular value s. Its one parameter is:
 * - `'tikhonov'`: alpha, with F = s² / (s² + alpha);
 * - `'lavrentiev'`: alpha, with F = s / (s + alpha), for a positive operator with eigenvalues s;
 * - `'truncation'`: the number of leading components kept;
 * - `'landweber'`: the number k of iterations of step 1 / max s², F = 1 - (1 - s² / max s²)^k.
 */
export type Filter = 'tikhonov' | 'lavrentiev' | 'truncation' | 'landweber';

/** F and 1 - F for each component, both accurate where they are tiny. */
interface FilterFactors {
  passed: Float64Array;
  stopped: Float64Array;
}

/** The factors of a filter. `largest` sets Landweber's step, 1 / largest². */
export function filterFactors(
  values: Float64Array,
  filter: Filter,
  parameter: number,
  largest = extent(values)[1],
): FilterFactors {
  const passed = new Float64Array(values.length);
  const stopped = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const s = values[i];
    if (s === 0 || (filter === 'landweber' && parameter === 0)) {
      stopped[i] = 1;
    } else if (filter === 'truncation') {
      (i < parameter ? passed : stopped)[i] = 1;
    } else if (filter === 'landweber') {
      const logarithm = parameter * Math.log1p(-Math.min((s / largest) ** 2, 1));
      passed[i] = -Math.expm1(logarithm);
      stopped[i] = Math.exp(logarithm);
    } else {
      const power = filter === 'tikhonov' ? s * s : s;
      passed[i] = power / (power + parameter);
      stopped[i] = parameter / (power + parameter);
    }
  }
  return { passed, stopped };
}

/** F / s: what multiplies each coefficient of the data, and so its noise. */
export function filterGains(values: Float64Array, filter: Filter, parameter: number): Float64Array {
  const { passed } = filterFactors(values, filter, parameter);
  return passed.map((factor, i) => (factor > 0 ? factor / values[i] : 0));
}

/** The regularized solution, on the right singular vectors. */
export function filteredSolution(
  spectrum: Spectrum,
  filter: Filter,
  parameter: number,
): Float64Array {
  const { values, coefficients } = spectrum;
  return filterGains(values, filter, parameter).map((gain, i) => gain * coefficients[i]);
}

/** How a filter fits the data. */
interface FilterFit {
  /** The sum of squares of data minus fit. */
  misfit: number;
  /** The sum of F²: how many components of the noise reach the fit. */
  passedSquares: number;
  /** The number of data less the sum of F: the degrees of freedom left to the residual. */
  freedom: number;
}

/** The sums over all components by which the rules judge a parameter. */
export function filterFit(spectrum: Spectrum, filter: Filter, parameter: number): FilterFit {
  const { values, coefficients, density } = spectrum;
  const largest = extent(values)[1];
  const own = filterFactors(values, filter, parameter, largest);
  let misfit = spectrum.remainder;
  for (let i = 0; i < values.length; i++) misfit += (own.stopped[i] * coefficients[i]) ** 2;

  const { passed, stopped } = density
    ? filterFactors(density.values, filter, parameter, largest)
    : own;
  let [passedSquares, stoppedSum, components] = [0, 0, 0];
  for (let i = 0; i < passed.length; i++) {
    const weight = density ? density.weights[i] : 1;
    passedSquares += weight * passed[i] ** 2;
    stoppedSum += weight * stopped[i];
    components += weight;
  }
  return { misfit, passedSquares, freedom: spectrum.count - components + stoppedSum };
}

/** The parameter with which a filter passes the singular values above `cutoff`, and stops the rest. */
export function parameterAtCutoff(values: Float64Array, filter: Filter, cutoff: number): number {
  if (filter === 'tikhonov') return cutoff * cutoff;
  if (filter === 'lavrentiev') return cutoff;
  if (filter === 'landweber') return Math.round((extent(values)[1] / cutoff) ** 2);
  return values.reduce((kept, value) => kept + Number(value >= cutoff), 0);
}
