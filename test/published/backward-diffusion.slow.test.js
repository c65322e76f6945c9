import { expect, test } from 'vitest';
import { backwardDiffusion } from '../../bindings/index.js';
import { meyerError, zhangPlateError } from './backward-diffusion-cases.js';

test.each([
  [4, 1e-2, 0.033, 0.24, 0.017, 0.028],
  [4, 1e-3, 0.0033, 0.024, 0.0081, 0.0045],
  [5, 1e-2, 0.065, 0.31, 0.093, 0.1],
  [5, 1e-3, 0.05, 0.037, 0.043, 0.045],
])('Karimi et al., example %i, noise %f', (example, noise, first, second, automatic, limit) => {
  const error = (method) => meyerError(backwardDiffusion, example, noise, method);
  expect(Math.abs(error({ name: 'meyer-projection', level: 1 }) / first - 1)).toBeLessThan(0.25);
  expect(Math.abs(error({ name: 'meyer-projection', level: 2 }) / second - 1)).toBeLessThan(0.25);
  expect(error('meyer-projection')).toBeLessThan(1.5 * automatic);
  expect(error()).toBeLessThan(limit);
});

test('the coupled iteration on a plate', () => {
  expect(zhangPlateError(backwardDiffusion)).toBeLessThan(0.085);
});
