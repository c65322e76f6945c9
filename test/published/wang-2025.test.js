import { expect, test } from 'vitest';
import {
  automaticError,
  halfDerivativeError,
  PAPER_METHODS,
  tableError,
} from './wang-2025-errors.js';

// Example, order, noise, and the errors of a reference implementation of each method.
const TABLES = [
  [1, 0.3, 0.001, 0.0115, 0.0136, 0.0066, 0.0086],
  [1, 0.3, 0.01, 0.0684, 0.0429, 0.0259, 0.0387],
  [1, 0.7, 0.001, 0.0491, 0.0371, 0.0321, 0.0309],
  [1, 0.7, 0.01, 0.1742, 0.0668, 0.0637, 0.1139],
  [1, 1, 0.001, 0.1294, 0.0392, 0.025, 0.1093],
  [1, 1, 0.01, 0.3914, 0.1292, 0.116, 0.282],
  [1, 1, 0.03, 0.5974, 0.2552, 0.2544, 0.4049],
  [2, 0.3, 0.01, 0.0362, 0.0294, 0.0298, 0.0349],
  [2, 0.7, 0.01, 0.0879, 0.0508, 0.0598, 0.0753],
  [2, 1, 0.01, 0.1282, 0.1027, 0.0628, 0.0583],
  [3, 0.3, 0.01, 0.0418, 0.0234, 0.0258, 0.0328],
  [3, 0.7, 0.01, 0.1278, 0.058, 0.0688, 0.0943],
  [3, 1, 0.01, 0.2204, 0.2204, 0.0748, 0.2534],
];

test.each(TABLES)(
  'the tables: example %i, order %f, noise %f',
  (example, order, noise, ...errors) => {
    PAPER_METHODS.forEach((name, k) => {
      expect.soft(tableError(example, order, noise, name), name).toBeLessThan(1.2 * errors[k]);
    });
  },
);

test.each([
  [1, 'spline', [0.013, 0.024, 0.037]],
  [2, 'spline', [0.022, 0.025, 0.036]],
  [3, 'spline', [0.016, 0.026, 0.041]],
  [1, 'joint', [0.034, 0.08, 0.1]],
  [2, 'joint', [0.039, 0.075, 0.066]],
  [3, 'joint', [0.033, 0.082, 0.07]],
])('example %i with nothing tuned, by %s', (example, name, limits) => {
  [0.3, 0.7, 1].forEach((order, k) => {
    expect.soft(automaticError(example, order, name), `order ${order}`).toBeLessThan(limits[k]);
  });
});

test('order 1.5 of example 1', () => {
  expect(automaticError(1, 1.5, 'spline')).toBeLessThan(0.075);
});

test('the Riemann-Liouville half derivative of exp(x)', () => {
  expect(halfDerivativeError()).toBeLessThan(0.003);
});
