// Knowles and Renka (2014), table 1, and harder cases for the automatic rules. The published
// figures are single draws of noise; the bounds here apply to the median of 25.
import { describe, expect, test } from 'vitest';
import { differentiate } from '../../bindings/problems/differentiate/index.js';
import {
  evenPositions,
  medianError,
  randomPositions,
  sample,
  wave,
} from '../support/derivatives.js';
import { linspace, maxAbs, maxError, mean, rmsError, subtract } from '../support/measures.js';

const DRAWS = 25;

describe('cos x on [-0.5, 0.5], largest error over largest slope', () => {
  const records = [
    [100, 0.01],
    [100, 0.1],
    [10, 0.01],
  ];
  const tikhonov =
    (smoothness) =>
    ({ x, y }) => ({
      noise: rmsError(y, x.map(Math.cos)),
      method: {
        name: 'tikhonov',
        smoothness,
        rule: 'discrepancy',
        cells: x.length - 1,
        firstValue: Math.cos(-0.5),
      },
    });
  const mollifier = ({ x }) => ({
    at: x.filter((at) => Math.abs(at) <= 0.2),
    method: { name: 'friedrichs', radius: 0.3 },
  });
  const rows = [
    ['degree 2', () => ({ method: { name: 'polynomial', degree: 2 } }), [0.05, 0.38, 0.12]],
    ['Tikhonov 0', tikhonov(0), [1, 1.1, 0.7]],
    ['Tikhonov 1', tikhonov(1), [0.32, 0.73, 0.42]],
    ['Tikhonov 2', tikhonov(2), [0.055, 0.47, 0.16]],
    ['cubic spline', ({ noise }) => ({ noise, method: 'cubic-spline' }), [0.4, 1.2, 0.45]],
    ['mollifier', mollifier, [0.1, 1, 0.27]],
    ['Knowles-Wallace', () => ({ method: 'knowles-wallace' }), [0.25, 0.9, 0.28]],
    ['default', () => ({}), [0.14, 1, 0.24]],
  ];
  const cases = rows.flatMap(([name, settings, bounds]) =>
    records.map((record, i) => [name, ...record, bounds[i], settings]),
  );

  test.each(cases)('%s, %i samples, noise %f: under %f', (_, count, noise, bound, settings) => {
    const x = linspace(-0.5, 0.5, count);
    const draw = (random) => {
      const y = sample(Math.cos, x, noise, random);
      return { x, y, ...settings({ x, y, noise }) };
    };
    const measure = (found, exact) => maxError(found, exact) / maxAbs(exact);
    expect(medianError(DRAWS, draw, (at) => -Math.sin(at), measure)).toBeLessThan(bound);
  });
});

test.each([
  ['spline', 0.032],
  ['polynomial', 0.04],
  ['loess', 0.06],
  [{ name: 'tikhonov', smoothness: 1 }, 0.08],
  ['tikhonov', 0.04],
  ['tension-spline', 0.045],
  ['friedrichs', 0.11],
  ['knowles-wallace', 0.03],
  ['total-variation', 0.13],
])('sin 2πx at 200 random points, %j: under %f', (method, bound) => {
  const draw = (random) => {
    const x = randomPositions(200, random);
    return { x, y: sample(wave(1), x, 0.02, random), method };
  };
  expect(medianError(DRAWS, draw, wave(1, 1))).toBeLessThan(bound);
});

test('total variation finds the jump in the slope of |x - 0.5|', () => {
  const x = evenPositions(100);
  const draw = (random) => ({
    x,
    y: sample((at) => Math.abs(at - 0.5), x, 0.01, random),
    method: 'total-variation',
  });
  const measure = (found, exact) => mean(subtract(found, exact).map(Math.abs));
  expect(medianError(DRAWS, draw, (at) => Math.sign(at - 0.5), measure)).toBeLessThan(0.05);
});

test('tension keeps x⁷ monotone where the cubic spline does not', () => {
  const x = [-1, -0.9, -0.62, -0.5, -0.1, 0.25, 0.4, 0.71, 0.93, 1];
  const options = { x, y: x.map((at) => at ** 7), noise: 1e-6, at: linspace(-1, 1, 2001) };
  const leastSlope = (method) => Math.min(...differentiate({ ...options, method }).derivative);
  expect(leastSlope('cubic-spline')).toBeCloseTo(-0.04, 2);
  expect(leastSlope('tension-spline')).toBeGreaterThan(-1e-3);
});
