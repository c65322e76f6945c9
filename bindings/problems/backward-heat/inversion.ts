// Amplitudes of modes from what is left of them in the readings. Every method works on one
// factorization, so an iteration costs O(modes) and no forward run.
import { invalid } from '../../core/error.js';
import { dot } from '../../core/vectors.js';
import {
  chooseParameter,
  filteredSolution,
  filterFit,
  projectData,
  type Spectrum,
} from '../../regularize/spectral/index.js';
import { leastSquaresGradients } from '../../solvers/conjugate-gradients.js';
import { columnOf, type DenseMatrix, leadingBlock } from '../../wasm/matrices.js';
import { multiplyVector } from '../../wasm/multiply.js';
import { reduceLeastSquares, solveUpper } from '../../wasm/qr.js';
import { factorSvd } from '../../wasm/svd.js';
import type { Method } from './method.js';
import {
  countSignificant,
  type Errors,
  FAINTEST,
  misfitBeyond,
  type Significance,
} from './significance.js';

export interface Inversion {
  amplitudes: Float64Array;
  /** The method's one parameter. */
  value: number;
  /** The number of modes searched, and of those recovered. */
  searched: number;
  modes: number;
  /** The rms error that the noise causes in the earlier state. */
  scatter: number;
  significance: Significance;
}

/** Stands for an alpha that lets nothing through. */
const STRONGEST_ALPHA = 1e30;
const SPARE_MODES = 6;
const ROUNDING = 1 + 1e-10;
const MOST_GRADIENT_STEPS = 10_000;

/**
 * `response` has a row for each reading and a column for each mode of unit mean square, slowest
 * first. `departure` is the readings less what the guess alone would give.
 */
export function invert(
  response: DenseMatrix,
  departure: Float64Array,
  method: Method,
  errors: Errors,
): Inversion {
  // With this weight a mode that has not decayed has a singular value near 1.
  const root = Math.sqrt(departure.length);
  const matrix = { ...response, data: response.data.map((entry) => entry / root) };
  const { r, rhs, residual } = reduceLeastSquares(matrix, departure);
  const size = Math.min(matrix.rows, matrix.columns);
  const ordered = {
    values: new Float64Array(size).map((_, i) => Math.abs(columnOf(r, i)[i])),
    coefficients: rhs.subarray(0, size),
    remainder: residual ** 2,
    count: departure.length,
  };
  const significance = countSignificant(ordered, errors);
  const goal = misfitGoal(ordered, method, significance);
  const solve = method.name === 'cutoff' ? cutOff : filter;
  const found = solve({ r, rhs, ordered, significance, goal }, method);
  const amplitudes = found.amplitudes.map((amplitude) => amplitude / root);
  return { ...found, amplitudes, scatter: found.scatter / root };
}

function misfitGoal(spectrum: Spectrum, { discrepancy }: Method, found: Significance): number {
  if (discrepancy) return spectrum.count * (discrepancy * found.noise) ** 2;
  return misfitBeyond(spectrum, found.kept) + found.kept * found.variance;
}

/** The problem after a QR factorization. */
interface Reduced {
  r: DenseMatrix;
  rhs: Float64Array;
  /** What each mode adds to the slower ones. Singular vectors would mix modes that decay alike. */
  ordered: Spectrum;
  significance: Significance;
  /** The sum of squares that the fit should leave. */
  goal: number;
}

function filter({ r, rhs, ordered, significance, goal }: Reduced, method: Method): Inversion {
  // Over a short time even fast modes survive, and no filter could tell their noise from signal.
  const isAutomatic = method.value === undefined && !method.discrepancy;
  const wanted = method.modes ?? (isAutomatic ? 2 * significance.kept + SPARE_MODES : Infinity);
  const searched = Math.max(1, Math.min(wanted, r.columns));
  const svd = factorSvd(leadingBlock(r, searched));
  const { values, coefficients } = projectData(svd, rhs.subarray(0, searched));
  const spectrum = { ...ordered, values, coefficients, remainder: misfitBeyond(ordered, searched) };
  const { value, solution } =
    method.name === 'conjugate-gradient'
      ? conjugateGradient(spectrum, goal, method.value)
      : fixedFilter(spectrum, goal, method);
  const gains = solution.map((entry, i) => (entry === 0 ? 0 : entry / coefficients[i]));
  const passed = gains.reduce((sum, gain, i) => sum + Math.min(gain * values[i], 1), 0);
  const amplitudes = new Float64Array(r.columns);
  amplitudes.set(multiplyVector(svd.v, solution));
  return {
    amplitudes,
    searched,
    value,
    modes: Math.round(passed),
    scatter: significance.noise * Math.sqrt(dot(gains, gains)),
    significance,
  };
}

interface Filtered {
  value: number;
  solution: Float64Array;
}

function fixedFilter(spectrum: Spectrum, goal: number, method: Method): Filtered {
  const name = method.name === 'tikhonov' ? 'tikhonov' : 'landweber';
  const choose = (): number => {
    if (misfitBeyond(spectrum, 0) <= goal * ROUNDING)
      return name === 'tikhonov' ? STRONGEST_ALPHA : 0;
    const settings = { noise: Math.sqrt(goal / spectrum.count), lowestCutoff: FAINTEST };
    const { parameter } = chooseParameter(spectrum, name, 'discrepancy', settings);
    const isShort = name === 'landweber' && filterFit(spectrum, name, parameter).misfit > goal;
    return parameter + Number(isShort);
  };
  const value = method.value ?? choose();
  return { value, solution: filteredSolution(spectrum, name, value) };
}

function conjugateGradient(spectrum: Spectrum, goal: number, given?: number): Filtered {
  const { values, coefficients, remainder } = spectrum;
  const apply = (x: Float64Array): Float64Array => x.map((entry, i) => entry * values[i]);
  const { x, iterations } = leastSquaresGradients(
    { apply, transpose: apply },
    coefficients,
    0,
    ({ iterations, misfit }) =>
      iterations >= Math.min(given ?? Infinity, MOST_GRADIENT_STEPS) ||
      (given === undefined && misfit ** 2 + remainder <= goal * ROUNDING),
  );
  return { value: iterations, solution: x };
}

function cutOff({ r, rhs, ordered, significance, goal }: Reduced, method: Method): Inversion {
  const usable = [...ordered.values, 0].findIndex((value) => value <= FAINTEST);
  if ((method.value ?? 0) > usable) {
    throw invalid(
      `method.modes is ${method.value}, but the readings hold only ${usable} modes after this long. Lower it, or leave it out.`,
    );
  }

  const fit = (modes: number): Inversion => {
    const amplitudes = new Float64Array(r.columns);
    if (modes === 0) return { amplitudes, value: 0, searched: 0, modes, scatter: 0, significance };
    const triangle = leadingBlock(r, modes);
    const identity = triangle.data.map((_, k) => Number(k % (modes + 1) === 0));
    amplitudes.set(solveUpper(triangle, rhs.subarray(0, modes)));
    const inverse = solveUpper(triangle, identity);
    const scatter = significance.noise * Math.sqrt(dot(inverse, inverse));
    return { amplitudes, value: modes, searched: modes, modes, scatter, significance };
  };
  if (method.value !== undefined) return fit(method.value);
  if (!method.discrepancy) return fit(Math.min(significance.kept, usable));
  let modes = 0;
  while (modes < usable && misfitBeyond(ordered, modes) > goal) modes++;
  return fit(modes);
}
