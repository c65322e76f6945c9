// Two ways to invert a standard form: by its SVD, and by iterations on its products.
import { checkSize } from '../../core/limits.js';
import { stage } from '../../core/progress.js';
import type { ProgressCallback } from '../../core/types.js';
import { addScaled, dot } from '../../core/vectors.js';
import {
  type Filter,
  filteredSolution,
  filterGains,
  projectData,
  type Spectrum,
} from '../../regularize/spectral/index.js';
import { krylovSpectrum, probeVector } from '../../regularize/spectral/krylov.js';
import {
  leastSquaresGradients,
  type LinearMap,
  type LinearOperator,
} from '../../solvers/conjugate-gradients.js';
import { columnOf, type DenseMatrix } from '../../wasm/matrices.js';
import { multiplyVector } from '../../wasm/multiply.js';
import { factorSvd } from '../../wasm/svd.js';
import { mapColumns } from './model.js';
import type { StandardForm } from './standard-form.js';

/** Products that one iterative solve may take. */
export const MAX_ITERATIONS = 20_000;
const TOLERANCE = 1e-9;

/** The penalized part of a solution. */
export interface Estimate {
  x: Float64Array;
  /** The variance of each entry under unit noise, where it is known. */
  variance?: Float64Array;
  /** Set if an iteration was cut short. */
  stalled?: boolean;
}

/** One set of data, ready for any parameter. */
export interface Inversion {
  spectrum: Spectrum;
  /** False if the spectrum is too coarse for the rules. */
  settled: boolean;
  filter: (filter: Filter, parameter: number) => Estimate;
  /** CGLS, for a number of iterations or down to a sum of squares, but short of a norm. */
  cgls: (goal: {
    iterations?: number;
    misfit?: number;
    norm?: number;
  }) => Estimate & { iterations: number; misfit: number };
}

export type Inverter = (data: Float64Array, progress: ProgressCallback) => Inversion;

/** Does the work that all sets of data share. `count` is the dimension of the projected data. */
export function createInverter(
  form: StandardForm,
  count: number,
  progress: ProgressCallback,
): Inverter {
  const { matrix } = form.model;
  return matrix ? bySvd(form, matrix, count, progress) : byProducts(form, count);
}

function bySvd(
  form: StandardForm,
  matrix: DenseMatrix,
  count: number,
  progress: ProgressCallback,
): Inverter {
  const svd = factorSvd(matrix, progress);
  const rank = Math.min(svd.values.length, count);
  const leading = ({ rows, data }: DenseMatrix): DenseMatrix => ({
    rows,
    columns: rank,
    data: data.subarray(0, rows * rank),
  });
  // Singular values at the level of rounding belong to directions that the matrix does not see.
  const values = svd.values
    .slice(0, rank)
    .map((s) => (s > 4 * Number.EPSILON * svd.values[0] ? s : 0));
  const toSolution = form.model.synthesize ?? form.restore;
  const shapes = mapColumns(leading(svd.v), form.unpenalizedVariance.length, toSolution);
  const stretch: LinearMap = (y) => y.map((entry, i) => values[i] * entry);
  const diagonal = { apply: stretch, transpose: stretch };
  return (data) => {
    const spectrum = { ...projectData({ u: leading(svd.u), values }, form.project(data)), count };
    return {
      spectrum,
      settled: true,
      filter: (filter, parameter) => ({
        x: multiplyVector(shapes, filteredSolution(spectrum, filter, parameter)),
        variance: propagate(shapes, filterGains(values, filter, parameter)),
      }),
      cgls: cglsOn(diagonal, spectrum.coefficients, spectrum.remainder, (y) =>
        multiplyVector(shapes, y),
      ),
    };
  };
}

function propagate(shapes: DenseMatrix, gains: Float64Array): Float64Array {
  const variance = new Float64Array(shapes.rows);
  gains.forEach((gain, j) => {
    const shape = columnOf(shapes, j);
    for (let i = 0; i < shape.length; i++) variance[i] += (gain * shape[i]) ** 2;
  });
  return variance;
}

function byProducts({ model, project, restore }: StandardForm, count: number): Inverter {
  const probe = project(probeVector(model.rows));
  return (measured, progress) => {
    const data = project(measured);
    const { spectrum, settled } = krylovSpectrum(
      model,
      data,
      { probe, count },
      stage(progress, 0, 0.6),
    );
    const tick = (iterations: number): void => progress(0.6 + (0.4 * iterations) / MAX_ITERATIONS);
    const filter = (name: Filter, parameter: number): Estimate => {
      if (name === 'landweber')
        return { x: restore(landweber(model, data, spectrum.values[0], parameter, tick)) };
      const last = leastSquaresGradients(model, data, parameter, ({ change, iterations }) => {
        tick(iterations);
        return change < TOLERANCE || iterations >= MAX_ITERATIONS;
      });
      return { x: restore(last.x), stalled: last.iterations >= MAX_ITERATIONS };
    };
    return { spectrum, settled, filter, cgls: cglsOn(model, data, 0, restore, tick) };
  };
}

function landweber(
  { apply, transpose }: LinearOperator,
  data: Float64Array,
  norm: number,
  iterations: number,
  tick: (iterations: number) => void,
): Float64Array {
  checkSize(
    'method.iterations',
    iterations,
    'use "conjugate-gradient", which needs far fewer',
    MAX_ITERATIONS,
  );
  const y = transpose(data).fill(0);
  for (let k = 0; k < iterations && norm > 0; k++) {
    const residual = apply(y);
    addScaled(y, y, 1 / norm ** 2, transpose(addScaled(residual, data, -1, residual)));
    tick(k);
  }
  return y;
}

function cglsOn(
  operator: LinearOperator,
  data: Float64Array,
  remainder: number,
  toSolution: LinearMap,
  tick?: (iterations: number) => void,
): Inversion['cgls'] {
  const run: Inversion['cgls'] = ({
    iterations: most = MAX_ITERATIONS,
    misfit: goal = -1,
    norm = Infinity,
  }) => {
    checkSize('method.iterations', most, 'use tikhonov', MAX_ITERATIONS);
    const last = leastSquaresGradients(operator, data, 0, ({ iterations, misfit }) => {
      tick?.(iterations);
      return iterations >= most || misfit ** 2 + remainder <= goal;
    });
    const { iterations } = last;
    if (iterations > 1 && dot(last.x, last.x) > norm ** 2)
      return run({ iterations: iterations - 1 });
    const stalled = goal >= 0 && iterations >= most;
    return { x: toSolution(last.x), iterations, misfit: last.misfit ** 2 + remainder, stalled };
  };
  return run;
}
