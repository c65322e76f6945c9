import { factorBanded, solveFactoredBanded } from '../banded';
import { expectValues, put } from './arrays';

describe('banded Cholesky', () => {
  it('solves the second difference, whose determinant is n + 1', () => {
    const matrix = put([2, -1, 2, -1, 2, 0]);
    expect(abs(factorBanded(3, 1, matrix) - Math.log(4))).toBeLessThan(1e-14);
    const x = put([0, 0, 4]);
    solveFactoredBanded(3, 1, matrix, x);
    expectValues(x, [1, 2, 3]);
  });

  it('refuses an indefinite matrix', () => {
    expect(isNaN(factorBanded(2, 1, put([1, 2, 1, 0])))).toBe(true);
  });
});
