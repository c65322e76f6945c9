import { expect, test } from 'vitest';
import { descendToMinimum, findCrossing, scanMinimum } from '../../bindings/solvers/search.js';

const steps = { step: 0.5, tolerance: 1e-6 };
const twoWells = (x) => Math.min((x + 2.2) ** 2, Math.cosh(x - 3.1) - 2);

test('a scan finds the lower of two minima, and a descent the nearer', () => {
  expect(scanMinimum(twoWells, -5, 5, steps).x).toBeCloseTo(3.1, 5);
  expect(descendToMinimum(twoWells, -4.9, -5, 5, steps).x).toBeCloseTo(-2.2, 5);
});

test('a minimum at an end, beside failures, or on a plateau ends the search', () => {
  expect(scanMinimum((x) => x, 1, 2, steps).x).toBe(1);
  expect(descendToMinimum((x) => -x, 1, 0, 9, steps).x).toBe(9);
  expect(scanMinimum((x) => (x < 0.3 ? NaN : x), 0, 2, steps).x).toBeCloseTo(0.3, 5);
  expect(scanMinimum(() => 1, 0, 2, steps).value).toBe(1);
});

test('a crossing is found, or its absence reported', () => {
  expect(findCrossing((x) => x * x - 2, 0, 2, 1e-9).x).toBeCloseTo(Math.SQRT2, 8);
  expect(findCrossing((x) => x - 5, 0, 2, 1e-9)).toEqual({ x: 2, found: false });
});
