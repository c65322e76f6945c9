import { expect, test } from 'vitest';
import { solveMany, solveOne } from '../../bench/baselines/tridiagonal.js';
import { solveTridiagonalSystems } from '../../bindings/wasm/tridiagonal.js';
import { maxAbs, maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { dominantMatrix } from '../support/systems.js';

test('one system matches its twin', () => {
  forLengths(500, (n, random) => {
    const matrix = dominantMatrix(n, random);
    const rhs = random.array(n);
    const twin = solveOne(matrix, rhs, new Float64Array(n), new Float64Array(n));
    expect(maxError(solveTridiagonalSystems(matrix, rhs), twin)).toBeLessThan(1e-12);
  });
});

test('a batch of any width matches its twin', () => {
  forLengths(100, (n, random) => {
    const matrix = dominantMatrix(n, random);
    for (const width of [0, 2, 3, 8, 9, 17]) {
      const rhs = random.array(n * width);
      const twin = solveMany(matrix, rhs, width, new Float64Array(n * width));
      expect(maxError(solveTridiagonalSystems(matrix, rhs, width), twin)).toBeLessThan(1e-12);
    }
  });
});

test.each([1, 3])('pivoting leaves a small residual on any matrix, at width %i', (width) => {
  forLengths(100, (n, random) => {
    const matrix = { ...dominantMatrix(n, random), diagonal: random.array(n, -0.1, 0.1) };
    const rhs = random.array(n * width);
    const x = solveTridiagonalSystems(matrix, rhs, width);
    const product = x.map((value, p) => {
      const i = Math.floor(p / width);
      const sides = matrix.lower[i] * (x[p - width] ?? 0) + matrix.upper[i] * (x[p + width] ?? 0);
      return matrix.diagonal[i] * value + sides;
    });
    expect(maxError(product, rhs)).toBeLessThanOrEqual(1e-13 * maxAbs(x));
  });
});

test.each([2, 5, 6])('an insulated rod of %i nodes is singular', (n) => {
  const lower = new Float64Array(n).fill(-1, 1);
  const upper = new Float64Array(n).fill(-1, 0, n - 1);
  const matrix = { lower, upper, diagonal: lower.map((value, i) => -value - upper[i]) };
  expect(solveTridiagonalSystems(matrix, new Float64Array(n).fill(1))).toBeUndefined();
  expect(solveTridiagonalSystems(matrix, new Float64Array(2 * n).fill(1), 2)).toBeUndefined();
});
