import { checkChoice, checkOptionalNumber, checkOptions, checkSamples } from '../../core/check.js';
import type { Samples } from '../../core/types.js';
import { type Operator, withVectors } from '../../wasm/vectors.js';
import { checkStopping } from '../arguments.js';
import { reportOutcome, type SolverOutcome } from '../outcome.js';
import type { Orthogonalization } from './basis.js';
import { checkOperator, checkPreconditioner, type OperatorInput } from './operators.js';
import { type KrylovSettings, KrylovSolver } from './solver.js';

/** The options of `gmres` and `fom`. */
export interface KrylovOptions {
  /** A: rows, diagonals, compressed sparse rows, or a function that returns A v. */
  matrix: OperatorInput;
  /** The right-hand side b. */
  rhs: Samples;
  /** The first guess. Default: zeros. */
  start?: Samples;
  /**
   * An approximation M to A, applied on the right: the named part of A, a matrix (factored once
   * as a band), or a function that returns M⁻¹ v. Default: none.
   */
  preconditioner?: 'diagonal' | 'tridiagonal' | OperatorInput;
  /** Steps between restarts, each of which stores a vector; `Infinity` for none. Default 50. */
  restart?: number;
  /** Stops at |b - A x| ≤ tolerance |b| + absoluteTolerance. Default 1e-10. */
  tolerance?: number;
  /** In the units of b. Default 0. */
  absoluteTolerance?: number;
  /** The most steps, over all restarts. Default 10,000. */
  maxIterations?: number;
  /** Default `'modified'`. */
  orthogonalization?: Orthogonalization;
}

/** The result of `gmres` and `fom`. The residual is b - A x, whatever the preconditioner. */
export interface KrylovResult extends SolverOutcome {
  /** The solution or, without convergence, the last iterate. */
  x: Float64Array;
  /** Products with A. */
  products: number;
}

const OPTIONS = [
  'matrix',
  'rhs',
  'start',
  'preconditioner',
  'restart',
  'tolerance',
  'absoluteTolerance',
  'maxIterations',
  'orthogonalization',
];

/**
 * Solves A x = b for a square matrix, symmetric or not, by restarted GMRES (Saad and Schultz,
 * 1986). Each step gives the least residual that its Krylov space allows.
 *
 * @example
 * const matrix = { lower: [-2, -2], diagonal: [4, 4, 4], upper: [-1, -1] };
 * const { x, status } = gmres({ matrix, rhs: [3, 1, 2] }); // [1, 1, 1], 'converged'
 */
export function gmres(options: KrylovOptions): KrylovResult {
  return solveByKrylov('gmres', options);
}

/**
 * Solves A x = b by the full orthogonalization method (Saad, 1981), whose residual is orthogonal
 * to the Krylov space. At a step where no such iterate exists, `residuals` holds `NaN`.
 *
 * @example
 * const { x } = fom({ matrix: (v) => [2 * v[0] + v[1], 3 * v[1]], rhs: [3, 3] }); // [1, 1]
 */
export function fom(options: KrylovOptions): KrylovResult {
  return solveByKrylov('fom', options);
}

function solveByKrylov(name: 'gmres' | 'fom', input: unknown): KrylovResult {
  const options = checkOptions(name, input, OPTIONS);
  const rhs = checkSamples('rhs', options.rhs, { minLength: 1 });
  const start =
    options.start === undefined
      ? undefined
      : checkSamples('start', options.start, { alignedWith: ['rhs', rhs.length] });
  const settings = checkSettings(options, name === 'fom');
  return withVectors(rhs.length, (space) => {
    const operator = checkOperator(space, options.matrix);
    const precondition = checkPreconditioner(space, options.preconditioner, operator.entries);
    let products = 0;
    const multiply: Operator = (from, to) => {
      products++;
      operator.multiply(from, to);
    };
    const x = space.create(start);
    const system = { multiply, precondition, b: space.create(rhs) };
    const { status, residuals } = new KrylovSolver(space, settings).solve(system, x);
    return { x: space.read(x), ...reportOutcome(status, residuals), products };
  });
}

function checkSettings(options: Record<string, unknown>, galerkin: boolean): KrylovSettings {
  const restart =
    options.restart === Infinity
      ? Infinity
      : checkOptionalNumber('restart', options.restart, { integer: true, min: 1 });
  const choices = ['modified', 'twice', 'classical'] as const;
  return {
    ...checkStopping(options, 1e-10, 10_000),
    galerkin,
    restart: restart ?? 50,
    orthogonalization: checkChoice('orthogonalization', options.orthogonalization, choices),
  };
}
