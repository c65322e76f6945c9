import { describe, expect, test } from 'vitest';
import { correlationCost, coverage, outlierCost, SIGNALS, sineError } from './spline-cases.js';

test.each(['even', 'random'])('sin 2πx at a million %s points, noise 0.1', (spacing) => {
  expect(sineError(spacing, 1e6, 0.1, 3)).toBeLessThan(0.006);
});

describe.each(Object.entries(SIGNALS))('%s', (_, signal) => {
  test('the 95% band covers at least 88% of 3000 points', () => {
    expect(coverage(signal, 3000, 0.01)).toBeGreaterThanOrEqual(0.88);
  });

  test('outliers among 3000 points raise the error by under 30%', () => {
    expect(outlierCost(signal, 3000)).toBeLessThan(1.3);
  });

  test('AR(1) noise of 0.8 costs under twice the error of the best bandwidth', () => {
    expect(correlationCost(signal, 500)).toBeLessThan(2);
  });
});
