// The default method's rows of Knowles and Renka (2014) are in knowles-renka*.test.js.
import { describe, expect, test } from 'vitest';
import { correlationCost, coverage, outlierCost, SIGNALS } from './spline-cases.js';

describe.each(Object.entries(SIGNALS))('%s', (_, signal) => {
  test('the 95% band covers at least 88% of points', () => {
    expect(coverage(signal, 50, 0.02)).toBeGreaterThanOrEqual(0.88);
    expect(coverage(signal, 300, 0.05)).toBeGreaterThanOrEqual(0.88);
  });

  test('1% of outliers at 30 sigma raise the error by under 30%', () => {
    expect(outlierCost(signal, 200)).toBeLessThan(1.3);
  });
});

test('AR(1) noise of 0.8 costs under twice the error of the best bandwidth', () => {
  expect(correlationCost(SIGNALS.bump, 200)).toBeLessThan(2);
});
