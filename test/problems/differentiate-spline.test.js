import { describe, expect, test } from 'vitest';
import { differentiate } from '../../bindings/index.js';
import { addOutliers, coveredShare, sampleCorrelated } from '../published/spline-cases.js';
import { evenPositions, randomPositions, sample, wave } from '../support/derivatives.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, mean, overDraws, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const sine = wave(1);
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const errorOf = ({ x, derivative }, order = 1) => relativeError(derivative, x.map(wave(1, order)));
const noisy = (x, noise = 0.02, seed = 0) => ({ x, y: sample(sine, x, noise, createRandom(seed)) });
const spline = (parameters) => ({ name: 'spline', ...parameters });
const rounded = (y, step) => y.map((value) => step * Math.round(value / step));

const RECORDS = {
  even: () => noisy(evenPositions(201)),
  uneven: () => noisy(randomPositions(200, createRandom(1))),
  binned: () => noisy(evenPositions(4001)),
  spiked() {
    const { x, y } = noisy(evenPositions(300));
    return { x, y: addOutliers(y, 0.6, createRandom(1)) };
  },
  correlated() {
    const x = evenPositions(300);
    return { x, y: sampleCorrelated(sine, x, 0.05, 0.8, createRandom(0)) };
  },
  rounded() {
    const { x, y } = noisy(evenPositions(600));
    return { x, y: rounded(y, 0.2) };
  },
};

describe.each(Object.entries(RECORDS))('a record that is %s', (kind, make) => {
  const { x, y } = make();
  const result = differentiate({ x, y });

  test('its parameters repeat the result', () => {
    const again = differentiate({ x, y, method: spline(result.diagnostics.parameters) });
    expect(again.diagnostics.rule).toBe('given');
    expect(relativeError(again.derivative, result.derivative)).toBeLessThan(1e-12);
    expect(relativeError(again.derivativeError, result.derivativeError)).toBeLessThan(1e-12);
  });

  test.each([
    [1e-12, 1e12],
    [1e12, 1e-12],
    [-3, -7],
  ])('x times %f and y times %f, from other origins, change only the unit', (a, b) => {
    const moved = differentiate({
      x: x.map((at) => a * (at + 5)),
      y: y.map((value) => b * (value - 40)),
    });
    const derivative = moved.derivative.map((slope) => (slope * a) / b);
    // Correlated noise is whitened from left to right, so its mirror image is not quite the same.
    const tolerance = kind === 'correlated' && a < 0 ? 1e-3 : 1e-5;
    expect(relativeError(derivative, result.derivative)).toBeLessThan(tolerance);
    expect(codes(moved)).toEqual(codes(result));
  });
});

describe('orders', () => {
  test.each([
    [0, 0.01],
    [1, 0.03],
    [2, 0.15],
    [3, 0.5],
  ])('order %i is within %f, and within its band', (order, bound) => {
    const x = evenPositions(400);
    const results = overDraws(6, (random) =>
      differentiate({ x, y: sample(sine, x, 0.02, random), order }),
    );
    expect(mean(results.map((result) => errorOf(result, order)))).toBeLessThan(bound);
    expect(mean(results.map((result) => coveredShare(result, wave(1, order))))).toBeGreaterThan(
      0.88,
    );
  });

  test.each([
    [0, 1e-11],
    [1, 1e-9],
    [2, 1e-6],
    [3, 1e-4],
  ])('order %i of exact data is within %f', (order, bound) => {
    const result = differentiate({ ...noisy(evenPositions(1000), 0), order });
    expect(errorOf(result, order)).toBeLessThan(bound);
    expect(codes(result)).toEqual([]);
  });
});

test('an exact peak whose tails underflow', () => {
  const x = linspace(-40, 40, 801);
  const { derivative } = differentiate({ x, y: x.map((at) => Math.exp(-at * at)) });
  expect(
    maxError(
      derivative,
      x.map((at) => -2 * at * Math.exp(-at * at)),
    ),
  ).toBeLessThan(1e-4);
});

