import { expect, test } from 'vitest';
import {
  absoluteError,
  denseError,
  errorShare,
  fast,
  parabola,
  slopeError,
  slow,
} from './murio-differentiation-cases.js';

test('example 1, radius 0.1', () => {
  expect(absoluteError(parabola, 0.1)).toBeLessThan(0.02);
});

test.each([
  ['example 2', slow, 0, 0.027],
  ['example 3', fast, 0, 0.155],
  ['example 2 without noise', { ...slow, bound: 0 }, 0.018, 0.02],
])('%s, radius 0.02', (_, example, low, high) => {
  const found = errorShare(example, 0.02);
  expect(found).toBeGreaterThan(low);
  expect(found).toBeLessThan(high);
});

test('example 2 by the discrepancy principle', () => {
  expect(slopeError(slow, { rule: 'discrepancy' }, { noise: 0.01 / Math.sqrt(3) })).toBeLessThan(
    0.035,
  );
});

test.each([
  [1, 'gcv', 0.08],
  [2, 'gcv', 0.035],
  [3, 'gcv', 0.13],
  [1, 'slope', 0.04],
  [2, 'slope', 0.045],
  [3, 'slope', 0.15],
])('example %i, rule %s: under %f', (number, rule, bound) => {
  expect(slopeError([parabola, slow, fast][number - 1], { rule })).toBeLessThan(bound);
});

test('the slope rule on 1001 samples of exp x', () => {
  expect(denseError()).toBeLessThan(0.0055);
});
