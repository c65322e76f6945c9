import { expect, test } from 'vitest';
import { differentiate } from '../../bindings/problems/differentiate/index.js';
import { linspace } from '../support/measures.js';
import { cosineError } from './knowles-renka-cases.js';

/** Samples and noise of each column of the table. */
const RECORDS = [
  [100, 0.01],
  [100, 0.1],
  [10, 0.01],
];

const BOUNDS = {
  'degree 2': [0.05, 0.38, 0.12],
  'Tikhonov 0': [1, 1.1, 0.7],
  'Tikhonov 1': [0.32, 0.73, 0.42],
  'Tikhonov 2': [0.055, 0.47, 0.16],
  'cubic spline': [0.4, 1.2, 0.45],
  mollifier: [0.1, 1, 0.27],
  'Knowles-Wallace': [0.25, 0.9, 0.28],
  default: [0.14, 1, 0.24],
};

test.each(
  Object.entries(BOUNDS).flatMap(([row, bounds]) =>
    RECORDS.map((record, i) => [row, ...record, bounds[i]]),
  ),
)('cos x by %s, %i samples, noise %f: under %f', (row, count, noise, bound) => {
  expect(cosineError(row, count, noise)).toBeLessThan(bound);
});

test('tension keeps x⁷ monotone where the cubic spline does not', () => {
  const x = [-1, -0.9, -0.62, -0.5, -0.1, 0.25, 0.4, 0.71, 0.93, 1];
  const options = { x, y: x.map((at) => at ** 7), noise: 1e-6, at: linspace(-1, 1, 2001) };
  const leastSlope = (method) => Math.min(...differentiate({ ...options, method }).derivative);
  expect(leastSlope('cubic-spline')).toBeCloseTo(-0.04, 2);
  expect(leastSlope('tension-spline')).toBeGreaterThan(-1e-3);
});
