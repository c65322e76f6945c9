import { describe, expect, test } from 'vitest';
import { differentiate } from '../../../bindings/problems/differentiate/index.js';
import { evenPositions, METHOD_NAMES, sample, wave } from '../../support/derivatives.js';
import { maxAbs, maxError, relativeError, rmsError } from '../../support/measures.js';
import { createRandom } from '../../support/random.js';

const even = evenPositions(121);
const noisy = (x, noise = 0.005) => sample(wave(1), x, noise, createRandom(0));
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

describe.each(METHOD_NAMES)('%s', (method) => {
  const y = noisy(even);
  const run = (options) => differentiate({ x: even, y, method, ...options });

  function expectSlope({ x, value, derivative }) {
    expect(maxError(value, x.map(wave(1)))).toBeLessThan(0.05);
    expect(relativeError(derivative, x.map(wave(1, 1)))).toBeLessThan(0.1);
    expect(maxError(derivative, x.map(wave(1, 1)))).toBeLessThan(0.3 * 2 * Math.PI);
  }

  test.each([
    ['repeated', even.map((at) => Math.round(40 * at) / 40)],
    ['gappy', even.filter((at) => at < 0.15 || at > 0.35)],
    ['descending, uneven', even.map((at) => (1 - at) ** 1.5)],
    ['clustered', even.map((_, i) => (i < 60 ? i * 1e-7 : (i - 59) / 61))],
  ])('takes %s x', (_, x) => expectSlope(run({ x, y: noisy(x) })));

  test('fills in missing values, and leaves its input alone', () => {
    const holed = y.map((value, i) => (i % 7 === 0 ? NaN : value));
    const before = holed.slice();
    expectSlope(run({ y: holed }));
    expect(holed).toEqual(before);
  });

  test('takes epoch milliseconds, and a negative dx', () => {
    const { derivative } = run();
    const clock = run({ x: even.map((_, i) => 1.7e12 + 250 * i) });
    expect(
      relativeError(
        clock.derivative.map((rate) => rate * 30_000),
        derivative,
      ),
    ).toBeLessThan(1e-5);
    const backward = run({ x: undefined, dx: -1 / 120, y: y.toReversed() });
    expect(relativeError(backward.derivative.toReversed(), derivative)).toBeLessThan(1e-5);
  });

  test('honours weights', () => {
    const weights = even.map((_, i) => (i % 3 === 1 ? 0.2 : 20));
    const random = createRandom(1);
    const mixed = even.map((at, i) => wave(1)(at) + (0.1 * random.gaussian()) / weights[i]);
    const result = run({ y: mixed, weights });
    expectSlope(result);
    expect(Math.abs(result.diagnostics.noise / 0.005 - 1)).toBeLessThan(0.3);
  });

  test('answers at other points, in their order, and masks those far outside', () => {
    const at = [0.731, 0.0123, 0.5, 0.5];
    expectSlope(run({ at }));
    const outside = run({ at: [3, 0.5, -0.004] });
    expect([...outside.derivative].map(Number.isNaN)).toEqual([true, false, false]);
    expect(codes(outside)).toEqual(['extrapolated', 'masked']);
  });

  test('gives orders 0 and 2', () => {
    const smoothed = run({ order: 0 });
    expect(smoothed.derivative).toEqual(smoothed.value);
    expect(relativeError(run({ order: 2 }).derivative, even.map(wave(1, 2)))).toBeLessThan(0.35);
  });

  test('reports parameters that repeat the result', () => {
    const x = even.map((at) => 7 * at ** 1.3);
    const first = run({ x });
    const parameters = JSON.parse(JSON.stringify(first.diagnostics.parameters));
    const again = run({ x, method: { name: method, ...parameters } });
    expect(again.derivative).toEqual(first.derivative);
    expect(again.diagnostics).toMatchObject({ method, parameters, rule: 'given' });
    expect(first.diagnostics.residual).toBeCloseTo(rmsError(first.value, y), 10);
  });

  test('is exact for a constant and for a line', () => {
    const x = [0, 1, 2.5, 3, 7];
    const flat = run({ x, y: x.map(() => 0.1) });
    expect(maxAbs(flat.derivative)).toBe(0);
    expect([...flat.value]).toEqual(x.map(() => 0.1));
    const line = run({ x, y: x.map((at) => 3 * at - 1) });
    expect(
      maxError(
        line.derivative,
        x.map(() => 3),
      ),
    ).toBeLessThan(1e-5);
  });

  test('reports progress that rises to 1', () => {
    const seen = [];
    run({ onProgress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  });
});

test.each(['polynomial', 'loess', 'savitzky-golay', 'tikhonov'])(
  '%s gives a third derivative',
  (method) => {
    const { derivative } = differentiate({ x: even, y: noisy(even, 1e-4), order: 3, method });
    expect(relativeError(derivative, even.map(wave(1, 3)))).toBeLessThan(0.25);
  },
);

// A flat answer has an error of 1.
test.each([
  ['polynomial', 0.8],
  ['tikhonov', 0.5],
])('%s does not take a wave of 8 samples for noise', (method, bound) => {
  const x = evenPositions(8);
  const result = differentiate({ x, y: sample(wave(1.2), x, 0.005, createRandom(0)), method });
  expect(relativeError(result.derivative, x.map(wave(1.2, 1)))).toBeLessThan(bound);
});

test.each([
  { name: 'gaussian', rule: 'discrepancy' },
  { name: 'tikhonov', rule: 'discrepancy', cells: 10 },
])('%j warns of a noise that it cannot match', (method) => {
  expect(codes(differentiate({ x: even, y: noisy(even), noise: 1e-9, method }))).toContain(
    'noise-mismatch',
  );
});

test('Savitzky-Golay has the tabulated weights', () => {
  const impulse = [0, 0, 0, 0, 1, 0, 0, 0, 0];
  const { value, derivative } = differentiate({
    y: impulse,
    dx: 1,
    method: { name: 'savitzky-golay', window: 5, degree: 2 },
  });
  expect(
    maxError(
      value.slice(2, 7),
      [-3, 12, 17, 12, -3].map((weight) => weight / 35),
    ),
  ).toBeLessThan(1e-14);
  expect(maxError(derivative.slice(2, 7), [0.2, 0.1, 0, -0.1, -0.2])).toBeLessThan(1e-14);
});

test('the error of a fitted line is the textbook one', () => {
  const { derivativeError } = differentiate({
    y: [1, 3, 2, 5, 4],
    dx: 2,
    noise: 3,
    method: { name: 'polynomial', degree: 1 },
  });
  expect(derivativeError[0]).toBeCloseTo(3 / Math.sqrt(40), 12);
});

test('warnings name resampling, wide gaps and a poor fit', () => {
  const y = noisy(even);
  const holed = y.map((value, i) => (i > 30 && i < 60 ? NaN : value));
  expect(codes(differentiate({ x: even, y: holed, method: 'gaussian' }))).toEqual([
    'resampled',
    'wide-gap',
  ]);
  expect(codes(differentiate({ x: even, y, method: { name: 'polynomial', degree: 1 } }))).toEqual([
    'over-smoothed',
  ]);
});
