import { describe, expect, test } from 'vitest';
import { minimize } from '../../bindings/solvers/minimize/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, mean, overDraws, rms } from '../support/measures.js';

const sumOfSquares = (residuals) => (x) =>
  residuals(x).reduce((sum, value) => sum + value * value, 0);
const minimizeBy = (method, residuals, start) =>
  minimize({
    method,
    start,
    ...(method === 'gauss-newton' ? { residuals } : { objective: sumOfSquares(residuals) }),
  });

// The first four are among the test problems of Moré, Garbow and Hillstrom (1981).
const PROBLEMS = [
  ['Rosenbrock', ([x, y]) => [10 * (y - x * x), 1 - x], [-1.2, 1], [1, 1]],
  ['Brown, badly scaled', ([x, y]) => [x - 1e6, y - 2e-6, x * y - 2], [1, 1], [1e6, 2e-6]],
  [
    'Beale',
    ([x, y]) => [1.5, 2.25, 2.625].map((c, i) => c - x * (1 - y ** (i + 1))),
    [1, 1],
    [3, 0.5],
  ],
  [
    'Wood',
    ([a, b, c, d]) => [
      10 * (b - a * a),
      1 - a,
      90 ** 0.5 * (d - c * c),
      1 - c,
      10 ** 0.5 * (b + d - 2),
      (b - d) / 10 ** 0.5,
    ],
    [-3, -1, -3, -1],
    [1, 1, 1, 1],
  ],
  [
    'mixed units',
    ([a, b]) => [a / 1e6 - 2, Math.log(b / 1e-12) - 1],
    [1e6, 1e-12],
    [2e6, Math.E * 1e-12],
  ],
  ['tiny values', ([a, b]) => [1e-40 * (a - 2), 1e-40 * (a * b - 6)], [1, 1], [2, 3]],
  ['a tiny guess', ([a, b]) => [a - 1, b ** 3 + b - 2], [1e-12, 1e-17], [1, 1]],
  ['a steep start', ([a]) => [Math.exp(a) - Math.E], [50], [1]],
  ['a start at the minimum', ([a]) => [a * a - 2], [Math.SQRT2], [Math.SQRT2]],
];

describe.each(['bfgs', 'newton', 'gauss-newton'])('%s', (method) => {
  test.each(PROBLEMS)('%s', (_, residuals, start, expected) => {
    const { x, status } = minimizeBy(method, residuals, start);
    expect(status).toBe('converged');
    x.forEach((value, j) => expect(Math.abs(value / expected[j] - 1)).toBeLessThan(1e-6));
  });

  test('ends at once on NaN', () => {
    expect(minimizeBy(method, () => [NaN], [1])).toMatchObject({
      status: 'non-finite',
      evaluations: 1,
    });
  });

  test('lets a callback throw or call the library', () => {
    expect(() => minimizeBy(method, () => JSON.parse('{'), [1])).toThrow(SyntaxError);
    const inner = (a) => minimizeBy('gauss-newton', ([b]) => [b - 2 * a], [1]).x[0];
    expect(minimizeBy(method, ([a]) => [inner(a) - 6], [1]).x[0]).toBeCloseTo(3, 5);
  });
});

test('Newton solves a quadratic in one step with its Hessian', () => {
  const { x, method } = minimize({
    objective: ([a, b]) => a * a + a * b + 2 * b * b - 7 * a,
    gradient: ([a, b]) => [2 * a + b - 7, a + 4 * b],
    hessian: () => [
      [2, 1],
      [1, 4],
    ],
    start: [100, 3],
    maxIterations: 1,
  });
  expect(method).toBe('newton');
  expect(maxError(x, [4, -1])).toBeLessThan(1e-12);
});

