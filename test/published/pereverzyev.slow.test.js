import { expect, test } from 'vitest';
import { initialTemperature } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { median, medianOfDraws } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import {
  balancing,
  exactHistory,
  plate,
  plateContraction,
  plateError,
} from './pereverzyev-cases.js';

test.each([
  [0.01, [875.2, 957.9, 950.5], 1],
  [1, [678.4, 463.8, 388.7], 3],
])('the face at a gain of %f reads %j', (gain, expected, limit) => {
  [10, 50, 100].forEach((i, k) =>
    expect(Math.abs(exactHistory(gain)[i] - expected[k])).toBeLessThan(limit),
  );
});

const estimated = { method: { name: 'fixed-point', rule: 'balancing', fallback: false } };
const aPriori = (amplitude) => ({
  noise: amplitude / Math.sqrt(3),
  method: {
    name: 'fixed-point',
    rule: 'a-priori',
    factor: 1e-5 / Math.sqrt(0.1 / 3),
    prior: 0,
    fallback: false,
  },
});
const automatic = { method: { name: 'fixed-point', fallback: false } };

test.each([
  ['balancing', 10, 0.15, balancing(10)],
  ['balancing', 1, 0.045, balancing(1)],
  ['balancing on the estimated noise', 10, 0.07, estimated],
  ['balancing on the estimated noise', 1, 0.045, estimated],
  ['a priori', 10, 0.18, aPriori(10)],
  ['a priori', 1, 0.07, aPriori(1)],
  ['automatic', 10, 0.06, automatic],
  ['automatic', 1, 0.05, automatic],
])('%s, noise %f: the error is below %f', (_, amplitude, limit, settings) => {
  expect(plateError(amplitude, settings)).toBeLessThan(limit);
});

test.each([10, 1])('balancing at noise %f takes at most 15 steps', (amplitude) => {
  const steps = (random) =>
    initialTemperature({ ...plate(amplitude, random), ...balancing(amplitude) }).iterations;
  expect(medianOfDraws(10, steps)).toBeLessThanOrEqual(15);
});

test.each([10, 1])('balancing at a gain of 1 and noise %f reports its failure', (amplitude) => {
  const options = {
    ...plate(amplitude, createRandom(0), 1),
    ...balancing(amplitude, { maxIterations: 20 }),
  };
  expectRefusal(() => initialTemperature(options), /diverged.*gauss-newton/, 'no-solution');
});

test.each([
  [10, 0.25],
  [1, 0.13],
])('Gauss-Newton at a gain of 1 and noise %f: the error is below %f', (amplitude, limit) => {
  expect(plateError(amplitude, { method: 'gauss-newton' }, 1)).toBeLessThan(limit);
});

test('a thin plate contracts strongly', () => {
  const contraction = plateContraction(0.1, 0.01, 400);
  expect(contraction.median).toBeGreaterThan(0.03);
  expect(contraction.median).toBeLessThan(0.07);
  expect(contraction.largest).toBeLessThan(0.3);
  expect(median(contraction.lipschitz)).toBeGreaterThan(0.005);
  expect(median(contraction.lipschitz)).toBeLessThan(0.009);
});

test.each([0.5, 1])('at an optical thickness of %f the constant is between 1/6 and 1', (tau) => {
  const { largest } = plateContraction(tau, 0.01, 50);
  expect(largest).toBeGreaterThan(1 / 6);
  expect(largest).toBeLessThan(1);
});

test('at a gain of 1 even a thin plate hardly contracts', () => {
  expect(plateContraction(0.1, 1, 50).median).toBeGreaterThan(0.8);
});
