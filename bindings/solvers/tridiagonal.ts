import { checkOptions, checkSamples, isSamples } from '../core/check.js';
import { invalid, WellposedError } from '../core/error.js';
import { checkSize } from '../core/limits.js';
import type { Samples } from '../core/types.js';
import { solveTridiagonalSystems } from '../wasm/tridiagonal.js';

/** A tridiagonal system of n rows. */
export interface TridiagonalOptions<Rhs = Samples> {
  /** The n - 1 entries below the diagonal, or n with a leading 0. */
  lower: Samples;
  /** The n entries of the diagonal. */
  diagonal: Samples;
  /** The n - 1 entries above the diagonal, or n with a trailing 0. */
  upper: Samples;
  /** The right-hand side, or a list of them that share the matrix. */
  rhs: Rhs;
}

/** The answer of `solveTridiagonal`. */
export interface TridiagonalResult<Solution = Float64Array> {
  /** The solution, or one for each right-hand side. */
  solution: Solution;
}

/**
 * Solves a tridiagonal system in O(n). It pivots where the matrix needs it, and throws a
 * `'no-solution'` error if the matrix is singular.
 *
 * @example
 * solveTridiagonal({ lower: [-1, -1], diagonal: [2, 2, 2], upper: [-1, -1], rhs: [1, 0, 1] });
 * // { solution: [1, 1, 1] }
 */
export function solveTridiagonal(options: TridiagonalOptions): TridiagonalResult;
/** Solves for several right-hand sides at once. */
export function solveTridiagonal(
  options: TridiagonalOptions<readonly Samples[]>,
): TridiagonalResult<Float64Array[]>;
export function solveTridiagonal(
  options: unknown,
): TridiagonalResult<Float64Array | Float64Array[]> {
  const given = checkOptions('solveTridiagonal', options, ['lower', 'diagonal', 'upper', 'rhs']);
  const diagonal = checkSamples('diagonal', given.diagonal, { minLength: 1 });
  const n = diagonal.length;
  const lower = readBand('lower', given.lower, n);
  const upper = readBand('upper', given.upper, n);
  const solve = (rhs: Float64Array, width: number): Float64Array => {
    const solution = solveTridiagonalSystems({ lower, diagonal, upper }, rhs, width, rhs);
    if (solution?.every(Number.isFinite)) return solution;
    const message =
      'The matrix is singular, or the solution overflows. Check diagonal, lower and upper.';
    throw new WellposedError('no-solution', message);
  };
  const { rhs } = given;
  if (!Array.isArray(rhs) || !isSamples(rhs[0])) {
    return { solution: solve(checkSamples('rhs', rhs, { alignedWith: ['diagonal', n] }), 1) };
  }
  const solved = solve(interleave(rhs, n), rhs.length);
  return { solution: rhs.map((_, k) => diagonal.map((_, row) => solved[row * rhs.length + k])) };
}

/** The band with a 0 in the one place that lies outside the matrix. */
function readBand(name: 'lower' | 'upper', value: unknown, n: number): Float64Array {
  const entries = checkSamples(name, value);
  if (entries.length === n - 1) {
    const band = new Float64Array(n);
    band.set(entries, name === 'lower' ? 1 : 0);
    return band;
  }
  if (entries.length !== n) {
    throw invalid(`${name} has ${entries.length} values but diagonal has ${n}. Give ${n - 1}.`);
  }
  const outside = name === 'lower' ? 0 : n - 1;
  if (entries[outside] === 0) return entries;
  throw invalid(`${name}[${outside}] lies outside the matrix. Set it to 0, or leave it out.`);
}

function interleave(sides: unknown[], n: number): Float64Array {
  checkSize('The size of rhs', n * sides.length, 'solve fewer systems at a time');
  const interleaved = new Float64Array(n * sides.length);
  for (let k = 0; k < sides.length; k++) {
    const side = checkSamples(`rhs[${k}]`, sides[k], { alignedWith: ['diagonal', n] });
    for (let row = 0; row < n; row++) interleaved[row * sides.length + k] = side[row];
  }
  return interleaved;
}
