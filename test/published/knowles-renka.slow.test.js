import { expect, test } from 'vitest';
import { cornerError, scatteredError } from './knowles-renka-cases.js';

test.each([
  ['spline', 0.032],
  ['polynomial', 0.04],
  ['loess', 0.06],
  [{ name: 'tikhonov', smoothness: 1 }, 0.08],
  ['tikhonov', 0.04],
  ['tension-spline', 0.045],
  ['friedrichs', 0.11],
  [{ name: 'friedrichs', rule: 'gcv' }, 0.11],
  ['knowles-wallace', 0.03],
  ['total-variation', 0.13],
])('sin 2πx at 200 random points, %j: under %f', (method, bound) => {
  expect(scatteredError(method)).toBeLessThan(bound);
});

test('total variation finds the jump in the slope of |x - 0.5|', () => {
  expect(cornerError('total-variation')).toBeLessThan(0.05);
});
