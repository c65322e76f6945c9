import {
  CholeskyDecomposition,
  EigenvalueDecomposition,
  Matrix,
  SingularValueDecomposition,
} from 'ml-matrix';
import { expect, test } from 'vitest';
import { solveCholesky } from '../../bindings/wasm/cholesky.js';
import { symmetricEigen } from '../../bindings/wasm/eigen.js';
import { createDense } from '../../bindings/wasm/matrices.js';
import {
  multiply,
  multiplyTransposed,
  multiplyVector,
  transpose,
} from '../../bindings/wasm/multiply.js';
import { factorSvd } from '../../bindings/wasm/svd.js';
import { randomDense, toMlMatrix } from '../support/matrices.js';
import { maxAbs, maxError, relativeError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';

const tabulate = (rows, columns, entry) => ({
  rows,
  columns,
  data: new Float64Array(rows * columns).map((_, k) => entry(k % rows, Math.floor(k / rows))),
});
const byColumns = (matrix) => matrix.transpose().to1DArray();
const upTo = (most, random) => Math.ceil(random.uniform(0, most));
const hilbert = (i, j) => 1 / (i + j + 1);
const lowRank = (rows, columns, rank, random) =>
  multiply(randomDense(rows, rank, random), randomDense(rank, columns, random));

function expectSvd(matrix) {
  const { u, values, v } = factorSvd(matrix);
  const tolerance = 1e-13 * values[0];
  const rebuilt = toMlMatrix(u)
    .mulRowVector([...values])
    .mmul(toMlMatrix(v).transpose());
  expect(maxError(byColumns(rebuilt), matrix.data)).toBeLessThanOrEqual(tolerance);
  for (const factor of [u, v].map(toMlMatrix)) {
    const defect = factor.transpose().mmul(factor).sub(Matrix.eye(values.length));
    expect(maxAbs(defect.to1DArray())).toBeLessThan(1e-13);
  }
  const theirs = new SingularValueDecomposition(toMlMatrix(matrix), { autoTranspose: true });
  expect(maxError(values, theirs.diagonal)).toBeLessThanOrEqual(tolerance);
}

test('products of any shape agree with ml-matrix', () => {
  forLengths(40, (n, random) => {
    const a = randomDense(n + 1, upTo(30, random), random);
    const b = randomDense(a.columns, upTo(30, random), random);
    const expected = byColumns(toMlMatrix(a).mmul(toMlMatrix(b)));
    const flipped = multiply(transpose(a), transpose(b), { transposeA: true, transposeB: true });
    expect(maxError(multiply(a, b).data, expected)).toBeLessThan(1e-13);
    expect(maxError(flipped.data, expected)).toBeLessThan(1e-13);
    const [x, image] = [b.data.slice(0, b.rows), expected.slice(0, a.rows)];
    expect(maxError(multiplyVector(a, x), image)).toBeLessThan(1e-13);
    expect(maxError(multiplyTransposed(transpose(a), x), image)).toBeLessThan(1e-13);
  });
});

test('a product of several blocks agrees with ml-matrix', () => {
  const random = createRandom(1);
  const [a, b] = [randomDense(131, 601, random), randomDense(601, 7, random)];
  const expected = byColumns(toMlMatrix(a).mmul(toMlMatrix(b)));
  expect(maxError(multiply(a, b).data, expected)).toBeLessThan(1e-12);
});

test('the SVD of any shape and rank agrees with ml-matrix', () => {
  forLengths(30, (n, random) => {
    expectSvd(randomDense(n + 1, upTo(30, random), random));
    expectSvd(lowRank(upTo(30, random), n + 1, upTo(4, random), random));
  });
});

test.each([
  ['Hilbert', tabulate(60, 60, hilbert)],
  ['tall Hilbert', tabulate(200, 30, hilbert)],
  ['huge', tabulate(9, 9, (i, j) => 1e200 * hilbert(i, j))],
  ['graded', tabulate(30, 30, (i, j) => Math.sin(i * j + 1) * 10 ** (j - 30))],
  ['constant', tabulate(70, 70, () => 1)],
  ['tall constant', tabulate(300, 70, () => 0.3)],
  ['shift', tabulate(12, 12, (i, j) => Number(j === i + 1))],
  ['identity', tabulate(7, 7, (i, j) => Number(j === i))],
  ['zero', createDense(5, 3)],
])('the SVD of a %s matrix', (_, matrix) => expectSvd(matrix));

test('Cholesky agrees with ml-matrix, and refuses an indefinite matrix', () => {
  forLengths(30, (n, random) => {
    const a = tabulate(n + 1, n + 1, hilbert);
    const b = randomDense(n + 1, 2, random);
    const shifted = toMlMatrix(a).add(Matrix.eye(n + 1).mul(1e-8));
    const expected = byColumns(new CholeskyDecomposition(shifted).solve(toMlMatrix(b)));
    const shift = new Float64Array(n + 1).fill(1e-8);
    expect(relativeError(solveCholesky(a, b.data, shift), expected)).toBeLessThan(1e-6);
    expect(solveCholesky(a, b.data, shift.fill(-1.5))).toBeUndefined();
  });
});

test('symmetric eigenpairs agree with ml-matrix on nearly and exactly singular matrices', () => {
  const factor = randomDense(21, 3, createRandom(2));
  for (const matrix of [tabulate(20, 20, hilbert), multiply(factor, transpose(factor))]) {
    const theirs = new EigenvalueDecomposition(toMlMatrix(matrix), { assumeSymmetric: true });
    symmetricEigen(toMlMatrix(matrix).to2DArray()).forEach(({ value, vector }, k) => {
      expect(Math.abs(value - theirs.realEigenvalues[k])).toBeLessThan(1e-13);
      const stretched = vector.map((entry) => value * entry);
      expect(maxError(multiplyVector(matrix, vector), stretched)).toBeLessThan(1e-13);
    });
  }
});
