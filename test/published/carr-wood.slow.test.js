import { expect, test } from 'vitest';
import { capacityOf } from '../support/flash.js';
import { linspace, overDraws } from '../support/measures.js';
import * as cases from './carr-wood-cases.js';

const { ENERGY, TIME, UNKNOWNS, noisy, percentError, riseOf } = cases;

/** The larger distance of the 0.5% and 99.5% quantiles of the error from an interval's ends. */
function missOfInterval(unknown, [low, high], draw) {
  const exact = riseOf(UNKNOWNS[unknown][0], TIME);
  const errors = overDraws(10_000, (random) =>
    percentError(unknown, {
      signal: noisy(exact, random),
      noise: 0.02,
      rejectSpikes: false,
      ...draw(random),
    }),
  ).sort((a, b) => a - b);
  return Math.max(Math.abs(errors[49] - low), Math.abs(errors[9950] - high));
}

const asPublished = { name: 'integral', baseline: 0, from: 0, fallback: false };

test.each([
  ['alpha', [-1.6, 1.5]],
  ['alpha1', [-1.65, 1.55]],
  ['alpha2', [-2.12, 1.94]],
])('the scatter of %s with a known plateau', { timeout: 120_000 }, (unknown, interval) => {
  const method = { ...asPublished, plateau: ENERGY / capacityOf(UNKNOWNS[unknown][0]) };
  expect(missOfInterval(unknown, interval, () => ({ method }))).toBeLessThan(0.2);
});

test.each([
  ['alpha', [-2.92, 2.85]],
  ['alpha1', [-2.72, 2.65]],
  ['alpha2', [-3.67, 3.45]],
])(
  'the scatter of %s with a measured plateau and pulse',
  { timeout: 120_000 },
  (unknown, interval) => {
    const time = linspace(0, 0.01, 201);
    const exact = time.map((t) => ((ENERGY * t) / 1e-6) * Math.exp(-t / 1e-3));
    const draw = (random) => ({
      method: { ...asPublished, tail: 200 },
      pulse: { time, power: exact.map((value) => value + 4e4 * random.gaussian()) },
    });
    expect(missOfInterval(unknown, interval, draw)).toBeLessThan(0.35);
  },
);

test.each([
  ['alpha', 0.45],
  ['alpha1', 0.8],
  ['alpha2', 1],
])('the automatic cut finds %s', { timeout: 120_000 }, (unknown, limit) => {
  expect(cases.automaticIntegralError(unknown, 500)).toBeLessThan(limit);
});
