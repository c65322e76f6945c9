import { multiplyPanels, packPanels } from '../multiply';
import { get } from '../support/lanes';
import { bidiagonalStep, deflateBidiagonal, expandReflector } from '../svd';
import { expectValues, put, zeros } from './arrays';

describe('dense kernels', () => {
  it('finds the singular values of [[3, 0], [4, 5]], whose squares are 45 and 5', () => {
    const u = put([3, 4, 0, 5]);
    const v = zeros(4);
    const d = zeros(2);
    const e = zeros(2);
    for (let j = 0; j < 2; j++) bidiagonalStep(2, 2, j, u, v, d, e, zeros(2));
    for (let j = 1; j >= 0; j--) {
      expandReflector(2, 2, j, u);
      expandReflector(2, 2, j, v);
    }
    expect(deflateBidiagonal(1, d, e, 1e-15, 2, u, 2, v)).toBe(true);
    const first = get(d, 0) * get(d, 0);
    const second = get(d, 1) * get(d, 1);
    expectValues(put([max(first, second), min(first, second)]), [45, 5]);
  });

  it('squares [[1, 3], [2, 4]]', () => {
    const matrix = put([1, 2, 3, 4]);
    const left = zeros(8);
    const right = zeros(8);
    const out = zeros(16);
    packPanels(2, 2, matrix, 1, 2, left);
    packPanels(2, 2, matrix, 2, 1, right);
    multiplyPanels(4, 4, 2, left, right, out, 4);
    expectValues(out, [7, 10, 0, 0, 15, 22, 0, 0]);
  });
});
