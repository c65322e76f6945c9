import { expect, test } from 'vitest';
import { describeResult } from '../../bindings/io/report/describe.js';
import { solveFredholm } from '../../bindings/problems/fredholm/index.js';
import { midpoints, phillips, withNoise } from '../published/fredholm-cases.js';
import { expectRefusal } from '../support/errors.js';
import { relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const { kernel, interval } = phillips;
const x = createRandom(1).array(91, -6, 6);
const y = withNoise(x.map(phillips.data), 1e-3, createRandom(2)).fill(NaN, 10, 13);
const problem = { kernel, interval, x, y };

test.each([
  [{}],
  [{ cells: 50 }],
  [{ method: 'truncated-svd' }],
  [{ method: { name: 'tikhonov', order: 2 }, nonNegative: true }],
  [{ prior: (t) => Math.exp(-t * t) }],
])('unsorted, irregular points with gaps, %j', (options) => {
  const { t, solution, fitted } = solveFredholm({ ...problem, ...options });
  expect(relativeError(solution, t.map(phillips.solution))).toBeLessThan(0.05);
  expect(relativeError(fitted, x.map(phillips.data))).toBeLessThan(2e-3);
});

test.each([
  ['a jump', (x, t) => Number(t < x), (x) => x + (x * x) / 2],
  [
    'a singularity',
    (x, t) => (t < x ? (x - t) ** -0.5 : 0),
    (x) => Math.sqrt(x) * (2 + (4 * x) / 3),
  ],
])('a kernel with %s at t = x, far from the origin', (_, kernel, data) => {
  const offsets = midpoints([0.003, 1], 77);
  const y = withNoise(offsets.map(data), 1e-4, createRandom(0));
  const { t, solution } = solveFredholm({
    kernel,
    x: offsets.map((x) => 500 + x),
    y,
    interval: [500, 501],
    cells: 32,
  });
  expect(
    relativeError(
      solution,
      t.map((t) => t - 499),
    ),
  ).toBeLessThan(0.01);
});

test('the unit of length does not matter', () => {
  const { solution } = solveFredholm(problem);
  for (const unit of [1e-12, 1e12]) {
    const scaled = solveFredholm({
      kernel: (x, t) => kernel(x / unit, t / unit) / unit,
      interval: interval.map((end) => end * unit),
      x: x.map((value) => value * unit),
      y,
    });
    expect(relativeError(scaled.solution, solution)).toBeLessThan(1e-5);
  }
});

test("the report plots the rule's curve and the Picard coefficients", () => {
  const input = { ...problem, curves: true };
  const { figures } = describeResult('solveFredholm', input, solveFredholm(input));
  expect(figures.map(({ title }) => title).slice(3)).toEqual([
    'Choice of the parameter',
    'Picard plot',
  ]);
  const [curve, chosen] = figures[3].series.map(({ values }) =>
    values.filter((value) => value !== null),
  );
  expect(chosen).toHaveLength(1);
  expect(chosen[0]).toBeCloseTo(Math.min(...curve), 3);
  const several = { ...problem, y: [y, y] };
  expect(describeResult('solveFredholm', several, solveFredholm(several)).figures).toHaveLength(6);
});

test('bad input is refused', () => {
  const call = (options) => () => solveFredholm({ ...problem, ...options });
  expectRefusal(call({ kernel: () => NaN }), /kernel\(.*\) must be a finite number/);
  expectRefusal(call({ kernel: () => 0 }), /zero/, 'no-solution');
  expectRefusal(call({ interval: [1, 1] }), /a below b/);
  expectRefusal(call({ x: [1, 2] }), /x has 2 values but y has 91/);
  expectRefusal(call({ cell: 8 }), /cells/);
  expectRefusal(call({ cells: 2 ** 30 }), /fewer cells.*matrix-free/, 'too-large');
});

test.each([
  ['tikhonov', 30],
  ['tikhonov', 100],
  ['truncated-svd', 100],
])('%s does not fit the error of the cells on %i exact data', (method, count) => {
  const x = Array.from({ length: count }, (_, i) => (5 * i) / count);
  const y = x.map((s) => (1 - (9 + 8 * s) * Math.exp(-8 * (1 + s))) / (1 + s) ** 2);
  const kernel = (s, t) => Math.exp(-s * t);
  const { t, solution } = solveFredholm({ kernel, x, y, interval: [0, 8], cells: 32, method });
  const truth = t.map((at) => at * Math.exp(-at));
  expect(relativeError(solution, truth)).toBeLessThan(0.15);
});
