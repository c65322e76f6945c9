// Tikhonov's method over the smooth fields that nearly obey the heat equation.
import { stage } from '../../core/progress.js';
import type { ProgressCallback } from '../../core/types.js';
import {
  chooseParameter,
  filteredSolution,
  filterFit,
  projectData,
} from '../../regularize/spectral/index.js';
import { columnOf, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply, multiplyVector } from '../../wasm/multiply.js';
import { columnNorms, reduceLeastSquares } from '../../wasm/qr.js';
import { factorSvd, type Svd } from '../../wasm/svd.js';
import { basisRows, type Expansion, frequenciesOf, heatEquation } from './basis.js';
import { type Point, pointsInside, pointsOnEdge } from './outline.js';
import type { Problem } from './problem.js';
import { type Reading } from './readings.js';

/** A fitted field, in scaled units. */
export interface Solution extends Expansion {
  modes: number;
  noise: number;
  alpha?: number;
}

/** Directions of the basis below this share of the first are rounding error. */
const RANK_TOLERANCE = 1e-13;

/** How much more a breach of the equation costs than a field of the same size. */
const EQUATION_WEIGHT = 400;

/** The basis is no more accurate than this, so exact data must not be fitted more closely. */
export const LOWEST_CUTOFF = 1e-4;

/** Columns of `fields` are weights of the functions. The penalty is the plain norm of their mix. */
interface FieldSpace {
  frequencies: Point[];
  fields: DenseMatrix;
}

/** A plate's factorizations, which do not depend on the measured values. */
interface Factors {
  key: string;
  space: FieldSpace;
  last?: { rows: Float64Array; svd: Svd };
}

/** By the caller's `outline` object, so that they are freed with it. */
const factorsByOutline = new WeakMap<object, Factors>();
const MOST_RETAINED_ENTRIES = 2 ** 20;

export function fitLeastSquares(
  problem: Problem,
  owner: object,
  rho: number,
  givenAlpha: number | undefined,
  progress: ProgressCallback,
): Solution {
  const key = JSON.stringify([problem.outline, problem.fourier, problem.interior, rho]);
  let factors = factorsByOutline.get(owner);
  if (factors?.key !== key) {
    factors = { key, space: buildSpace(problem, rho, stage(progress, 0, 0.7)) };
    factorsByOutline.set(owner, factors);
  }
  const { space } = factors;
  const readings = [...problem.temperatures, ...problem.gradients];
  const svd = factorReadings(factors, readings, stage(progress, 0.7, 1));
  const [largest] = svd.values;
  const values = svd.values.map((value) => value / largest);
  const spectrum = projectData(
    { u: svd.u, values },
    readings.map(({ value }) => value),
  );
  const settings = { noise: problem.noise, lowestCutoff: LOWEST_CUTOFF };
  const alpha =
    givenAlpha ?? chooseParameter(spectrum, 'tikhonov', 'likelihood', settings).parameter;
  const mix = filteredSolution(spectrum, 'tikhonov', alpha).map((entry) => entry / largest);
  const { misfit, freedom } = filterFit(spectrum, 'tikhonov', alpha);
  return {
    frequencies: space.frequencies,
    weights: multiplyVector(space.fields, multiplyVector(svd.v, mix)),
    modes: Math.round(spectrum.count - freedom),
    noise: problem.noise ?? Math.sqrt(misfit / Math.max(freedom, 1)),
    alpha,
  };
}

function factorReadings(factors: Factors, readings: Reading[], progress: ProgressCallback): Svd {
  const { space, last } = factors;
  const matrix = basisRows(readings, space.frequencies);
  const rows = matrix.data;
  const isAsLong = last?.rows.length === rows.length;
  if (isAsLong && last.rows.every((entry, k) => entry === rows[k])) return last.svd;
  const svd = factorSvd(multiply(matrix, space.fields), progress);
  factors.last = rows.length <= MOST_RETAINED_ENTRIES ? { rows, svd } : undefined;
  return svd;
}

function buildSpace(
  { outline, fourier, interior }: Problem,
  rho: number,
  progress: ProgressCallback,
): FieldSpace {
  const inside = pointsInside(outline, 1000);
  const centres = [
    ...inside.slice(0, 250),
    ...pointsOnEdge(outline, 180),
    ...pointsInside(outline, 70, 0.5),
  ];
  const frequencies = frequenciesOf(centres, rho);
  const probes = [
    ...inside,
    ...pointsOnEdge(outline, 400),
    ...pointsInside(outline, 200, 0.5),
    ...pointsInside(outline, 400, -0.5),
  ];
  const orthonormal = orthonormalize(basisRows(probes, frequencies), stage(progress, 0, 0.6));
  const equation = basisRows(heatEquation(interior ?? inside, fourier), frequencies);
  const { values, v } = factorSvd(
    triangleOf(multiply(equation, orthonormal)),
    stage(progress, 0.6, 1),
  );
  const factors = values.map((breach) => 1 / Math.hypot(1, EQUATION_WEIGHT * breach));
  return { frequencies, fields: multiply(orthonormal, scaleColumns(v, factors)) };
}

/** Weights that make the columns orthonormal, as far as their numerical rank goes. */
function orthonormalize(matrix: DenseMatrix, progress: ProgressCallback): DenseMatrix {
  const factors = columnNorms(matrix).map((norm) => 1 / norm);
  const { values, v } = factorSvd(triangleOf(scaleColumns(matrix, factors)), progress);
  const kept = values.filter((value) => value > RANK_TOLERANCE * values[0]);
  const data = v.data.slice(0, kept.length * v.rows).map((entry, k) => entry * factors[k % v.rows]);
  return scaleColumns(
    { rows: v.rows, columns: kept.length, data },
    kept.map((value) => 1 / value),
  );
}

/** A square matrix with the same singular values and right vectors. */
function triangleOf(matrix: DenseMatrix): DenseMatrix {
  return reduceLeastSquares(matrix, new Float64Array(matrix.rows)).r;
}

/** In place. */
function scaleColumns(matrix: DenseMatrix, factors: Float64Array): DenseMatrix {
  factors.forEach((factor, j) => {
    const column = columnOf(matrix, j);
    for (let i = 0; i < column.length; i++) column[i] *= factor;
  });
  return matrix;
}
