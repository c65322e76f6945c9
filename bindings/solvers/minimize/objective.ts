import { checkMethod } from '../../core/check.js';
import type { DenseMatrix } from '../../wasm/matrices.js';
import { withVectors } from '../../wasm/vectors.js';
import {
  checkFunction,
  checkReturnedArray,
  checkReturnedNumber,
  checkStopping,
  refuseOptions,
  type VectorFunction,
} from '../arguments.js';
import { centralGradient, denseJacobian } from '../differences.js';
import { checkRows } from '../matrix-input.js';
import { reportOutcome } from '../outcome.js';
import { Descent, type Objective } from './descent.js';
import { bfgsCurvature, newtonCurvature } from './directions.js';
import { chooseScale } from './scale.js';
import type { MinimizeResult } from './types.js';

const METHODS = { bfgs: { parameters: [] }, newton: { parameters: [] } };

/** Longer than the usual forward step, since the gradient may itself be a difference. */
const HESSIAN_STEP = 1e-5;

/** `minimize` for a general objective. The iteration sees each unknown divided by its scale. */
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
  const stopping = checkStopping(options, 1e-7, 1000);
  const counts = { evaluations: 0, derivatives: 0 };
  const evaluate = (x: Float64Array): number => {
    counts.evaluations++;
    return checkReturnedNumber('objective(x)', callback(x));
  };
  const sizes = chooseScale(options.scale, start, (x) => Float64Array.of(evaluate(x)));
  // Powers of two scale without rounding.
  const scale = sizes.map((size) => 2 ** Math.floor(Math.log2(size)));
  const value = (z: Float64Array): number => evaluate(times(z, scale));
  const gradientAt = checkGradient(options.gradient, value, scale);
  const gradient: VectorFunction = (z) => {
    counts.derivatives++;
    return gradientAt(z);
  };
  const hessianAt = checkHessian(options.hessian, gradient, scale);

  return withVectors(start.length, (space) => {
    const curvature = method === 'bfgs' ? bfgsCurvature(space) : newtonCurvature(space, hessianAt);
    const scaledStart = start.map((entry, j) => entry / scale[j]);
    const descent = new Descent(space, { value, gradient }, curvature, scaledStart);
    const outcome = reportOutcome(descent.run(stopping), descent.residuals);
    const x = times(space.read(descent.point.x), scale);
    return { x, value: descent.point.value, method, ...outcome, ...counts };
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
  given: unknown,
  gradient: VectorFunction,
  scale: Float64Array,
): (z: Float64Array, gradientThere: Float64Array) => DenseMatrix {
  if (given === undefined) {
    return (x, value) => denseJacobian(gradient, { x, value, scale: x.map(() => 1) }, HESSIAN_STEP);
  }
  const hessian = checkFunction('hessian', given);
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
