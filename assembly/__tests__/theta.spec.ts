import { compareSteps, thetaFactor, thetaFactorBatch, thetaSteps, thetaStepsBatch } from '../theta';
import { expectValues, put, zeros } from './arrays';

describe('θ step', () => {
  it('damps an eigenvector by the Crank-Nicolson factor', () => {
    // On an insulated rod of four cells, (1, -1, -1, 1) has rate 2: the factor is 0.5 / 1.5.
    const factors = zeros(28);
    thetaFactor(
      2,
      put([1, 1, 1, 1]),
      put([0, 0, -1, -1]),
      put([1, 1, 2, 2]),
      put([-1, -1, -1, -1]),
      0.5,
      0.5,
      factors,
    );
    const u = put([9, 9, -9, -9]);
    thetaSteps(2, factors, zeros(4), u, u, 2);
    expectValues(u, [1, 1, -1, -1]);
  });

  it('meets a row without mass at once', () => {
    const factors = zeros(28);
    thetaFactor(2, zeros(4), zeros(4), put([1, 1, 1, 2]), zeros(4), 1, 0.5, factors);
    const u = put([7, 7, 7, 7]);
    thetaSteps(2, factors, put([1, 2, 3, 8]), u, u, 1);
    expectValues(u, [1, 2, 3, 4]);
  });

  it('advances four systems apart from each other', () => {
    const factors = zeros(10);
    thetaFactorBatch(2, put([1, 1]), put([0, -1]), put([1, 1]), put([-1, 0]), 0.5, 1, factors);
    const u = zeros(32) + 64;
    memory.copy(u, put([2, 1, 4, 0, 0, 0, 0, 8, -2, 1, 0, 0, 0, 0, 0, 0]), 128);
    thetaStepsBatch(2, factors, u, 1);
    expectValues(u, [1, 1, 3, 0, 0, 0, 0, 6, -1, 1, 1, 0, 0, 0, 0, 2]);
  });

  it('compares and blends two states', () => {
    const halves = put([1, 6]);
    expect(compareSteps(2, put([3, 2]), halves, 0.25)).toBe(4);
    expectValues(halves, [1.5, 5]);
  });
});
