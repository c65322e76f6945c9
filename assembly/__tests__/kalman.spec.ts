import { absorbRows } from '../absorb-rows';
import { greedyBasis, jacobiEigen } from '../eigen';
import { kalmanFilter, kalmanGains, kalmanSmooth, kalmanVariances } from '../kalman';
import { modalResponse, modalTransitions } from '../modal';
import { expectValues, put, zeros } from './arrays';

describe('modal systems', () => {
  it('integrates a constant input, with and without decay', () => {
    const steps = put([0, 2]),
      transitions = zeros(24),
      out = zeros(4);
    modalTransitions(4, put([0, 1]), put([1, 3]), 2, steps, transitions);
    modalResponse(
      4,
      2,
      steps,
      transitions,
      put([1, 1]),
      zeros(4),
      2,
      put([1, 0, 0, 0, 0, 1, 0, 0]),
      out,
    );
    expectValues(out, [0, 0, 2, 3 * (1 - Math.exp(-2))]);
  });

  it('finds eigenvalues', () => {
    const matrix = put([2, 1, 1, 2]);
    jacobiEigen(2, matrix, put([1, 0, 0, 1]));
    expectValues(matrix, [1, 0, 0, 3]);
  });

  it('leaves dependent rows out of a basis', () => {
    const basis = zeros(6);
    expect(greedyBasis(3, 2, put([2, 0, -1, 0, 1, 1]), 1e-9, basis)).toBe(2);
    expectValues(basis, [1, 0, 0, 1]);
  });
});

describe('Kalman smoother', () => {
  it('solves a random walk that is read twice', () => {
    // With no modes the input itself is read. Unit kicks and noise give a posterior covariance
    // of [2 1; 1 3] / 5, so readings of 5 and 10 give means of 4 and 7.
    const steps = put([1, 1]),
      transitions = zeros(12),
      rows = put([1, 0]);
    const gains = zeros(4),
      scales = zeros(2),
      levelRows = zeros(4),
      work = zeros(4);
    const innovations = zeros(2),
      levels = zeros(2),
      variances = zeros(2);
    modalTransitions(2, 0, 0, 2, steps, transitions);
    const logarithm = kalmanGains(
      2,
      1,
      2,
      1,
      transitions,
      rows,
      gains,
      scales,
      0,
      1,
      steps,
      put([1, 1]),
      0,
      zeros(4),
      levelRows,
      work,
    );
    expect(logarithm).toBeCloseTo(Math.log(5), 12);
    kalmanFilter(
      2,
      1,
      2,
      1,
      transitions,
      rows,
      gains,
      scales,
      0,
      put([5, 10]),
      zeros(2),
      innovations,
      levels,
    );
    expectValues(levels, [2.5, 7]);
    kalmanSmooth(
      2,
      1,
      2,
      1,
      transitions,
      rows,
      gains,
      scales,
      0,
      levelRows,
      innovations,
      zeros(2),
      levels,
    );
    expectValues(levels, [4, 7]);
    kalmanVariances(
      2,
      1,
      2,
      1,
      transitions,
      rows,
      gains,
      scales,
      0,
      levelRows,
      zeros(4),
      variances,
      work,
    );
    expectValues(variances, [0.4, 0.6]);
  });

  it('absorbs an odd count of rows into a triangle', () => {
    const triangle = zeros(4);
    absorbRows(2, triangle, 3, put([1, 2, 2, 99, 3, 0, 0, 99]), 4);
    expectValues(triangle, [3, 1, 0, Math.sqrt(8)]);
  });
});