describe('positions', () => {
  const even = evenPositions(300);
  test.each([
    ['descending', even.toReversed()],
    ['unsorted', createRandom(1).array(300, 0, 1)],
    ['repeated', rounded(even, 0.04)],
    ['gappy', even.filter((at) => at < 0.4 || at > 0.6)],
    ['in bursts', even.map((at, i) => Math.floor(i / 10) / 29 + 1e-7 * at)],
  ])('%s x', (_, x) => {
    const result = differentiate(noisy(x));
    expect(result.x).toEqual(x);
    expect(errorOf(result)).toBeLessThan(0.05);
    expect(result.diagnostics.noise / 0.02).toBeCloseTo(1, 0);
  });

  test('epoch milliseconds', () => {
    const { x, y } = noisy(rounded(randomPositions(300, createRandom(1)), 1 / 60_000));
    const { derivative } = differentiate({ x: x.map((at) => 1.7e12 + Math.round(60_000 * at)), y });
    const perMinute = derivative.map((slope) => 60_000 * slope);
    expect(relativeError(perMinute, differentiate({ x, y }).derivative)).toBeLessThan(1e-5);
  });

  test('at, in any order, leaves the curve as it is', () => {
    const record = noisy(even);
    const whole = differentiate(record);
    const { derivative, derivativeError } = differentiate({
      ...record,
      at: [even[200], 0.1234, even[7] + 1e-10, even[200]],
    });
    expect(derivative[0]).toBeCloseTo(whole.derivative[200], 8);
    expect(Math.abs(derivative[1] - wave(1, 1)(0.1234))).toBeLessThan(3 * derivativeError[1]);
    expect(derivative[2]).toBeCloseTo(whole.derivative[7], 6);
    expect(derivative[3]).toBe(derivative[0]);
  });

  test('missing values are bridged, with a wider band', () => {
    const { x, y } = noisy(even);
    const result = differentiate({ x, y: y.slice().fill(NaN, 110, 190) });
    expect(errorOf(result)).toBeLessThan(0.05);
    expect(result.derivativeError[150]).toBeGreaterThan(
      differentiate({ x, y }).derivativeError[150],
    );
  });
});

describe('weights and noise', () => {
  const x = evenPositions(400);

  test('weights favour the good samples, at any scale', () => {
    const random = createRandom(0);
    const weights = x.map((_, i) => (i % 4 === 0 ? 30 : 1));
    const y = x.map((at, i) => sine(at) + (0.3 * random.gaussian()) / weights[i]);
    const result = differentiate({ x, y, weights });
    expect(errorOf(result)).toBeLessThan(errorOf(differentiate({ x, y })) / 2);
    expect(result.diagnostics.noise / 0.3).toBeCloseTo(1, 0);
    const scaled = differentiate({ x, y, weights: weights.map((weight) => 1e9 * weight) });
    expect(relativeError(scaled.derivative, result.derivative)).toBeLessThan(1e-6);
  });

  test('a given noise level is used, and doubted if it is far off', () => {
    const result = differentiate({ ...noisy(x), noise: 0.02 });
    expect(result.diagnostics).toMatchObject({
      rule: 'predictive-risk',
      noise: 0.02,
      warnings: [],
    });
    expect(errorOf(result)).toBeLessThan(1.1 * errorOf(differentiate(noisy(x))));
    for (const noise of [0.001, 0.2]) {
      expect(codes(differentiate({ ...noisy(x), noise }))).toContain('noise-mismatch');
    }
  });

  test('correlated noise is measured, and widens the band', () => {
    const results = overDraws(6, (random) =>
      differentiate({ x, y: sampleCorrelated(sine, x, 0.05, 0.8, random) }),
    );
    for (const result of results) expect(codes(result)).toEqual(['correlated-noise']);
    expect(mean(results.map(({ diagnostics }) => diagnostics.parameters.correlation))).toBeCloseTo(
      0.8,
      1,
    );
    expect(mean(results.map((result) => coveredShare(result, wave(1, 1))))).toBeGreaterThan(0.88);
  });

  test('a faint fast tone is signal, not correlated noise', () => {
    const at = evenPositions(600);
    const signal = (order) => (t) => wave(1, order)(t) + 0.1 * wave(40, order)(t);
    const result = differentiate({ x: at, y: sample(signal(0), at, 0.05, createRandom(0)) });
    expect(codes(result)).toEqual([]);
    expect(relativeError(result.derivative, at.map(signal(1)))).toBeLessThan(0.3);
  });

  test.each([
    [2000, 0.1, 0, 0.04],
    [20_000, 0.05, 0.1, 0.02],
    [20_000, 0.25, 0.2, 0.1],
  ])('%i readings rounded to %f after %f steps of noise', (count, step, dither, bound) => {
    const record = noisy(evenPositions(count), dither * step);
    const result = differentiate({ ...record, y: rounded(record.y, step) });
    expect(errorOf(result)).toBeLessThan(bound);
    expect(codes(result)).toEqual(['rounded']);
  });
});

