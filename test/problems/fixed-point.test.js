import { expect, test } from 'vitest';
import { fixedPoint } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, mean, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

// A Gaussian blur of u + strength u². The data are integrated on a finer grid.
const centres = (n) => linspace(0.5 / n, 1 - 0.5 / n, n);
const shape = (x) => Math.sin(Math.PI * x) ** 2 * (1 + x);
const kernel = (x, t) => Math.exp(-(((x - t) / 0.1) ** 2)) / 0.177;
const [x, t] = [centres(120), centres(60)];
const matrix = Array.from(x, (at) => t.map((from) => kernel(at, from) / 60));
const blur = (u) => matrix.map((row) => 60 * mean(row.map((entry, j) => entry * u[j])));

function blurred(strength = 0.1, noise = 0.003) {
  const random = createRandom(3);
  const exact = (at) =>
    mean(centres(500).map((s) => kernel(at, s) * (shape(s) + strength * shape(s) ** 2)));
  return {
    matrix,
    data: x.map((at) => exact(at) + noise * random.gaussian()),
    remainder: (u) => blur(u.map((value) => strength * value * value)),
  };
}

const problem = blurred();

test.each([
  [undefined],
  ['truncated-svd'],
  [{ name: 'tikhonov', rule: 'balancing', balance: 0.25 }],
  [{ name: 'tikhonov', rule: 'a-priori', factor: 0.05 }],
])('inverts a nonlinear blur by %j, and repeats it', (method) => {
  const { solution, diagnostics } = fixedPoint({ ...problem, method });
  expect(relativeError(solution, t.map(shape))).toBeLessThan(0.03);
  const again = fixedPoint({
    ...problem,
    method: { name: diagnostics.method, ...diagnostics.parameters },
  });
  expect(maxError(again.solution, solution)).toBe(0);
});

test.each([[undefined], ['truncated-svd'], [{ name: 'tikhonov', rule: 'a-priori', factor: 0.05 }]])(
  'fits without a warning by %j',
  (method) => {
    expect(fixedPoint({ ...problem, method }).diagnostics.warnings).toEqual([]);
  },
);

test('warns where a large balancing constant smooths until the misfit is far above the noise', () => {
  const method = { name: 'tikhonov', rule: 'balancing', balance: 0.25 };
  const { warnings, residual } = fixedPoint({ ...problem, method }).diagnostics;
  expect(residual).toBeGreaterThan(3 * 0.003);
  expect(warnings.map(({ code }) => code)).toEqual(['poor-fit']);
});

test('balances a narrow blur, where noise alone breaks the bound of the published constant', () => {
  const narrow = Array.from(x, (at) => t.map((from) => kernel((at - from) / 0.3, 0) / 18));
  const random = createRandom(3);
  const exact = (at) => mean(centres(500).map((s) => (kernel((at - s) / 0.3, 0) * shape(s)) / 0.3));
  const data = x.map((at) => exact(at) + 0.03 * random.gaussian());
  const errorBy = (more) => {
    const method = { name: 'tikhonov', rule: 'balancing', ...more };
    const { solution } = fixedPoint({
      matrix: narrow,
      data,
      remainder: () => x.map(() => 0),
      method,
    });
    return relativeError(solution, t.map(shape));
  };
  expect(errorBy({})).toBeLessThan(0.06);
  expect(errorBy({ balance: 0.07 })).toBeGreaterThan(0.3);
});

test('takes the whole model, exact data and missing data', () => {
  const data = blurred(0.1, 0).data.map((value, i) => (i % 7 === 0 ? NaN : value));
  const { solution } = fixedPoint({
    matrix,
    data,
    forward: (u) => blur(u.map((value) => value + 0.1 * value * value)),
  });
  expect(relativeError(solution, t.map(shape))).toBeLessThan(0.003);
});

test('solves a well-conditioned system', () => {
  const { solution } = fixedPoint({
    matrix: [
      [2, 0],
      [1, 3],
    ],
    remainder: ([a, b]) => [0.1 * b * b, 0.1 * a * b],
    data: [2.4, 7.2],
  });
  expect(maxError(solution, [1, 2])).toBeLessThan(1e-3);
});

test.each([1e-12, 1e12])('does not depend on units (%f)', (scale) => {
  const { solution } = fixedPoint({
    matrix,
    data: problem.data.map((value) => scale * value),
    remainder: (u) =>
      problem.remainder(u.map((value) => value / scale)).map((value) => scale * value),
    weights: { data: scale, solution: 1 / scale },
  });
  expect(
    relativeError(
      solution.map((value) => value / scale),
      fixedPoint(problem).solution,
    ),
  ).toBeLessThan(1e-8);
});

test('finds the contraction constant of G = 0.3 A', () => {
  const remainder = (u) => blur(u).map((value) => 0.3 * value);
  expect(fixedPoint({ ...problem, remainder, contraction: 10 }).contraction.largest).toBeCloseTo(
    0.3,
    2,
  );
});

test('reports divergence, and an iteration that is cut short', () => {
  expectRefusal(
    () => fixedPoint({ ...blurred(2), contraction: 3 }),
    /diverged.*contraction constant/,
    'no-solution',
  );
  expect(fixedPoint({ ...problem, maxIterations: 2 }).diagnostics.warnings[0].code).toBe(
    'not-converged',
  );
});

test('refuses bad input', () => {
  const refuses = (more, message) =>
    expectRefusal(() => fixedPoint({ ...problem, ...more }), message);
  refuses({ forward: blur }, /one of forward/);
  refuses({ matrix: matrix.slice(1) }, /120 rows/);
  refuses({ remainder: () => x.map(() => NaN) }, /not finite at start/);
  refuses({ data: x.map(() => NaN) }, /all missing/);
  refuses({ pror: 1 }, /prior/);
  refuses({ method: { name: 'tikhonov', alpha: 1, rule: 'balancing' } }, /no use beside/);
  expectRefusal(
    () => fixedPoint({ ...problem, matrix: [new Float64Array(40_000)] }),
    /entries/,
    'too-large',
  );
});
