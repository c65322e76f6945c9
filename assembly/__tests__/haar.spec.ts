import { haarAnalyze, haarButterfly, haarSynthesize, integrateCell } from '../haar';
import { expectValues, put, zeros } from './arrays';

describe('Haar kernels', () => {
  it('transforms four values, and back', () => {
    const coefficients = zeros(4);
    const restored = zeros(4);
    haarAnalyze(4, put([4, 2, 5, 5]), coefficients);
    expectValues(coefficients, [8, -2, Math.SQRT2, 0]);
    haarSynthesize(4, coefficients, restored);
    expectValues(restored, [4, 2, 5, 5]);
  });

  it('integrates a cell and joins it to its neighbour', () => {
    const even = zeros(2);
    const odd = put([30, 0]);
    integrateCell(2, put([1, 1, 2, 1, 3, 1, 4, 1]), put([1, 2, 3, 4]), even);
    haarButterfly(2, even, odd);
    expectValues(even, [30 * Math.SQRT2, 5 * Math.SQRT2]);
    expectValues(odd, [0, 5 * Math.SQRT2]);
  });
});
