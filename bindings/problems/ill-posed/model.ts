import { checkNumber, checkOptions, checkSamples, isRecord, isSamples } from '../../core/check.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { dot } from '../../core/vectors.js';
import { probeVector } from '../../regularize/spectral/krylov.js';
import { checkFunction } from '../../solvers/arguments.js';
import type { LinearMap, LinearOperator } from '../../solvers/conjugate-gradients.js';
import { checkRows } from '../../solvers/matrix-input.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiplyTransposed, multiplyVector, transpose } from '../../wasm/multiply.js';
import { unitOf } from '../../wasm/svd.js';

/** The forward problem. */
export interface Model extends LinearOperator {
  rows: number;
  columns: number;
  /** Present if the problem is to be factored. */
  matrix?: DenseMatrix;
  /** If the columns of `matrix` belong to an orthonormal basis: coefficients to unknowns. */
  synthesize?: LinearMap;
}

const MAX_DENSE_ENTRIES = 2 ** 24;
const MAX_SINGULAR_VALUES = 2048;
/** Up to this many unknowns, tabulating an operator takes fewer products than iterating on it. */
const FEW_UNKNOWNS = 256;
const ADJOINT_TOLERANCE = 1e-5;

const MATRIX_FREE =
  'give solveIllPosed the matrix-free operator: { apply, adjoint }, with any method but truncated-svd';

/** Refuses a matrix that is too large to factor. `alternative` is a cure to name first. */
export function checkDenseSize(rows: number, columns: number, alternative = ''): void {
  const cure = alternative + MATRIX_FREE;
  checkSize('The number of entries of the dense matrix', rows * columns, cure, MAX_DENSE_ENTRIES);
  checkSize(
    'The shorter side of the dense matrix',
    Math.min(rows, columns),
    cure,
    MAX_SINGULAR_VALUES,
  );
}

export function denseModel(matrix: DenseMatrix): Model {
  return {
    rows: matrix.rows,
    columns: matrix.columns,
    matrix,
    apply: (x) => multiplyVector(matrix, x),
    transpose: (y) => multiplyTransposed(matrix, y),
  };
}

/** Reads `matrix` or `operator`. */
export function checkModel(
  { matrix, operator }: Record<string, unknown>,
  rows: number,
  needsSvd: boolean,
): Model {
  if ((matrix === undefined) === (operator === undefined)) {
    throw invalid(
      'Give either matrix (an array of rows) or operator: { apply, adjoint }, and not both.',
    );
  }
  if (matrix !== undefined) return denseModel(checkMatrix(matrix, rows));
  const model = checkOperator(operator, rows);
  const isSmall = model.columns <= FEW_UNKNOWNS && rows * model.columns <= MAX_DENSE_ENTRIES;
  return needsSvd || isSmall ? denseModel(tabulate(model)) : model;
}

function checkMatrix(value: unknown, count: number): DenseMatrix {
  const checkShape = (rows: number, columns: number): void => {
    checkDenseSize(rows, columns);
    if (rows === count) return;
    throw invalid(`matrix has ${rows} rows but data has ${count} values. Give a row for each.`);
  };
  if (isRecord(value)) {
    const field = checkOptions('matrix', value, ['data', 'width', 'height']);
    const [rows, columns] = ['height', 'width'].map((key) =>
      checkNumber(`matrix.${key}`, field[key], { integer: true, min: 1 }),
    );
    checkShape(rows, columns);
    const data = checkSamples('matrix.data', field.data, {
      alignedWith: ['width × height', rows * columns],
    });
    return transpose({ rows: columns, columns: rows, data });
  }
  if (!isSamples(value) || !isSamples(value[0]) || value[0].length === 0) {
    throw invalid(
      `matrix must be an array of rows of numbers, or { data, width, height }, not ${describe(value)}.`,
    );
  }
  checkShape(value.length, value[0].length);
  return checkRows('matrix', value, count, value[0].length, checkSamples);
}

function checkOperator(value: unknown, rows: number): Model {
  const given = checkOptions('operator', value, ['apply', 'adjoint']);
  const product = (key: string, alignedWith?: [string, number]): LinearMap => {
    const call = checkFunction(`operator.${key}`, given[key]);
    return (x) =>
      checkSamples(`operator.${key}()`, call.call(value, x.slice()), { alignedWith, minLength: 1 });
  };
  const y = probeVector(rows);
  const back = product('adjoint')(y);
  const apply = product('apply', ['data', rows]);

  // y · A x = A'y · x, which for x = A'y is a sum of squares, free of cancellation.
  const unit = unitOf(back);
  const x = back.map((entry) => entry / unit);
  const [forward, backward] = [dot(y, apply(x)), dot(back, x)];
  if (Math.abs(forward - backward) > ADJOINT_TOLERANCE * backward) {
    const found = `y · apply(x) is ${(forward / backward).toPrecision(6)} times adjoint(y) · x`;
    throw invalid(
      `operator.adjoint is not the transpose of operator.apply: ${found}. Check its factors and its ends, and that both are linear.`,
    );
  }
  return {
    rows,
    columns: x.length,
    apply,
    transpose: product('adjoint', ['its first result', x.length]),
  };
}

function tabulate({ rows, columns, apply }: Model): DenseMatrix {
  checkDenseSize(rows, columns);
  const matrix = createDense(rows, columns);
  for (let j = 0; j < columns; j++) {
    columnOf(matrix, j).set(apply(new Float64Array(columns).fill(1, j, j + 1)));
  }
  return matrix;
}

/** The rows listed in `kept`, each times its weight, over a `unit` that makes them of order 1. */
export function weighRows(
  model: Model,
  kept: Int32Array,
  weights: Float64Array,
): { model: Model; unit: number } {
  const unit = unitOf(model.matrix?.data ?? model.transpose(probeVector(model.rows)));
  const gather: LinearMap = (y) => weights.map((weight, i) => (weight * y[kept[i]]) / unit);
  const scatter: LinearMap = (y) => {
    const all = new Float64Array(model.rows);
    for (let i = 0; i < kept.length; i++) all[kept[i]] = (weights[i] * y[i]) / unit;
    return all;
  };
  const weighted: Model = {
    ...model,
    rows: kept.length,
    apply: (x) => gather(model.apply(x)),
    transpose: (y) => model.transpose(scatter(y)),
    matrix: model.matrix && mapColumns(model.matrix, kept.length, gather),
  };
  return { model: weighted, unit };
}

/** The matrix whose columns, of `rows` entries, are the images of another's. */
export function mapColumns(matrix: DenseMatrix, rows: number, map: LinearMap): DenseMatrix {
  const result = createDense(rows, matrix.columns);
  for (let j = 0; j < matrix.columns; j++) columnOf(result, j).set(map(columnOf(matrix, j)));
  return result;
}
