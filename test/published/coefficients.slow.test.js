import { describe, expect, it } from 'vitest';
import { bookError, fixedBookError, oneSidedError, tableMethod } from './coefficient-cases.js';

describe('Murio (1993), chapter 6', () => {
  describe.each([
    [1, 0.017, 0.015],
    [2, 0.02, 0.045],
    [3, 0.03, 0.012],
    [4, 0.03, 0.022],
    [5, 0.05, 0.08],
    [6, 0.012, 0.003],
    [7, 0.027, 0.012],
    [8, 0.004, 0.0015],
  ])('example %i', (example, fixed, automatic) => {
    it("with the book's radius", () => expect(fixedBookError(example)).toBeLessThan(fixed));

    it.each(example <= 5 ? ['spline', 'mollification'] : ['mollification'])(
      'by automatic %s',
      (method) => expect(bookError(example, { method })).toBeLessThan(automatic),
    );
  });

  it.each([3, 4, 5, 6, 7, 8])('example %i without noise', (example) => {
    expect(fixedBookError(example, 0, 0.04)).toBeLessThan(example === 5 ? 0.01 : 0.002);
  });
});

describe('Mejía and Murio (1993)', () => {
  describe.each([
    [1, 0, 0.0016, 0.0015],
    [1, 0.003, 0.059, 0.024],
    [1, 0.005, 0.062, 0.033],
    [2, 0, 0.0198, 0.0028],
    [2, 0.003, 0.062, 0.07],
    [2, 0.005, 0.079, 0.103],
    [3, 0, 0.0031, 0.0018],
    [3, 0.003, 0.03, 0.024],
    [3, 0.005, 0.041, 0.03],
  ])('example %i at noise %f', (example, eps, fixed, automatic) => {
    const margin = eps > 0 ? 1.6 : 1.2;

    it("with the paper's parameters", () => {
      expect(oneSidedError(example, eps, tableMethod(example, eps))).toBeLessThan(margin * fixed);
    });

    it('with its own', () => expect(oneSidedError(example, eps)).toBeLessThan(margin * automatic));
  });

  it.each([1, 2, 3])('recovers u in example %i', (example) => {
    expect(oneSidedError(example, 0.005, tableMethod(example, 0.005), 'u')).toBeLessThan(0.045);
  });
});
