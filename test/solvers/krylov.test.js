import { describe, expect, test } from 'vitest';
import * as plain from '../../bench/baselines/gmres.js';
import { arnoldi } from '../../bindings/solvers/krylov/arnoldi.js';
import { fom, gmres } from '../../bindings/solvers/krylov/gmres.js';
import { expectRefusal } from '../support/errors.js';
import { bandsToCsr, convectionDiffusion, multiplyBands } from '../support/matrices.js';
import { maxError, rms, subtract } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const rows = [
  [4, -1, 0],
  [-2, 4, -1],
  [0, -2, 4],
];
const multiply = (matrix, v) => matrix.map((row) => row.reduce((sum, a, j) => sum + a * v[j], 0));
const small = { matrix: rows, rhs: [2, 3, 8] };

describe.each([
  ['gmres', gmres],
  ['fom', fom],
])('%s', (_, solve) => {
  test.each(
    [
      rows,
      { lower: [-2, -2], diagonal: [4, 4, 4], upper: [-1, -1] },
      { lower: [9, -2, -2], diagonal: Int8Array.of(4, 4, 4), upper: [-1, -1, 9] },
      {
        offsets: [1, 0, -1, 0],
        bands: [
          [-1, -1],
          [1, 1, 1],
          [-2, -2],
          [3, 3, 3],
        ],
      },
      {
        rowPointers: [0, 2, 5, 7],
        columnIndices: [1, 0, 0, 1, 2, 1, 2],
        values: [-1, 4, -2, 4, -1, -2, 4],
      },
    ].map((matrix) => [matrix]),
  )('reads matrix form %#, also as a preconditioner', (matrix) => {
    expect(maxError(solve({ ...small, matrix }).x, [1, 2, 3])).toBeLessThan(1e-13);
    expect(solve({ ...small, preconditioner: matrix }).iterations).toBe(1);
  });

  test('reports the true residual, with a start, restarts and a preconditioner', () => {
    const random = createRandom(0);
    const [matrix, rhs, start] = [convectionDiffusion(9), random.array(81), random.array(81)];
    for (const preconditioner of ['diagonal', (v) => v.map((value, i) => value / (1 + (i % 2)))]) {
      const { x, residual, status } = solve({ matrix, rhs, start, preconditioner, restart: 7 });
      expect(status).toBe('converged');
      expect(9 * rms(subtract(multiplyBands(matrix, x), rhs))).toBeCloseTo(residual, 13);
      expect(residual).toBeLessThan(1e-10 * 9 * rms(rhs));
    }
  });

  test('needs no step for a zero right-hand side, an exact start or a wide tolerance', () => {
    const done = { status: 'converged', iterations: 0 };
    expect(solve({ ...small, rhs: [0, 0, 0], start: [1, 1, 1] })).toMatchObject({
      ...done,
      x: new Float64Array(3),
    });
    expect(solve({ ...small, start: [1, 2, 3] })).toMatchObject(done);
    expect(solve({ ...small, absoluteTolerance: 10 })).toMatchObject(done);
  });

  test.each([
    [
      'singular',
      {
        matrix: [
          [1, 2, 3],
          [4, 5, 6],
          [7, 8, 9],
        ],
      },
    ],
    ['singular', { matrix: () => [0, 0, 0] }],
    ['non-finite', { matrix: () => [1, NaN, 1] }],
    ['non-finite', { preconditioner: () => [1, Infinity, 1] }],
    ['stagnated', { matrix: (v) => [v[2], v[0], v[1]], rhs: [1, 0, 0], restart: 2 }],
    ['iteration-limit', { maxIterations: 1 }],
  ])('ends promptly as %s (%#)', (status, options) => {
    const result = solve({ ...small, ...options });
    expect(result).toMatchObject({ status, converged: false });
    expect(result.products).toBeLessThan(20);
    expect(result.x.every(Number.isFinite)).toBe(true);
  });
});

test('gmres matches its twin', () => {
  const bands = convectionDiffusion(11);
  for (const matrix of [bands, bandsToCsr(bands)]) {
    const problem = { matrix, rhs: createRandom(1).array(121), restart: 10, tolerance: 1e-8 };
    expect(maxError(gmres(problem).x, plain.gmres(problem))).toBeLessThan(1e-12);
  }
});

