import { checkMethod } from '../../core/check.js';
import type { DenseMatrix } from '../../wasm/matrices.js';
import { withVectors } from '../../wasm/vectors.js';
import {
  checkFunction,
  checkReturnedArray,
  checkReturnedNumber,
  checkStopping,
  refuseOptions,
  type StoppingRule,
  type VectorFunction,
} from '../arguments.js';
import { centralGradient, denseJacobian } from '../differences.js';
import { checkRows } from '../matrix-input.js';
import { reportOutcome, type SolverStatus } from '../outcome.js';
import { Descent, type Objective } from './descent.js';
import { bfgsCurvature, newtonCurvature } from './directions.js';
import { chooseScale } from './scale.js';
import type { MinimizeResult } from './types.js';

const METHODS = { bfgs: { parameters: [] }, newton: { parameters: [] } };

/** A difference of differences needs a longer step. */
const SECOND_DIFFERENCE_STEP = 2 ** -15;

/** What stays the same from one descent to the next. */
interface Task {
  options: Record<string, unknown>;
  method: keyof typeof METHODS;
  evaluate: (x: Float64Array) => number;
  counts: { evaluations: number; derivatives: number };
}

interface Ending {
  x: Float64Array;
  value: number;
  status: SolverStatus;
  residuals: number[];
}

/** `minimize` for a general objective. */
export function minimizeObjective(
  options: Record<string, unknown>,
  start: Float64Array,
): MinimizeResult {
  const callback = checkFunction('objective', options.objective);
  const { name: method } = checkMethod(
    options.method ?? (options.hessian ? 'newton' : 'bfgs'),
    METHODS,
  );
  if (method === 'bfgs') refuseOptions(options, ['hessian'], 'is not used by "bfgs"');
  const counts = { evaluations: 0, derivatives: 0 };
  const evaluate = (x: Float64Array): number => {
    counts.evaluations++;
    return checkReturnedNumber('objective(x)', callback(x));
  };
  const task = { options, method, evaluate, counts };
  const { x, value, status, residuals } = descendAndRescale(
    task,
    start,
    checkStopping(options, 1e-7, 1000),
  );
  return { x, value, method, ...reportOutcome(status, residuals), ...counts };
}

/** An unknown that ends far below its guessed scale was resolved coarsely, so it gets a second go. */
function descendAndRescale(task: Task, start: Float64Array, stopping: StoppingRule): Ending {
  const scaleAt = (x: Float64Array): Float64Array =>
    chooseScale(task.options.scale, x, (probe) => Float64Array.of(task.evaluate(probe)));
  const coarse = scaleAt(start);
  const first = descend(task, start, coarse, stopping);
  if (first.status !== 'converged') return first;
  const fine = scaleAt(first.x);
  if (fine.every((size, j) => size > 0.01 * coarse[j])) return first;

  const maxIterations = stopping.maxIterations - (first.residuals.length - 1);
  const second = descend(task, first.x, fine, { ...stopping, maxIterations });
  const moved = second.x.some(
    (entry, j) => Math.abs(entry - first.x[j]) > 1e-4 * Math.max(Math.abs(entry), coarse[j]),
  );
  const residuals = first.residuals.concat(second.residuals.slice(1));
  return { ...second, status: moved ? second.status : 'converged', residuals };
}

/** The iteration sees each unknown divided by its size, rounded to a power of two to be exact. */
function descend(
  task: Task,
  start: Float64Array,
  sizes: Float64Array,
  stopping: StoppingRule,
): Ending {
  const scale = sizes.map((size) => 2 ** Math.floor(Math.log2(size)));
  const value = (z: Float64Array): number => task.evaluate(times(z, scale));
  const gradientAt = checkGradient(task.options.gradient, value, scale);
  const gradient: VectorFunction = (z) => {
    task.counts.derivatives++;
    return gradientAt(z);
  };
  const hessianAt = checkHessian(task.options, { value, gradient }, scale);

  return withVectors(start.length, (space) => {
    const curvature =
      task.method === 'bfgs' ? bfgsCurvature(space) : newtonCurvature(space, hessianAt);
    const scaledStart = start.map((entry, j) => entry / scale[j]);
    const descent = new Descent(space, { value, gradient }, curvature, scaledStart);
    const status = descent.run(stopping);
    const { point, residuals } = descent;
    return { x: times(space.read(point.x), scale), value: point.value, status, residuals };
  });
}

function checkGradient(
  given: unknown,
  value: Objective['value'],
  scale: Float64Array,
): VectorFunction {
  if (given === undefined) return (z) => centralGradient(value, z);
  const gradient = checkFunction('gradient', given);
  return (z) =>
    times(checkReturnedArray('gradient(x)', gradient(times(z, scale)), z.length), scale);
}

function checkHessian(
  options: Record<string, unknown>,
  objective: Objective,
  scale: Float64Array,
): (z: Float64Array, gradientThere: Float64Array) => DenseMatrix {
  if (options.hessian === undefined) {
    const ones = scale.map(() => 1);
    if (options.gradient)
      return (x, value) => denseJacobian(objective.gradient, { x, value, scale: ones });
    const coarse: VectorFunction = (x) =>
      centralGradient(objective.value, x, SECOND_DIFFERENCE_STEP);
    return (x) =>
      denseJacobian(coarse, { x, value: coarse(x), scale: ones }, SECOND_DIFFERENCE_STEP);
  }
  const hessian = checkFunction('hessian', options.hessian);
  const size = scale.length;
  return (z) => {
    const matrix = checkRows(
      'hessian(x)',
      hessian(times(z, scale)),
      size,
      size,
      checkReturnedArray,
    );
    const data = matrix.data.map(
      (entry, k) => entry * scale[k % size] * scale[Math.floor(k / size)],
    );
    return { ...matrix, data };
  };
}

function times(values: Float64Array, scale: Float64Array): Float64Array {
  return values.map((value, j) => value * scale[j]);
}
