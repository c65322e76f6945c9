import { expect, test } from 'vitest';
import { newton } from '../../bindings/solvers/newton/index.js';
import { expectRefusal } from '../support/errors.js';
import { maxError } from '../support/measures.js';

test.each([
  ['with a derivative', { f: (x) => x * x - 2, jacobian: (x) => 2 * x, start: 1 }, Math.SQRT2],
  ['in tiny units', { f: (x) => (x * 1e9) ** 2 - 2, start: 1e-9 }, Math.SQRT2 / 1e9],
  ['with huge values', { f: (x) => 1e250 * Math.atan(x - 1), start: 10 }, 1],
  ['from a tiny guess', { f: (x) => x ** 3 + x - 2, start: 1e-30 }, 1],
  ['far from a zero guess', { f: (x) => x - 1e9, start: 0 }, 1e9],
  ['from a steep start', { f: (x) => Math.exp(x) - Math.E, start: 50 }, 1],
  ['from the edge of its domain', { f: (x) => Math.sqrt(1 - x) - 0.5, start: 1 }, 0.75],
  ['from the root, to rounding', { f: (x) => x * x - 2, start: Math.SQRT2 }, Math.SQRT2],
  ['by chords that go stale', { f: (x) => x ** 3 - 8, start: 0.5, method: 'chord' }, 2],
])('finds a scalar root %s', (_, options, root) => {
  const { x, status } = newton(options);
  expect(status).toBe('converged');
  expect(x / root).toBeCloseTo(1, 8);
});

test('finds unknowns in very different units without being told', () => {
  const { x } = newton({
    f: ([a, b]) => [a / 1e6 - 2, Math.atan(b * 1e12 - 1)],
    start: [1e6, 1e-11],
  });
  expect(maxError([x[0] / 1e6, x[1] * 1e12], [2, 1])).toBeLessThan(1e-9);
});

test('an uneven band gives the iterates of the dense Jacobian', () => {
  const f = (x) =>
    x.map((value, i) => 4 * value + Math.sin(x[i - 2] ?? 0) - (x[i + 1] ?? 0) ** 2 - 1);
  const options = { f, start: new Float64Array(20), maxIterations: 2 };
  const banded = newton({ ...options, jacobian: { lower: 2, upper: 1 } });
  expect(banded.evaluations).toBe(3 + 2 * 4);
  expect(maxError(banded.x, newton(options).x)).toBeLessThan(1e-14);
});

test.each([
  ['singular', { f: ([a, b]) => [a + b - 1, 2 * a + 2 * b - 3], start: [0, 0] }],
  ['singular', { f: () => [1, 1], start: [1, 2], jacobian: 'matrix-free' }],
  ['line-search-failed', { f: (x) => x * x + 1, start: 1e6 }],
  ['line-search-failed', { f: (x) => (x - 1e9) ** 2 + 1, start: 1e9 + 1000 }],
  ['line-search-failed', { f: ([a, b]) => [a - 2e6, (b * 1e12) ** 2 + 1], start: [1e6, 3e-12] }],
  ['iteration-limit', { f: Math.exp, start: 0 }],
  ['non-finite', { f: () => NaN, start: 1 }],
  ['non-finite', { f: (x) => x, jacobian: () => NaN, start: 1 }],
  ['non-finite', { f: (x) => (x === 1 ? 1 : NaN), jacobian: () => 1, start: 1 }],
  ['non-finite', { f: ([x]) => [x === 1 ? 1 : NaN], jacobian: 'matrix-free', start: [1] }],
])('ends promptly as %s (%#)', (status, options) => {
  const result = newton(options);
  expect(result).toMatchObject({ status, converged: false });
  expect(result.evaluations).toBeLessThan(300);
  expect(result.residuals).toHaveLength(result.iterations + 1);
});

test('a callback may throw, call the library, spoil its argument or reuse its result', () => {
  expect(() => newton({ f: () => JSON.parse('{'), start: 1 })).toThrow(SyntaxError);
  const out = new Float64Array(2);
  const f = (x) => {
    out.set([newton({ f: (root) => root * root - x[0], start: 1 }).x - 3, x[1] - x[0]]);
    x.fill(NaN);
    return out;
  };
  const start = Object.freeze([4, 0]);
  expect(maxError(newton({ f, start }).x, [9, 9])).toBeLessThan(1e-7);
});

test.each([
  [{ f: undefined }, /f must be a function/],
  [{ f: () => [1] }, /f\(x\) has 1 values, but it must have 2/],
  [{ f: () => [1, undefined] }, /f\(x\)\[1\] must be a number/],
  [{ start: [] }, /start has too few/],
  [{ linesearch: 'none' }, /Did you mean "lineSearch"/],
  [{ method: { name: 'shamanskii', interval: 0 } }, /method.interval/],
  [{ jacobian: { lower: 1 } }, /jacobian.upper/],
  [{ jacobian: () => [[1, 0]] }, /jacobian\(x\) must be an array of 2 rows/],
  [{ preconditioner: (v) => v }, /needs jacobian: "matrix-free"/],
  [{ scale: [1, 0] }, /scale\[1\]/],
])('refuses %j', (options, message) => {
  expectRefusal(() => newton({ f: (x) => x, start: [1, 2], ...options }), message);
});

test('refuses a dense Jacobian that cannot fit', () => {
  const start = new Float64Array(20_000).fill(1);
  expectRefusal(() => newton({ f: (x) => x, start }), /matrix-free/, 'too-large');
});
