import { describe, expect, test } from 'vitest';
import {
  collocationError,
  FIN,
  laplacianError,
  leastSquaresErrors,
  square,
} from './backward-meshless-cases.js';

describe('Iijima and Onishi', () => {
  test.each([
    [1, 1],
    [6, 0.015],
  ])('the Laplacian with rho = %i is within %f', (rho, bound) => {
    expect(laplacianError(rho)).toBeLessThan(bound);
  });

  test.each([
    ['fin', 0.05, FIN, 3],
    ['square, l = 1', 1.5e-3, square(1), 4],
    ['square, l = 2', 0.7, square(2), 4],
  ])('collocation on the %s is within %f', (_, bound, plate, rho) => {
    expect(collocationError(plate, rho)).toBeLessThan(bound);
  });

  test('collocation fails for l = 3, as published', () => {
    expect(collocationError(square(3), 4)).toBeGreaterThan(0.22);
  });

  test.each([
    ['fin', FIN, [4.5e-4, 3e-3, 0.022]],
    ['square, l = 1', square(1), [1.5e-3, 5.1e-3, 0.026]],
    ['square, l = 2', square(2), [8.7e-3, 0.015, 0.13]],
  ])('least squares on the %s is within 2.5 times the reference', (_, plate, references) => {
    leastSquaresErrors(plate, [0, 1e-3, 1e-2]).forEach((error, k) => {
      expect(error).toBeLessThan(2.5 * references[k]);
    });
  });
});
