import { describe, expect, test } from 'vitest';
import { differentiate } from '../../../bindings/problems/differentiate/index.js';
import {
  evenPositions,
  medianError,
  METHOD_NAMES,
  sample,
  wave,
} from '../../support/derivatives.js';
import { relativeError } from '../../support/measures.js';
import { createRandom } from '../../support/random.js';

test.each(METHOD_NAMES)('%s takes 20,000 epoch milliseconds in any order', (method) => {
  const hour = 3_600_000;
  const random = createRandom(2);
  const hours = random.array(20_000, 0, hour).map((ms) => Math.round(ms) / hour);
  const x = hours.map((at) => 1.7e12 + at * hour);
  const { derivative } = differentiate({ x, y: sample(wave(1), hours, 0.02, random), method });
  const perHour = derivative.map((rate) => rate * hour);
  expect(relativeError(perHour, hours.map(wave(1, 1)))).toBeLessThan(0.08);
});

describe.each([
  ['three decades of x', evenPositions(121).map((at) => 1000 ** (at - 1))],
  [
    'bursts of ten samples',
    evenPositions(200).map((_, i) => Math.floor(i / 10) / 19.1 + (i % 10) / 2000),
  ],
])('%s', (_, x) => {
  // Total variation turns a smooth slope into stairs, and bursts show them most.
  test.each(METHOD_NAMES)('%s', (method) => {
    const draw = (random) => ({ x, y: sample(wave(1), x, 0.005, random), method });
    expect(medianError(7, draw, wave(1, 1))).toBeLessThan(method === 'total-variation' ? 0.2 : 0.1);
  });
});
