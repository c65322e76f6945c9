import { expect, test } from 'vitest';
import { kalmanFilter, kalmanSmooth } from '../../bench/baselines/kalman.js';
import { symmetricEigen } from '../../bindings/wasm/eigen.js';
import { withKalmanSmoother } from '../../bindings/wasm/kalman.js';
import { modalResponse } from '../../bindings/wasm/modal.js';
import { maxAbs, maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';
import { modalProblem } from '../support/systems.js';

function expectTwinsAgree({ system, readings }, prior, tolerance) {
  const expectClose = (found, expected) =>
    expect(maxError(found, expected)).toBeLessThanOrEqual(tolerance * (1 + maxAbs(expected)));
  withKalmanSmoother(system, readings, (smoother) => {
    const { triangle, logVariances } = smoother.filter(prior, []);
    expectClose([triangle[0][0] ** 2, logVariances], kalmanFilter(system, readings, prior));
    const found = smoother.smooth(prior, [], () => ({ estimate: [1], errors: [] }));
    const expected = kalmanSmooth(system, readings, prior);
    expectClose(found.input, expected.input);
    expectClose(found.variance, expected.variance);
  });
}

test.each([1, 2])('the passes of order %i match their twins', (order) => {
  forLengths(400, (times, random) => {
    const [modes, sensors] = [9, 3].map((most) => Math.ceil(random.uniform(0, most)));
    const problem = modalProblem({ modes, sensors, times, missing: 0.2 }, random);
    expectTwinsAgree(problem, { order, lambda: 0.01 }, 1e-8);
  });
});

test.each([1, 2])('reusing settled gains changes nothing, around a gap too (order %i)', (order) => {
  const problem = modalProblem({ modes: 4, sensors: 2, times: 3001 }, createRandom(order));
  problem.system.rates.set([0.1, 0.5, 2, 9]);
  problem.readings.steps.fill(1, 1);
  problem.readings.weights.fill(1).fill(0, 3000, 3700);
  expectTwinsAgree(problem, { order, lambda: 0.01 }, 1e-7);
});

test('modes follow a ramp exactly, at every rate and step', () => {
  const steps = Float64Array.of(0, 1e-3, 0.3, 0.34, 0.36, 2, 70);
  const time = steps.map((_, i) => steps.subarray(0, i + 1).reduce((sum, step) => sum + step));
  for (const rate of [0, 1, 40]) {
    const system = {
      rates: Float64Array.of(rate),
      gains: Float64Array.of(1),
      rows: [Float64Array.of(1)],
    };
    const exact = time.map((t) =>
      rate > 0 ? (rate * t + Math.expm1(-rate * t)) / rate ** 2 : (t * t) / 2,
    );
    expect(maxError(modalResponse(system, steps, time)[0], exact)).toBeLessThan(
      1e-14 * maxAbs(exact),
    );
  }
});

test('eigenpairs satisfy their equation', () => {
  forLengths(24, (n, random) => {
    const half = Array.from({ length: n }, () => random.array(n));
    const matrix = half.map((row, i) => row.map((entry, j) => entry + half[j][i]));
    const pairs = symmetricEigen(matrix);
    expect(pairs).toHaveLength(n);
    for (const { value, vector } of pairs) {
      const product = matrix.map((row) =>
        row.reduce((sum, entry, j) => sum + entry * vector[j], 0),
      );
      expect(
        maxError(
          product,
          vector.map((entry) => value * entry),
        ),
      ).toBeLessThan(1e-12);
      expect(Math.hypot(...vector)).toBeCloseTo(1, 12);
    }
  });
});
