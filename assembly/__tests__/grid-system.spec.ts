import { factorGridBand, solveGridBand, subtractNinePoint } from '../grid-system';
import { expectValues, put, zeros } from './arrays';

describe('nine-point systems', () => {
  it('solves an unsymmetric band for two right-hand sides', () => {
    const band = put([0, 2, -1, -2, 3, -1, -1, 2, 0]);
    expect(factorGridBand(3, 1, band)).toBe(1);
    const x = put([0, 1, 1, 0, 4, 1]);
    solveGridBand(3, 1, band, x, 2, 2);
    expectValues(x, [1, 1, 2, 1, 3, 1]);
  });

  it('refuses a pivot that is not positive', () => {
    expect(factorGridBand(2, 1, put([0, 1, 2, 2, 1, 0]))).toBe(0);
  });

  it('reaches the neighbours down and along', () => {
    const matrix = zeros(36);
    memory.copy(matrix, put([0, 0, 0, 0, 1, 10, 0, 100, 1000]), 72);
    const out = zeros(4);
    subtractNinePoint(4, 2, matrix, put([1, 2, 3, 4]), out, 1, 1);
    expectValues(out, [-4321, 0, 0, 0]);
  });
});
