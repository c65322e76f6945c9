import {
  checkBoolean,
  checkChoice,
  checkOptionalNumber,
  checkOptions,
  checkSamples,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import type { Samples } from '../../core/types.js';
import { type ComplexArray, hessenbergEigenvalues } from '../../wasm/hessenberg.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { type Operator, type VectorSpace, withVectors } from '../../wasm/vectors.js';
import { KrylovBasis, type Orthogonalization } from './basis.js';
import { hessenbergEigenvector } from './eigenvector.js';
import { checkOperator, type OperatorInput } from './operators.js';

/** The options of `arnoldi`. */
export interface ArnoldiOptions {
  /** A: rows, diagonals, compressed sparse rows, or a function that returns A v. */
  matrix: OperatorInput;
  /** The direction of the first basis vector. */
  start: Samples;
  /** The number of steps m. Default 30. It is cut to the order of A. */
  steps?: number;
  /** Default `'twice'`, which keeps the basis orthogonal to rounding. */
  orthogonalization?: Orthogonalization;
  /** Whether to stop at an invariant space, or go on in a new direction. Default true. */
  stopAtInvariant?: boolean;
  /** Whether to return `ritzVectors` and `ritzResiduals`. Default false. */
  vectors?: boolean;
}

/** The decomposition A Q = Q⁺ H after m steps, where Q⁺ has one more column than Q. */
export interface ArnoldiResult {
  /** `'invariant'`: the Ritz values are eigenvalues of A. `'non-finite'`: a product failed. */
  status: 'completed' | 'invariant' | 'non-finite';
  /** The steps taken, m. */
  iterations: number;
  /** Products with A. */
  products: number;
  /** For each step, the norm of the part of the product that lay outside the basis. */
  residuals: Float64Array;
  /** The m + 1 orthonormal columns of Q⁺; only m for an invariant space. */
  basis: Float64Array[];
  /** The rows of H, one for each vector of `basis`, of m entries each. */
  hessenberg: Float64Array[];
  /** Estimates of eigenvalues of A, by rising real part. The outermost converge first. */
  ritzValues: ComplexArray;
  /** A unit vector v for each Ritz value t. */
  ritzVectors?: ComplexArray[];
  /** |A v - t v| for each. */
  ritzResiduals?: Float64Array;
}

const OPTIONS = ['matrix', 'start', 'steps', 'orthogonalization', 'stopAtInvariant', 'vectors'];

/**
 * Builds an orthonormal basis of the Krylov space of a square matrix (Arnoldi, 1951), with the
 * Hessenberg matrix that represents it there and the eigenvalues of that, the Ritz values.
 *
 * @example
 * const { ritzValues } = arnoldi({ matrix: [[0, -2], [2, 0]], start: [1, 0] });
 * ritzValues.imaginary; // [-2, 2]
 */
export function arnoldi(options: ArnoldiOptions): ArnoldiResult {
  const given = checkOptions('arnoldi', options, OPTIONS);
  const start = checkSamples('start', given.start, { minLength: 1 });
  if (start.every((value) => value === 0))
    throw invalid('start is all zeros. Give a direction, such as all ones.');
  const steps = checkOptionalNumber('steps', given.steps, { integer: true, min: 1 }) ?? 30;
  const choices = ['twice', 'modified', 'classical'] as const;
  const orthogonalization = checkChoice('orthogonalization', given.orthogonalization, choices);
  const stopAtInvariant = checkBoolean('stopAtInvariant', given.stopAtInvariant, true);
  const vectors = checkBoolean('vectors', given.vectors, false);

  return withVectors(start.length, (space) => {
    const { multiply } = checkOperator(space, given.matrix);
    const basis = new KrylovBasis(space, orthogonalization);
    basis.begin(space.create(start));
    const { status, columns } = takeSteps(
      basis,
      multiply,
      Math.min(steps, space.size),
      stopAtInvariant,
    );
    const m = columns.length;
    const kept = basis.vectors.slice(0, status === 'invariant' ? m : m + 1);
    const residuals = Float64Array.from(columns, (column, j) => column[j + 1]);
    const square = createDense(m, m);
    columns.forEach((column, j) => columnOf(square, j).set(column.subarray(0, m)));
    const ritzValues = hessenbergEigenvalues(square);
    return {
      status,
      iterations: m,
      products: status === 'non-finite' ? m + 1 : m,
      residuals,
      basis: kept.map((vector) => space.read(vector)),
      hessenberg: kept.map((_, i) => Float64Array.from(columns, (column) => column[i] ?? 0)),
      ritzValues,
      ...(vectors && findRitzVectors(space, basis, square, ritzValues, residuals[m - 1])),
    };
  });
}

function takeSteps(
  basis: KrylovBasis,
  multiply: Operator,
  steps: number,
  stopAtInvariant: boolean,
): { status: ArnoldiResult['status']; columns: Float64Array[] } {
  const columns: Float64Array[] = [];
  for (let j = 0; j < steps; j++) {
    const column = basis.extend(multiply, j);
    if (!Number.isFinite(column[j + 1])) return { status: 'non-finite', columns };
    columns.push(column);
    if (column[j + 1] > 0) continue;
    if (stopAtInvariant || j + 1 === steps) return { status: 'invariant', columns };
    basis.replace(j + 1);
  }
  return { status: 'completed', columns };
}

function findRitzVectors(
  space: VectorSpace,
  basis: KrylovBasis,
  square: DenseMatrix,
  values: ComplexArray,
  remainder: number,
): Pick<ArnoldiResult, 'ritzVectors' | 'ritzResiduals'> {
  const sum = space.create();
  const lift = (weights: Float64Array): Float64Array => {
    basis.combine(sum, weights);
    return space.read(sum);
  };
  const last = square.rows - 1;
  const small = Array.from(values.real, (real, k) =>
    hessenbergEigenvector(square, real, values.imaginary[k]),
  );
  return {
    ritzVectors: small.map((y) => ({ real: lift(y.real), imaginary: lift(y.imaginary) })),
    ritzResiduals: Float64Array.from(
      small,
      (y) => remainder * Math.hypot(y.real[last], y.imaginary[last]),
    ),
  };
}
