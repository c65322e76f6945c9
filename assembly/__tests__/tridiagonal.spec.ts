import { factorBatch, solveBatch, solveDominant, solvePivoted } from '../tridiagonal';
import { expectValues, put, zeros } from './arrays';

describe('tridiagonal', () => {
  it('meets in a middle row', () => {
    const x = put([0, 0, 4]);
    expect(solveDominant(3, put([0, -1, -1]), put([2, 2, 2]), put([-1, -1, 0]), x, zeros(6))).toBe(
      1,
    );
    expectValues(x, [1, 2, 3]);
  });

  it('meets between two rows', () => {
    const x = put([5, 8]);
    expect(solveDominant(2, put([0, 2]), put([3, 3]), put([1, 0]), x, zeros(4))).toBe(1);
    expectValues(x, [1, 2]);
  });

  it('leaves a zero diagonal to the pivoted solver', () => {
    const lower = put([0, 1]),
      diagonal = put([0, 0]),
      upper = put([2, 0]);
    const x = put([6, 5]);
    expect(solveDominant(2, lower, diagonal, upper, x, zeros(4))).toBe(0);
    expect(solvePivoted(2, 1, lower, diagonal, upper, x)).toBe(1);
    expectValues(x, [5, 3]);
  });

  it('reports a singular matrix', () => {
    expect(solvePivoted(2, 1, put([0, -1]), put([1, 1]), put([-1, 0]), put([1, 1]))).toBe(0);
  });

  it('solves a batch', () => {
    const lower = put([0, 2]),
      diagonal = put([3, 3]),
      upper = put([1, 0]);
    const x = put([5, 3, 8, 2]);
    expect(factorBatch(2, lower, diagonal, upper)).toBe(1);
    solveBatch(2, 2, lower, diagonal, upper, x);
    expectValues(x, [1, 1, 2, 0]);
  });
});
