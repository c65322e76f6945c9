import { expect, test } from 'vitest';
import { differentiate } from '../../../bindings/problems/differentiate/index.js';
import { expectRefusal } from '../../support/errors.js';

const y = [0, 1, 4, 9, 16, 25, 36, 49];
const x = [0, 1, 2, 3, 4, 5, 6, 7];

test.each([
  [{ y: undefined }, /y must be an array/],
  [{ y: [1], x: [0] }, /y has too few values \(1\)/],
  [{ y: y.with(2, Infinity) }, /y\[2\].*Use NaN/],
  [{ y: y.with(3, '9') }, /y\[3\]/],
  [{ y: y.map(() => NaN) }, /at only 0 different x/],
  [{ x: undefined }, /Give x.*or dx/],
  [{ dx: 1 }, /not both/],
  [{ x: undefined, dx: 0 }, /dx cannot be 0/],
  [{ x: x.slice(1) }, /x has 7 values but y has 8/],
  [{ x: x.with(4, NaN) }, /x\[4\]/],
  [{ x: x.map(() => 1) }, /at only 1 different x/],
  [{ x: x.map((at) => at % 3), method: 'loess' }, /only 3 different x. Give at least 5/],
  [{ weights: x.map((at) => at - 1) }, /weights\[0\].*at least 0/],
  [{ weights: x.map(() => 0) }, /weight above 0/],
  [{ order: 4 }, /order must be a whole number/],
  [{ order: 0.5 }, /order must be a whole number/],
  [{ order: 3, method: 'cubic-spline' }, /order cannot exceed 2/],
  [{ noise: -1 }, /noise must be/],
  [{ at: [1, NaN] }, /at\[1\]/],
  [{ at: [1000] }, /at lies wholly outside/],
  [{ onProgress: true }, /onProgress must be a function/],
  [{ oder: 2 }, /Did you mean "order"/],
  [{ method: 'savitsky-golay' }, /Did you mean "savitzky-golay"/],
  [{ method: { name: 'gaussian', raduis: 1 } }, /Did you mean "radius"/],
  [{ method: { name: 'gaussian', radius: 100 } }, /method.radius.*at most 7/],
  [{ method: { name: 'friedrichs', rule: 'best' } }, /method.rule/],
  [{ method: { name: 'polynomial', degree: 8 } }, /method.degree.*at most 7/],
  [{ method: { name: 'loess', window: 3 } }, /method.window.*at least 5/],
  [{ method: { name: 'savitzky-golay', window: 4 } }, /must be odd/],
  [{ method: { name: 'savitzky-golay', window: 3, degree: 3 } }, /method.degree.*at most 2/],
  [{ method: { name: 'tikhonov', smoothness: 4 } }, /method.smoothness/],
  [{ method: { name: 'cubic-spline', alpha: 0 } }, /method.alpha/],
  [{ method: { name: 'tension-spline', tension: [1, 2] } }, /method.tension has 2 values/],
  [{ method: { name: 'knowles-wallace', iterations: 1.5 } }, /method.iterations/],
  [{ method: { name: 'total-variation', cells: 1 } }, /method.cells/],
])('refuses %j', (change, message) => {
  expectRefusal(() => differentiate({ x, y, ...change }), message);
});

test('refuses a call without options', () => {
  expectRefusal(() => differentiate(y), /must be an object/);
});

test('says so when rounding or overflow leaves no answer', () => {
  const method = { name: 'tikhonov', alpha: 1e30 };
  expectRefusal(() => differentiate({ x, y, method }), /Lower method.alpha/, 'no-solution');
  const steep = { y, dx: 1e-200, order: 2, method: 'polynomial' };
  expectRefusal(() => differentiate(steep), /too large/, 'no-solution');
});

test('a call cancelled from onProgress leaves the next one working', () => {
  const cancel = () => {
    throw new Error('cancelled');
  };
  expect(() => differentiate({ x, y, onProgress: cancel })).toThrow('cancelled');
  expect(differentiate({ x, y }).derivative[3]).toBeCloseTo(6, 6);
});
