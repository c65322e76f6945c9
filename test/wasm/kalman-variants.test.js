import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { kalmanSmooth } from '../../bench/baselines/kalman.js';
import { withChannelSmoother } from '../../bindings/wasm/channels.js';
import { FixedLagSmoothers } from '../../bindings/wasm/fixed-lag.js';
import { withKalmanSmoother } from '../../bindings/wasm/kalman.js';
import { maxAbs, maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { modalProblem } from '../support/systems.js';

const expectClose = (found, expected) =>
  expect(maxError(found, expected)).toBeLessThanOrEqual(1e-8 * (1 + maxAbs(expected)));

test.each([1, 2])('each lane of the channel smoother matches the twin (order %i)', (order) => {
  const prior = { order, lambda: 0.01 };
  forLengths(300, (length, random) => {
    const times = length + 1;
    const problem = modalProblem(
      { modes: 1 + (length % 5), sensors: 1, times, missing: 0.2 },
      random,
    );
    const { system, readings } = problem;
    const records = [readings.values, random.array(times)];
    const channels = { ...problem, prior, otherRow: system.rows[0], starts: [] };
    withChannelSmoother(channels, (smoother) => smoother.smooth(records)).forEach(({ input }, k) =>
      expectClose(input, kalmanSmooth(system, { ...readings, values: records[k] }, prior).input),
    );
  });
});

test.each([1, 2])('a lag as long as the record matches the twin (order %i)', (order) => {
  const prior = { order, lambda: 0.01 };
  forLengths(40, (times, random) => {
    const problem = modalProblem(
      { modes: 1 + (times % 5), sensors: 2, times, missing: 0.2 },
      random,
    );
    const { system, readings } = problem;
    const setup = { ...problem, otherRow: system.rows[0], window: times + 1 };
    const smoothers = new FixedLagSmoothers(setup, [prior]);
    readings.steps.forEach((step, t) => {
      const now = (values) => values.subarray(2 * t, 2 * t + 2);
      smoothers.push(step, now(readings.values), now(readings.weights));
    });
    const expected = kalmanSmooth(system, readings, prior);
    for (const part of ['input', 'variance']) {
      const found = readings.steps.map((_, t) => smoothers.estimate(0, times - 1 - t)[part]);
      expectClose(found, expected[part]);
    }
  });
});

/** The posterior of a random walk into a chain, by dense algebra on the walk's steps. */
function denseChainPosterior({ rows, pairs, records }, row, { steps, values }, lambda) {
  const times = steps.length;
  const [levels, seen] = [Matrix.zeros(times, times), Matrix.zeros(times, times)];
  for (let kick = 1; kick < times; kick++) {
    const size = Math.sqrt(lambda * steps[kick]);
    let state = new Float64Array(rows);
    for (let t = kick; t < times; t++) {
      const [theta, rise, ...factors] = records.subarray(t * (2 + pairs.length));
      const z = state.slice();
      z[0] += theta * rise * size * (t === kick ? theta : 1);
      for (let k = 0; k < pairs.length; k += 2) {
        z[pairs[k]] = factors[k] * z[pairs[k]] + factors[k + 1] * z[pairs[k + 1]];
      }
      state = state.map((x, i) => x + (z[i] - x) / theta);
      levels.set(t, kick, size);
      seen.set(
        t,
        kick,
        state.reduce((sum, x, i) => sum + x * row[i], 0),
      );
    }
  }
  const spread = levels.mmul(inverse(seen.transpose().mmul(seen).add(Matrix.eye(times))));
  return {
    input: spread.mmul(seen.transpose()).mmul(Matrix.columnVector(values)).to1DArray(),
    variance: spread.mmul(levels.transpose()).diag(),
  };
}

test('the smoother over a varying chain matches dense algebra', () => {
  forLengths(24, (length, random) => {
    const [times, rows] = [length + 1, 2 + 2 * (length % 3)];
    const pairs = Int32Array.from({ length: 4 * rows }, (_, k) => ((k >> 1) + 1 - (k & 1)) % rows);
    const records = random.array(times * (2 + pairs.length), 0.2, 0.5);
    for (let t = 0; t < times; t++) records[t * (2 + pairs.length)] = random.uniform(0.7, 1);
    const { readings } = modalProblem({ modes: 1, sensors: 1, times }, random);
    readings.weights.fill(1);
    const [zero, row] = [new Float64Array(rows), random.array(rows)];
    const chain = { rows, pairs, records };
    const found = withKalmanSmoother(
      { rates: zero, gains: zero, rows: [row], chain },
      readings,
      (smoother) =>
        smoother.smooth({ order: 1, lambda: 3 }, [], () => ({ estimate: [1], errors: [] })),
    );
    const expected = denseChainPosterior(chain, row, readings, 3);
    expectClose(found.input, expected.input);
    expectClose(found.variance, expected.variance);
  });
});
