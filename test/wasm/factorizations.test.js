import { EigenvalueDecomposition, LuDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { hessenbergEigenvalues } from '../../bindings/wasm/hessenberg.js';
import { solveLu } from '../../bindings/wasm/lu.js';
import { createDense, toBand } from '../../bindings/wasm/matrices.js';
import { productOperator } from '../../bindings/wasm/product.js';
import { factorQr, solveLeastSquares } from '../../bindings/wasm/qr.js';
import { withVectors } from '../../bindings/wasm/vectors.js';
import {
  bandsToCsr,
  multiplyBands,
  randomDense,
  randomHessenberg,
  toMlMatrix,
} from '../support/matrices.js';
import { maxAbs, maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';

const dense = (columns) => ({
  rows: columns[0].length,
  columns: columns.length,
  data: Float64Array.from(columns.flat()),
});
const randomBands = (n, offsets, random) => {
  const inside = offsets.filter((offset) => Math.abs(offset) < n);
  return { offsets: inside, bands: inside.map(() => random.array(n)) };
};
const forSizes = (largest, property) => forLengths(largest, (n, random) => property(n + 1, random));

test('dense LU matches ml-matrix, for two right-hand sides', () => {
  forSizes(40, (n, random) => {
    const [a, b] = [randomDense(n, n, random), randomDense(n, 2, random)];
    const expected = new LuDecomposition(toMlMatrix(a))
      .solve(toMlMatrix(b))
      .transpose()
      .to1DArray();
    expect(maxError(solveLu(a, b.data), expected)).toBeLessThan(1e-10 * maxAbs(expected));
  });
});

test.each([[[0]], [[-1, 0, 1]], [[-3, -1, 0, 2]], [[-1, 0, 1, 6]]])(
  'banded LU pivots on diagonals %j',
  (offsets) => {
    forSizes(60, (n, random) => {
      const [matrix, b] = [randomBands(n, offsets, random), random.array(n)];
      const x = solveLu(toBand(matrix, n), b);
      expect(maxError(multiplyBands(matrix, x), b)).toBeLessThan(1e-13 * maxAbs(x));
    });
  },
);

test('LU tells a singular matrix from a badly scaled one', () => {
  const b = Float64Array.of(1, 1, 1);
  expect(
    solveLu(
      dense([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
      b,
    ),
  ).toBeUndefined();
  expect(solveLu(createDense(3, 3), b)).toBeUndefined();
  const scaled = dense([
    [1, 0, 0],
    [1, 1e-20, 0],
    [0, 1, 2],
  ]);
  expect(solveLu(scaled, b)[1] / 5e19).toBeCloseTo(1, 14);
});

test('QR gives orthonormal columns whose product with R is the matrix', () => {
  forSizes(30, (n, random) => {
    const a = randomDense(n + (n % 4), n, random);
    const [q, r] = Object.values(factorQr(a)).map(toMlMatrix);
    expect(q.mmul(r).sub(toMlMatrix(a)).norm()).toBeLessThan(1e-13);
    expect(q.transpose().mmul(q).sub(Matrix.eye(n)).norm()).toBeLessThan(1e-13);
  });
});

test('least squares matches ml-matrix, in any unit', () => {
  forSizes(30, (n, random) => {
    const [a, b] = [randomDense(2 * n + 1, n, random), randomDense(2 * n + 1, 1, random)];
    const expected = new QrDecomposition(toMlMatrix(a)).solve(toMlMatrix(b)).to1DArray();
    for (const unit of [1, 1e-200, 1e200]) {
      const [data, rhs] = [a, b].map((matrix) => matrix.data.map((value) => value * unit));
      expect(maxError(solveLeastSquares({ ...a, data }, rhs), expected)).toBeLessThan(1e-12);
    }
  });
});

test('least squares refuses dependent columns', () => {
  expect(
    solveLeastSquares(
      dense([
        [1, 2, 3],
        [0.1, 0.2, 0.3],
      ]),
      new Float64Array(3),
    ),
  ).toBeUndefined();
  expect(solveLeastSquares(dense([[1], [2]]), Float64Array.of(1))).toBeUndefined();
});

test('Hessenberg eigenvalues match ml-matrix', () => {
  forSizes(25, (n, random) => {
    const h = randomHessenberg(n, random);
    const { real, imaginary } = hessenbergEigenvalues(h);
    const theirs = new EigenvalueDecomposition(toMlMatrix(h));
    expect(maxError(real, Float64Array.from(theirs.realEigenvalues).sort())).toBeLessThan(1e-9);
    expect(
      maxError(imaginary.sort(), Float64Array.from(theirs.imaginaryEigenvalues).sort()),
    ).toBeLessThan(1e-9);
  });
});

test.each([3, 4, 8, 31])('a cyclic shift of order %i has the roots of unity', (n) => {
  const shift = createDense(n, n);
  for (let j = 0; j < n; j++) shift.data[j * n + ((j + 1) % n)] = 1;
  const cosines = new Float64Array(n).map((_, k) => Math.cos((2 * Math.PI * k) / n));
  expect(maxError(hessenbergEigenvalues(shift).real, cosines.sort())).toBeLessThan(1e-13);
});

test.each([1, 2, 7, 30])('products by diagonals and by sparse rows agree at order %i', (n) => {
  const random = createRandom(n);
  const [bands, x] = [randomBands(n, [-4, -1, 0, 1, 3], random), random.array(n)];
  for (const matrix of [bands, bandsToCsr(bands)]) {
    withVectors(n, (space) => {
      const y = space.create(x);
      productOperator(space, matrix)(space.create(x), y);
      expect(maxError(space.read(y), multiplyBands(bands, x))).toBeLessThan(1e-14);
    });
  }
});
