import { addScaledProducts, applyChange, cellDrops, evaluateCurve } from '../conduction';
import { expectValues, put, zeros } from './arrays';

describe('nonlinear conduction', () => {
  it('evaluates a curve and its integral, in any order and beyond its ends', () => {
    // 1 below 0, 1 + 3z² up to 1, and 4 above.
    const curve = put([0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 3, Infinity, 1, 2, 4, 0, 0]);
    const values = zeros(3),
      integrals = zeros(3);
    evaluateCurve(curve, 3, put([2, -1, 0.5]), values, integrals);
    expectValues(values, [4, 1, 1.75]);
    expectValues(integrals, [6, -1, 0.625]);
  });

  it('accumulates the flows of an odd count of cells', () => {
    const drops = zeros(4),
      target = put([1, 1, 1, 1]);
    cellDrops(3, put([9, 7, 4, 0]), drops);
    addScaledProducts(3, 2, put([1, 2, 3]), drops, target);
    expectValues(target, [5, 13, 25, 1]);
  });

  it('applies a damped change and reports its full size', () => {
    const u = put([1, 1]);
    expect(applyChange(2, u, put([2, -4]), 0.5)).toBe(4);
    expectValues(u, [0, 3]);
  });
});