describe.each(['bfgs', 'newton'])('%s on a general objective', (method) => {
  test('leaves a saddle for a minimum', () => {
    const objective = ([a, b]) => a * a + (b * b - 1) ** 2 - 5;
    const { x, value } = minimize({ objective, start: [1, 0.01], method });
    expect(maxError(x, [0, 1])).toBeLessThan(1e-6);
    expect(value).toBeCloseTo(-5, 12);
  });

  test('resolves a minimum far smaller than the start', () => {
    const { x } = minimize({ objective: ([a]) => (a * a + 1) ** 2, start: [1e6], method });
    expect(x[0]).toBeCloseTo(0, 6);
  });

  test('uses a gradient for many unknowns', () => {
    const target = linspace(1, 3, 150);
    const { x } = minimize({
      objective: (v) =>
        v.reduce((sum, value, i) => sum + (i + 1) * Math.cosh(value - target[i]), 0),
      gradient: (v) => v.map((value, i) => (i + 1) * Math.sinh(value - target[i])),
      start: new Float64Array(150),
      method,
    });
    expect(maxError(x, target)).toBeLessThan(1e-5);
  });

  test.each([
    ['unbounded', { objective: ([a]) => a }],
    ['line-search-failed', { objective: ([a]) => a * a, gradient: ([a]) => [-a] }],
    ['iteration-limit', { objective: ([a]) => a ** 4, maxIterations: 2 }],
  ])('reports %s', (status, options) => {
    expect(minimize({ start: [1], method, ...options }).status).toBe(status);
  });
});

describe('a sum of squares', () => {
  const line = ([a, b]) => [1, 3, 2, 5].map((y, t) => a + b * t - y);

  test.each([undefined, () => [0, 1, 2, 3].map((t) => [1, t])])(
    'a line has the covariance of linear regression (%#)',
    (jacobian) => {
      const { x, value, covariance } = minimize({ residuals: line, jacobian, start: [0, 0] });
      expect(maxError([...x, value], [1.1, 1.1, 2.7])).toBeLessThan(1e-6);
      const expected = [0.7, -0.3, -0.3, 0.2].map((entry) => entry * 1.35);
      expect(
        maxError(
          covariance.flatMap((row) => [...row]),
          expected,
        ),
      ).toBeLessThan(1e-6);
      expect(minimize({ residuals: line, start: [0, 0], noise: 2 }).covariance[1][1]).toBeCloseTo(
        0.8,
        6,
      );
    },
  );

  test('standard errors match the scatter of repeated fits', () => {
    const time = linspace(0, 4e5, 40);
    const fits = overDraws(200, (random) => {
      const data = time.map((t) => 300 * Math.exp(-1e-5 * t) + 2 * random.gaussian());
      const residuals = ([size, rate]) => time.map((t, i) => size * Math.exp(-rate * t) - data[i]);
      return minimize({ residuals, start: [100, 3e-5] });
    });
    const scatter = rms(fits.map(({ x }) => x[1] - 1e-5));
    expect(Math.abs(mean(fits.map((fit) => fit.xError[1])) / scatter - 1)).toBeLessThan(0.15);
  });

  test('stays within its bounds, and finds the best point on one', () => {
    const residuals = (x) => {
      expect(x[1]).toBeLessThanOrEqual(0.5);
      return line(x);
    };
    const { x, status } = minimize({ residuals, start: [0, 0], lower: 0, upper: [Infinity, 0.5] });
    expect(status).toBe('converged');
    expect(maxError(x, [2, 0.5])).toBeLessThan(1e-6);
  });

  test('gives no covariance for unknowns that the data cannot tell apart', () => {
    const result = minimize({ residuals: ([a, b, c]) => line([a + c, b]), start: [1, 1, 0.3] });
    expect(result.value).toBeCloseTo(2.7, 9);
    expect(result.covariance).toBeUndefined();
    expect(result.message).toMatch(/no covariance/);
    expect(minimize({ residuals: () => [1, 2], start: [1] }).status).toBe('singular');
  });
});

test.each([
  [{}, /objective must be a function/],
  [{ objective: () => [1] }, /objective\(x\) must be a number/],
  [{ objective: () => 1, method: 'bgfs' }, /Did you mean "bfgs"/],
  [{ objective: () => 1, method: 'gauss-newton' }, /takes residuals/],
  [{ objective: () => 1, lower: 0 }, /lower applies only/],
  [{ residuals: () => [] }, /is empty/],
  [{ residuals: (x) => x, lower: 2 }, /start\[0\] = 1 is outside/],
])('refuses %j', (options, message) => {
  expectRefusal(() => minimize({ start: [1], ...options }), message);
});
