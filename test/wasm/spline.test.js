import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { plainSplineEngine } from '../../bench/baselines/spline.js';
import * as scoring from '../../bindings/wasm/spline-score.js';
import { withSplineFilter } from '../../bindings/wasm/spline.js';
import { linspace, maxAbs, maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';

const twin = plainSplineEngine(scoring);
const twinWithoutShortcut = plainSplineEngine({ ...scoring, settledRuns: () => [] });

const score = (engine, readings, settings) => engine(readings, (filter) => filter.score(settings));
const smooth = (engine, readings, settings, order) =>
  engine(readings, (filter) => filter.smooth(settings, order));

function unevenReadings(n, random) {
  let position = 0;
  const t = random.array(n, 0.2, 1.8).map((step, i) => (position += i % 7 === 6 ? 0 : step));
  const weights = random.array(n, 0.5, 2).map((weight, i) => (i % 9 === 8 ? 0 : weight));
  return { t, y: random.array(n), weights };
}

function expectSameScore(ours, theirs) {
  for (const key of Object.keys(theirs)) {
    expect(Math.abs(ours[key] - theirs[key]), key).toBeLessThan(1e-7 * (1 + Math.abs(theirs[key])));
  }
}

test('scores and curves match the twin', () => {
  forLengths(700, (n, random) => {
    const readings = unevenReadings(n, random);
    for (const p of [2, 3, 4]) {
      const correlation = random.uniform() < 0.5 ? 0 : random.uniform(-0.5, 0.9);
      const settings = { p, roughness: random.uniform(0.5, 5) ** (-2 * p), correlation };
      const order = Math.floor(random.uniform(0, p));
      const ours = smooth(withSplineFilter, readings, settings, order);
      expect(ours.value).toHaveLength(n);
      // Fewer than p readings determine no spline.
      if (n < p) continue;
      for (const [key, theirs] of Object.entries(smooth(twin, readings, settings, order))) {
        expect(maxError(ours[key], theirs), key).toBeLessThan(1e-9 * maxAbs(theirs));
      }
      expectSameScore(score(withSplineFilter, readings, settings), score(twin, readings, settings));
    }
  });
});

test('correlated noise stays linked across slices, also over points with no reading', () => {
  const readings = unevenReadings(9001, createRandom(0));
  readings.weights.fill(0, 4094, 4098);
  const settings = { p: 3, roughness: 1e-3, correlation: 0.7 };
  expectSameScore(score(withSplineFilter, readings, settings), score(twin, readings, settings));
});

test('freezing the rotations on uniform runs does not change a score', () => {
  const n = 3001;
  const t = Float64Array.from({ length: n }, (_, i) => (i < 1500 ? i : 2 * i));
  const readings = {
    t,
    y: createRandom(1).array(n),
    weights: t.map((_, i) => (i === 700 ? 0 : 3)),
  };
  for (const p of [2, 3, 4]) {
    for (const [bandwidth, correlation] of [
      [0.1, 0],
      [1, 0],
      [10, 0],
      [0.3, 0.9],
      [4, 0.8],
      [3, -0.6],
    ]) {
      const settings = { p, roughness: bandwidth ** (-2 * p), correlation };
      expect(
        scoring.settledRuns(scoring.findUniformRuns(readings), readings, settings),
      ).toHaveLength(3);
      const exact = score(twinWithoutShortcut, readings, settings);
      expectSameScore(score(withSplineFilter, readings, settings), exact);
      expectSameScore(score(twin, readings, settings), exact);
    }
  }
});

test.each([2, 3, 4])('p = %i agrees with the dense solution in radial functions', (p) => {
  // The spline is a polynomial plus multiples of |t - t_j|^(2p - 1) (Duchon 1977).
  const n = 9;
  const random = createRandom(p);
  const t = random.array(n, -0.3, 0.3).map((jitter, i) => i - 4 + jitter);
  const readings = { t, y: random.array(n), weights: random.array(n, 0.5, 2) };
  const settings = { p, roughness: 0.7, correlation: 0 };
  const factor = (settings.roughness * (-1) ** p) / (2 * [6, 120, 5040][p - 2]);
  const system = Matrix.zeros(n + p, n + p);
  t.forEach((ti, i) => {
    t.forEach((tj, j) => system.set(i, j, factor * Math.abs(ti - tj) ** (2 * p - 1)));
    system.set(i, i, readings.weights[i] ** -2);
    for (let k = 0; k < p; k++) system.set(i, n + k, ti ** k).set(n + k, i, ti ** k);
  });
  const solver = inverse(system);
  const multiples = solver
    .mmul(Matrix.columnVector([...readings.y, ...Array(p).fill(0)]))
    .to1DArray();
  const residuals = readings.weights.map((weight, i) => multiples[i] / weight ** 2);
  const leverages = readings.weights.map((weight, i) => 1 - solver.get(i, i) / weight ** 2);

  const { value, valueVariance } = smooth(withSplineFilter, readings, settings, 0);
  expect(
    maxError(
      value,
      readings.y.map((y, i) => y - residuals[i]),
    ),
  ).toBeLessThan(1e-9);
  expect(
    maxError(
      valueVariance.map((v, i) => v * readings.weights[i] ** 2),
      leverages,
    ),
  ).toBeLessThan(1e-9);
  const { squares, freedom } = score(withSplineFilter, readings, settings);
  expect(freedom).toBeCloseTo(
    leverages.reduce((sum, v) => sum + v),
    6,
  );
  expect(squares).toBeCloseTo(
    residuals.reduce((sum, r, i) => sum + (r * readings.weights[i]) ** 2, 0),
    6,
  );
});

test('a bandwidth of 20,000 samples keeps its digits', () => {
  const n = 200_000;
  const t = linspace(0, n - 1, n);
  const readings = { t, y: t.map((v) => (v / n) ** 3), weights: t.map(() => 1) };
  const { derivative } = smooth(
    withSplineFilter,
    readings,
    { p: 4, roughness: 2e4 ** -8, correlation: 0 },
    1,
  );
  expect(
    maxError(
      derivative.map((v) => v * n),
      t.map((v) => 3 * (v / n) ** 2),
    ),
  ).toBeLessThan(1e-8);
});