test('a callback may throw, spoil its argument, or call the library and grow its memory', () => {
  const failure = new Error('cancelled');
  expect(() =>
    gmres({
      ...small,
      matrix: () => {
        throw failure;
      },
    }),
  ).toThrow(failure);
  const large = new Float64Array(500_000).fill(1);
  const matrix = (v) => {
    gmres({ matrix: (w) => w, rhs: large });
    const product = multiply(rows, v);
    v.fill(NaN);
    return product;
  };
  expect(maxError(gmres({ ...small, matrix }).x, [1, 2, 3])).toBeLessThan(1e-13);
});

test.each([
  [{ restrat: 5 }, /Did you mean "restart"/],
  [{ rhs: [1, NaN, 1] }, /rhs\[1\]/],
  [{ matrix: undefined }, /matrix must be an array of rows/],
  [
    {
      matrix: [
        [1, 2, 3],
        [1, 2],
        [1, 2, 3],
      ],
    },
    /matrix\[1\] has 2 values/,
  ],
  [{ matrix: { lower: [1], diagonal: [1, 1, 1], upper: [1, 1] } }, /matrix.lower .* give 2 or 3/],
  [
    { matrix: { rowPointers: [0, 1, 1, 1], columnIndices: [3], values: [1] } },
    /columnIndices\[0\]/,
  ],
  [{ matrix: { rowPointers: [0, 9, 1, 1], columnIndices: [0], values: [1] } }, /rowPointers\[2\]/],
  [{ matrix: () => [1] }, /matrix\(v\) has 1 values/],
  [{ matrix: (v) => v, preconditioner: 'diagonal' }, /needs the entries/],
  [{ preconditioner: { offsets: [0], bands: [[1, 0, 1]] } }, /preconditioner is singular/],
])('gmres refuses %j', (options, message) => {
  expectRefusal(() => gmres({ ...small, ...options }), message);
});

describe('arnoldi', () => {
  const random = createRandom(2);
  const matrix = Array.from({ length: 12 }, () => random.array(12));
  const start = random.array(12);

  test('satisfies A Q = Q H', () => {
    const { basis, hessenberg, status } = arnoldi({ matrix, start, steps: 7 });
    expect(status).toBe('completed');
    for (let j = 0; j < 7; j++) {
      const sum = start.map((_, k) =>
        basis.reduce((total, q, i) => total + q[k] * hessenberg[i][j], 0),
      );
      expect(maxError(multiply(matrix, basis[j]), sum)).toBeLessThan(1e-14);
    }
  });

  test.each([7, 12])('Ritz pairs of %i steps have the residuals that it reports', (steps) => {
    const { ritzValues, ritzVectors, ritzResiduals } = arnoldi({
      matrix,
      start,
      steps,
      vectors: true,
    });
    expect(ritzValues.imaginary.some((part) => part !== 0)).toBe(true);
    ritzVectors.forEach(({ real, imaginary }, k) => {
      const [a, b] = [ritzValues.real[k], ritzValues.imaginary[k]];
      const realPart = multiply(matrix, real).map(
        (value, i) => value - a * real[i] + b * imaginary[i],
      );
      const imaginaryPart = multiply(matrix, imaginary).map(
        (value, i) => value - a * imaginary[i] - b * real[i],
      );
      expect(Math.hypot(...real, ...imaginary)).toBeCloseTo(1, 12);
      expect(Math.hypot(...realPart, ...imaginaryPart)).toBeCloseTo(ritzResiduals[k], 10);
    });
  });

  test('stops at an invariant space, or goes on to the whole decomposition', () => {
    const options = { matrix: { offsets: [0], bands: [[1, 2, 3, 4]] }, start: [1, 1, 0, 0] };
    expect(arnoldi(options)).toMatchObject({ status: 'invariant', iterations: 2 });
    const { ritzValues } = arnoldi({ ...options, stopAtInvariant: false });
    expect(maxError(ritzValues.real, [1, 2, 3, 4])).toBeLessThan(1e-14);
  });

  test('handles a zero matrix, NaN and a zero start', () => {
    const zero = arnoldi({ matrix: [[0]], start: [2], vectors: true });
    expect(Math.abs(zero.ritzVectors[0].real[0])).toBe(1);
    expect(arnoldi({ matrix: () => [NaN], start: [1], vectors: true }).status).toBe('non-finite');
    expectRefusal(() => arnoldi({ matrix: [[1]], start: [0] }), /start is all zeros/);
  });
});
