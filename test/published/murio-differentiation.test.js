// Murio (1993), chapter 1: mollified derivatives on 101 samples with uniform noise.
import { expect, test } from 'vitest';
import { evenPositions, medianError, sample, wave } from '../support/derivatives.js';
import { rms, rmsError } from '../support/measures.js';

const DRAWS = 25;
const x = evenPositions(101);
const parabola = { signal: (at) => at - (at * at) / 2, slope: (at) => 1 - at, bound: 0.02 };
const slow = { signal: wave(2), slope: wave(2, 1), bound: 0.01 };
const fast = { signal: wave(5), slope: wave(5, 1), bound: 0.1 };

function error({ signal, slope, bound }, parameters, options, measure) {
  const draw = (random) => ({
    x,
    y: x.map((at) => signal(at) + random.uniform(-bound, bound)),
    method: { name: 'gaussian', ...parameters },
    ...options,
  });
  return medianError(DRAWS, draw, slope, measure);
}

/** The book measures three radii in from each end. */
function interiorError(example, radius, measure) {
  const at = x.filter((point) => Math.abs(point - 0.5) <= 0.5 - 3 * radius + 1e-9);
  return error(example, { radius }, { at }, measure);
}

test('example 1, radius 0.1', () => {
  const norm = (found, exact) => rmsError(found, exact) * Math.sqrt(0.01 * exact.length);
  expect(interiorError(parabola, 0.1, norm)).toBeLessThan(0.02);
});

test.each([
  ['example 2', slow, 0, 0.027],
  ['example 3', fast, 0, 0.155],
  ['example 2 without noise', { ...slow, bound: 0 }, 0.018, 0.02],
])('%s, radius 0.02', (_, example, low, high) => {
  const found = interiorError(example, 0.02, (slope, exact) => rmsError(slope, exact) / rms(slope));
  expect(found).toBeGreaterThan(low);
  expect(found).toBeLessThan(high);
});

test('example 2 by the discrepancy principle', () => {
  expect(error(slow, { rule: 'discrepancy' }, { noise: 0.01 / Math.sqrt(3) })).toBeLessThan(0.035);
});

test.each([
  [1, 'gcv', 0.08],
  [2, 'gcv', 0.035],
  [3, 'gcv', 0.13],
  [1, 'slope', 0.04],
  [2, 'slope', 0.045],
  [3, 'slope', 0.15],
])('example %i, rule %s: under %f', (number, rule, bound) => {
  expect(error([parabola, slow, fast][number - 1], { rule })).toBeLessThan(bound);
});

test('the slope rule on 1001 samples of exp x', () => {
  const dense = evenPositions(1001);
  const draw = (random) => ({
    x: dense,
    y: sample(Math.exp, dense, 0.003, random),
    method: 'gaussian',
  });
  expect(medianError(15, draw, Math.exp)).toBeLessThan(0.0055);
});
