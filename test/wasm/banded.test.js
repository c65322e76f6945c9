import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { bandOfInverse, solveBanded, zeroBanded } from '../../bindings/wasm/banded.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';

function forEachEntry({ size, bandwidth }, visit) {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= bandwidth && i + j < size; j++) visit(i * (bandwidth + 1) + j, i, i + j);
  }
}

test('solution, log determinant and inverse agree with dense algebra', () => {
  forLengths(30, (length, random) => {
    const size = length + 1;
    const matrix = zeroBanded(size, Math.floor(random.uniform(0, 7)));
    const dense = Matrix.zeros(size, size);
    forEachEntry(matrix, (index, i, j) => {
      const value = (matrix.entries[index] = random.uniform(-1, 1) + (i === j ? 14 : 0));
      dense.set(i, j, value).set(j, i, value);
    });
    const rhs = random.array(size);
    const { solution, logDeterminant } = solveBanded(matrix, rhs);
    const product = dense.mmul(Matrix.columnVector([...solution])).to1DArray();
    expect(maxError(product, rhs)).toBeLessThan(1e-13);

    const pivots = new CholeskyDecomposition(dense).lowerTriangularMatrix.diag();
    const expected = pivots.reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0);
    expect(logDeterminant).toBeCloseTo(expected, 10);

    const [whole, band] = [inverse(dense), new Float64Array(matrix.entries.length)];
    forEachEntry(matrix, (index, i, j) => (band[index] = whole.get(i, j)));
    expect(maxError(bandOfInverse(matrix).entries, band)).toBeLessThan(1e-14);
  });
});

test('a determinant far past the range of doubles keeps its logarithm', () => {
  const matrix = { size: 500, bandwidth: 0, entries: new Float64Array(500).fill(1e200) };
  const { logDeterminant } = solveBanded(matrix, new Float64Array(500));
  expect(logDeterminant).toBeCloseTo(500 * Math.log(1e200), 6);
});

test('an indefinite matrix is refused', () => {
  const matrix = { size: 2, bandwidth: 1, entries: Float64Array.of(1, 2, 1, 0) };
  expect(solveBanded(matrix, Float64Array.of(1, 1))).toBeUndefined();
  expect(bandOfInverse(matrix)).toBeUndefined();
});
