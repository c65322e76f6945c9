import { adiFinish, adiSweep } from '../adi';
import { at, set } from '../support/lanes';
import { factorBatch } from '../tridiagonal';
import { expectValues, put, zeros } from './arrays';

describe('ADI step', () => {
  it('damps a mode by the Crank-Nicolson factors of both directions', () => {
    // (1, -1) has the rate 2 along x, and every row decays at the rate 1: the factor is 1/3 * 3/5.
    const ratesX = put([0, -1, 1, 1, -1, 0]);
    const factorsX = put([0, -0.25, 1.25, 1.25, -0.25, 0]);
    const ratesY = zeros(24);
    const factorsY = zeros(24);
    const u = zeros(20);
    for (let j = 0; j < 8; j++) {
      set(ratesY, 8 + j, 1);
      set(factorsY, 8 + j, 1.25);
      set(u, 2 * j + 2, 5 * j);
      set(u, 2 * j + 3, -5 * j);
    }
    factorBatch(2, factorsX, at(factorsX, 2), at(factorsX, 4));
    factorBatch(8, factorsY, at(factorsY, 8), at(factorsY, 16));
    const work = zeros(20);
    adiSweep(2, 8, ratesX, factorsX, ratesY, factorsY, zeros(20), u, zeros(16), work);
    adiFinish(2, 8, factorsY, 0.5, work, u, u);
    expectValues(u, [0, 0, 0, 0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 0, 0]);
  });
});
