import { describe, expect, test } from 'vitest';
import { median, medianOfDraws, overDraws } from '../support/measures.js';
import { buriedRowErrors } from './buried-row-cases.js';
import { linearPlate, nonlinearPlate } from './dorai-tortorelli-cases.js';

test('cosine modes find a pulse that varies along a buried row', () => {
  const draws = overDraws(11, (random) => buriedRowErrors(random));
  expect(draws[0].diagnostics.method).toBe('cosine-modes');
  expect(median(draws.map(({ temperature }) => temperature))).toBeLessThan(0.025);
  expect(median(draws.map(({ flux }) => flux))).toBeLessThan(0.15);
});

describe('the linear plate of Dorai and Tortorelli (1997)', () => {
  const { invert } = linearPlate();
  const noisyError = (method) => medianOfDraws(20, (random) => invert(method, random).error);

  test('200 steps of BFGS under the weak penalty', () => {
    expect(invert({ optimizer: 'bfgs', eps: 1e-6, maxIterations: 200 }).objective).toBeLessThan(
      1e-3,
    );
  });

  test('noise, with a penalty by GCV', () => expect(noisyError({})).toBeLessThan(0.14));

  test('noise, with a truncation by GCV', () => {
    expect(noisyError({ filter: 'truncation' })).toBeLessThan(0.06);
  });

  test("noise ruins the paper's own penalty", () => {
    expect(noisyError({ eps: 1e-6 })).toBeGreaterThan(1);
  });
});

describe('their nonlinear plate', () => {
  test("Newton's method alone converges, or says that it did not", () => {
    const { error, codes } = nonlinearPlate().invert({ optimizer: 'newton', eps: 1e-6 });
    expect(error < 1e-3 || codes.includes('not-converged')).toBe(true);
  });

  test.each([10, 20])('BFGS, then Newton, over %i time steps', (steps) => {
    const method = { optimizer: 'bfgs-newton', eps: 1e-6, switchBelow: 0.1 };
    expect(nonlinearPlate(steps).invert(method).error).toBeLessThan(1e-3);
  });

  test.each([
    ['a given penalty', { eps: 1e-6 }, 0.16],
    ['GCV', {}, 0.07],
  ])('noise, with %s', (_, method, limit) => {
    const { invert } = nonlinearPlate();
    const error = medianOfDraws(
      10,
      (random) => invert({ ...method, timeScale: 0.05 }, random).error,
    );
    expect(error).toBeLessThan(limit);
  });
});
