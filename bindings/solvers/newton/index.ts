import {
  checkChoice,
  checkNumber,
  checkOptions,
  checkSamples,
  isRecord,
  isSamples,
} from '../../core/check.js';
import type { Samples } from '../../core/types.js';
import { type BandMatrix, toBand } from '../../wasm/matrices.js';
import { type Operator, withVectors } from '../../wasm/vectors.js';
import {
  checkFunction,
  checkReturnedArray,
  checkReturnedNumber,
  refuseOptions,
  type VectorFunction,
} from '../arguments.js';
import { bandedJacobian, type BasePoint } from '../differences.js';
import { checkPreconditioner, type OperatorInput } from '../krylov/operators.js';
import { checkMatrix, type MatrixInput } from '../matrix-input.js';
import { reportOutcome, type SolverOutcome } from '../outcome.js';
import { NewtonIteration } from './iteration.js';
import type { LineSearch } from './line-search.js';
import { directLinearizer, matrixFreeLinearizer } from './linearize.js';
import { checkNewtonSettings } from './settings.js';

/** The options that `newton` takes for one unknown and for many. */
export interface NewtonControls {
  /**
   * How long a Jacobian serves: one step (`'newton'`, the default), until a step fails (`'chord'`),
   * or `interval` steps (`'shamanskii'`; without `interval`, while each halves the residual).
   */
  method?:
    | 'newton'
    | 'chord'
    | 'shamanskii'
    | { name: 'newton' | 'chord' }
    | { name: 'shamanskii'; interval?: number };
  /** Default `'three-point'`. */
  lineSearch?: LineSearch;
  /** A step of length λ must lower |f| by this share of λ |f|. Default 1e-4. */
  sufficientDecrease?: number;
  /** The typical size of the unknowns, in their units. Default: from `start`, and at most 1. */
  scale?: number | Samples;
  /** Stops at |f(x)| ≤ tolerance |f(start)| + absoluteTolerance, once x settles. Default 1e-10. */
  tolerance?: number;
  /** In the units of f. Default 0. */
  absoluteTolerance?: number;
  /** Also stops when |f| no longer falls and the step is this share of x. Default 1e-8. */
  stepTolerance?: number;
  /** Default 100. */
  maxIterations?: number;
}

/** One equation in one unknown. */
export interface ScalarNewtonOptions extends NewtonControls {
  f: (x: number) => number;
  start: number;
  /** The derivative of f. Default: by differences. */
  jacobian?: (x: number) => number;
}

/** As many equations as unknowns. */
export interface NewtonOptions extends NewtonControls {
  f: (x: Float64Array) => Samples;
  start: Samples;
  /**
   * A function that returns the matrix ∂f[i]/∂x[j], or how to take differences: `'dense'` (the
   * default), within `lower` and `upper` diagonals of the main one, or `'matrix-free'` by GMRES.
   */
  jacobian?:
    ((x: Float64Array) => MatrixInput) | 'dense' | { lower: number; upper: number } | 'matrix-free';
  /** For `'matrix-free'`: a matrix M near the Jacobian, or a function that returns M⁻¹ v. */
  preconditioner?: OperatorInput;
}

/** The result of `newton`. The residual is f(x). */
export interface NewtonResult<Unknown = Float64Array> extends SolverOutcome {
  /** The root or, without convergence, the last iterate. */
  x: Unknown;
  /** Calls of f, those for differences included. */
  evaluations: number;
  /** Jacobians formed. */
  jacobians: number;
  /** For `'matrix-free'`, the GMRES steps of each linear solve. Otherwise empty. */
  linearIterations: number[];
}

const OPTIONS = [
  'f',
  'start',
  'jacobian',
  'preconditioner',
  'method',
  'lineSearch',
  'sufficientDecrease',
  'scale',
  'tolerance',
  'absoluteTolerance',
  'stepTolerance',
  'maxIterations',
];

/**
 * Solves f(x) = 0 by Newton's method with a line search. A failure to converge is a `status`,
 * not an error. Where x is outside its domain, f may return `NaN`: the step is then shortened.
 *
 * @example
 * newton({ f: (x) => x * x - 2, start: 1 }).x; // 1.41421356...
 * newton({ f: ([x, y]) => [10 * (y - x * x), 1 - x], start: [-1.2, 1] }).x; // [1, 1]
 */
export function newton(options: ScalarNewtonOptions): NewtonResult<number>;
export function newton(options: NewtonOptions): NewtonResult;
export function newton(
  input: ScalarNewtonOptions | NewtonOptions,
): NewtonResult<number | Float64Array> {
  const options = checkOptions('newton', input, OPTIONS);
  if (isSamples(options.start)) return solveSystem(options);
  const result = solveSystem(asSystem(options));
  return { ...result, x: result.x[0] };
}

function asSystem(options: Record<string, unknown>): Record<string, unknown> {
  const lift = (name: string): ((x: Float64Array) => number[]) => {
    const scalar = checkFunction(name, options[name]);
    return ([x]) => [checkReturnedNumber(`${name}(x)`, scalar(x))];
  };
  const derivative = options.jacobian === undefined ? undefined : lift('jacobian');
  return {
    ...options,
    f: lift('f'),
    start: [checkNumber('start', options.start)],
    jacobian: derivative && ((x: Float64Array) => [derivative(x)]),
  };
}

function solveSystem(options: Record<string, unknown>): NewtonResult {
  const callback = checkFunction('f', options.f);
  const start = checkSamples('start', options.start, { minLength: 1 });
  const settings = checkNewtonSettings(options, start);
  const counts = { evaluations: 0, linearIterations: [] };
  const f: VectorFunction = (x) => {
    counts.evaluations++;
    return checkReturnedArray('f(x)', callback(x), start.length);
  };
  const jacobianAt = checkJacobian(options.jacobian, f, start.length);
  if (jacobianAt) refuseOptions(options, ['preconditioner'], 'needs jacobian: "matrix-free"');

  return withVectors(start.length, (space) => {
    const evaluate: Operator = (x, value) => space.write(value, f(space.read(x)));
    const precondition = checkPreconditioner(space, options.preconditioner);
    const linearize = jacobianAt
      ? directLinearizer(space, jacobianAt)
      : matrixFreeLinearizer(space, evaluate, precondition, counts.linearIterations);
    const iteration = new NewtonIteration(space, evaluate, linearize, start, settings);
    const outcome = reportOutcome(iteration.run(), iteration.residuals);
    return { x: space.read(iteration.x), ...outcome, jacobians: iteration.jacobians, ...counts };
  });
}

/** How to form the Jacobian, or undefined if it is never formed. */
function checkJacobian(
  value: unknown,
  f: VectorFunction,
  size: number,
): ((base: BasePoint) => BandMatrix) | undefined {
  if (typeof value === 'function') {
    return ({ x }) => toBand(checkMatrix('jacobian(x)', value(x), size, checkReturnedArray), size);
  }
  if (isRecord(value)) {
    checkOptions('jacobian', value, ['lower', 'upper']);
    const [lower, upper] = ['lower', 'upper'].map((side) =>
      Math.min(checkNumber(`jacobian.${side}`, value[side], { integer: true, min: 0 }), size - 1),
    );
    return (base) => bandedJacobian(f, base, lower, upper);
  }
  if (checkChoice('jacobian', value, ['dense', 'matrix-free']) === 'matrix-free') return undefined;
  return (base) => bandedJacobian(f, base, size - 1, size - 1);
}
