import { expect, test } from 'vitest';
import { linearPlate, nonlinearPlate } from './dorai-tortorelli-cases.js';

const [linear, nonlinear] = [linearPlate(), nonlinearPlate()];

test.each([
  ['linear', linear, [38.66, 53.63, 48.45]],
  ['nonlinear', nonlinear, [31.78, 49.63, 63.82]],
])('the flux out of the %s plate', (_, { midFlux }, expected) => {
  [1, 5, 10].forEach((step, k) => {
    expect(Math.abs(midFlux[step] / expected[k] - 1)).toBeLessThan(1e-3);
  });
});

test('without a penalty the Hessian is singular, and one Newton step fits the data', () => {
  const { eigenvalues, objective, iterations } = linear.invert({
    optimizer: 'newton',
    eps: 0,
    eigenbasis: true,
  });
  expect(Math.abs(eigenvalues[0] / 40.18 - 1)).toBeLessThan(0.01);
  expect(eigenvalues[0] / Math.min(...eigenvalues.map(Math.abs))).toBeGreaterThan(1e14);
  const unseen = eigenvalues.filter((value) => value < 1e-7).length;
  expect(unseen).toBeGreaterThanOrEqual(23);
  expect(unseen).toBeLessThanOrEqual(29);
  expect(iterations).toBe(1);
  expect(objective).toBeLessThan(1e-5);
});

test('with a penalty one Newton step finds the profile', () => {
  const { error, iterations, codes } = linear.invert({ optimizer: 'newton', eps: 1e-6 });
  expect(iterations).toBe(1);
  expect(error).toBeLessThan(0.035);
  expect(codes).toEqual([]);
});

test('40 steps of BFGS find it under a stronger penalty', () => {
  const { error } = linear.invert({ optimizer: 'bfgs', eps: 1e-3, maxIterations: 40 });
  expect(error).toBeLessThan(0.09);
});

test.each([10, 20])('Gauss-Newton solves the nonlinear plate over %i time steps', (steps) => {
  const { error, iterations } = nonlinearPlate(steps).invert({ eps: 1e-6 });
  expect(iterations).toBeLessThanOrEqual(8);
  expect(error).toBeLessThan(1e-3);
});