describe('outliers', () => {
  const { x, y } = noisy(evenPositions(300));
  const spiked = (indices, size) => y.map((value, i) => value + (indices.includes(i) ? size : 0));

  test.each([
    ['scattered', [20, 140, 222], 0.6],
    ['at both ends', [0, 299], 0.6],
    ['in a run', [100, 101, 102, 103], -0.6],
    ['as large as a logger’s error code', [50, 180], 9.9e37],
  ])('%s, they are counted and left out', (_, indices, size) => {
    const result = differentiate({ x, y: spiked(indices, size) });
    expect(codes(result)).toEqual(['outliers']);
    expect(parseInt(result.diagnostics.warnings[0].message)).toBe(indices.length);
    expect(errorOf(result)).toBeLessThan(1.3 * errorOf(differentiate({ x, y })));
  });

  test('they are found in correlated noise too', () => {
    const at = evenPositions(500);
    overDraws(4, (random) => {
      const readings = addOutliers(sampleCorrelated(sine, at, 0.05, 0.8, random), 1.5, random);
      const result = differentiate({ x: at, y: readings });
      expect(codes(result)).toEqual(['outliers', 'correlated-noise']);
      expect(parseInt(result.diagnostics.warnings[0].message)).toBe(5);
    });
  });

  test('rejectSpikes: false keeps them', () => {
    const result = differentiate({
      x,
      y: spiked([140], 3),
      method: spline({ rejectSpikes: false }),
    });
    expect(codes(result)).toEqual([]);
    expect(result.diagnostics.noise).toBeGreaterThan(0.1);
  });

  test.each([
    ['kink', (at) => Math.abs(at - 0.5)],
    ['step', (at) => Number(at > 0.43)],
    ['square wave', (at) => Math.floor(6.3 * at) % 2],
    ['peak of three samples', (at) => Math.exp(-((200 * (at - 0.4)) ** 2))],
    ['square root', Math.sqrt],
  ])('a %s is neither outliers nor correlated noise', (_, signal) => {
    for (const noise of [0.001, 0.03]) {
      const found = overDraws(3, (random) =>
        codes(differentiate({ x, y: sample(signal, x, noise, random) })),
      );
      expect(found.flat()).toEqual([]);
    }
  });
});

describe('few samples', () => {
  test('two give their chord, and say that the error is unknown', () => {
    const result = differentiate({ y: [1, 3], dx: 0.5 });
    expect(maxError(result.derivative, [4, 4])).toBeLessThan(1e-12);
    expect(codes(result)).toEqual(['assumed-noise']);
  });

  test.each([4, 5, 8, 13])('%i give the slope of a parabola and of a constant', (count) => {
    const x = evenPositions(count);
    const slope = (signal) => differentiate({ x, y: x.map(signal) }).derivative;
    expect(
      maxError(
        slope((at) => (at * at) / 2),
        x,
      ),
    ).toBeLessThan(1e-9);
    expect(
      maxError(
        slope(() => 5),
        x.map(() => 0),
      ),
    ).toBe(0);
  });

  test('every order is finite from the fewest that it takes', () => {
    for (let order = 0; order <= 3; order++) {
      for (let count = Math.max(order + 1, 2); count < 14; count++) {
        const { derivativeError } = differentiate({
          ...noisy(evenPositions(count), 0.1, count),
          order,
        });
        expect(derivativeError.every(Number.isFinite)).toBe(true);
      }
    }
  });
});

describe('manual parameters', () => {
  test.each([3, 5, 7])('degree %i halves a wave whose period is 2π bandwidths', (degree) => {
    const x = linspace(0, 200, 2001);
    const method = spline({ degree, bandwidth: 1 });
    const { value } = differentiate({ x, y: x.map(Math.sin), method });
    expect(value[1000]).toBeCloseTo(Math.sin(100) / 2, 4);
  });

  test.each([
    [{ degree: 4 }, /method.degree must be 3 or 5 or 7/],
    [{ bandwidth: 0 }, /method.bandwidth/],
    [{ bandwidth: [1, 2] }, /2 values for 3 degrees/],
    [{ shares: [1] }, /needs method.bandwidth/],
    [{ correlation: 1 }, /method.correlation/],
    [{ rejectSpikes: 'no' }, /method.rejectSpikes/],
    [{ bandwith: 1 }, /bandwith/],
  ])('%j is refused', (parameters, message) => {
    expectRefusal(() => differentiate({ ...RECORDS.even(), method: spline(parameters) }), message);
  });
});

test('progress rises to 1', () => {
  const seen = [];
  differentiate({ ...RECORDS.spiked(), onProgress: (fraction) => seen.push(fraction) });
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.length).toBeGreaterThan(5);
  expect(seen.at(-1)).toBe(1);
});
