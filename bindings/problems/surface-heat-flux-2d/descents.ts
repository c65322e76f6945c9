// Newton's method and BFGS on the patch, with the adjoint gradient and the full Hessian.
import { dot } from '../../core/vectors.js';
import { minimize } from '../../solvers/minimize/index.js';
import { columnOf } from '../../wasm/matrices.js';
import { multiplyVector } from '../../wasm/multiply.js';
import type { Ending, Fitting } from './fitting.js';
import type { Trial } from './model.js';

/** The gradient must fall to this share of its first size. */
const TOLERANCE = 1e-6;

export function descend(fitting: Fitting, alpha: number): Ending {
  const { model, settings, first, roughness } = fitting;
  const { optimizer, maxIterations } = settings;
  let latest: { offset: Float64Array; trial?: Trial } = {
    offset: fitting.offsetOf(first),
    trial: first,
  };
  const trialAt = (offset: Float64Array): Trial | undefined => {
    if (offset.some((value, j) => value !== latest.offset[j])) {
      fitting.tick();
      latest = {
        offset,
        trial: model.evaluate(offset.map((value, j) => value + first.vertices[j])),
      };
    }
    return latest.trial;
  };
  const objective = (offset: Float64Array): number => {
    const trial = trialAt(offset);
    return trial ? fitting.objective(trial, alpha) : NaN;
  };
  const gradient = (offset: Float64Array): Float64Array => {
    const trial = trialAt(offset);
    if (!trial) return offset.map(() => NaN);
    const penalty = multiplyVector(roughness.matrix, offset);
    return model.adjoint(trial).gradient.map((slope, j) => slope + alpha * penalty[j]);
  };
  const hessian = (offset: Float64Array): Float64Array[] => {
    const ofMisfit = model.plate.isLinear ? fitting.gram : model.hessian(trialAt(offset)!);
    const matrix = fitting.penalized(ofMisfit, alpha);
    return Array.from(offset, (_, j) => columnOf(matrix, j));
  };

  let start = latest.offset;
  const slope = gradient(start);
  // The distance over which the first slope would remove the whole misfit.
  const scale = first.misfit / Math.sqrt(dot(slope, slope) * slope.length);
  if (!(scale > 0 && scale < Infinity)) return { trial: first, iterations: 0, converged: true };
  const common = { objective, scale, maxIterations, tolerance: TOLERANCE };
  const hasFallen = (offset: Float64Array): boolean => {
    const there = gradient(offset);
    return dot(there, there) <= TOLERANCE ** 2 * dot(slope, slope);
  };

  let iterations = 0;
  if (optimizer === 'bfgs-newton') {
    const goal = settings.switchBelow ?? settings.switchRatio * first.misfit;
    // A flat objective ends the descent.
    const untilGoal = (offset: Float64Array): Float64Array =>
      objective(offset) < goal ? offset.map(() => 0) : gradient(offset);
    ({ x: start, iterations } = minimize({ ...common, start, gradient: untilGoal }));
  }
  const result = minimize({
    ...common,
    start,
    gradient,
    ...(optimizer !== 'bfgs' && { hessian }),
    // The objective of a linear plate is quadratic.
    ...(optimizer !== 'bfgs' && model.plate.isLinear && { maxIterations: 1 }),
  });
  return {
    converged: result.converged || hasFallen(result.x),
    trial: trialAt(result.x)!,
    iterations: iterations + result.iterations,
  };
}
