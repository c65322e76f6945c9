import { describe, expect, test } from 'vitest';
import { stepResponse } from '../support/conduction.js';
import { mean, median, medianOfDraws, overDraws, rmsError } from '../support/measures.js';
import {
  FLUX_CASES,
  fluxErrorOf,
  intervalErrors,
  intervalMeans,
  invertCase,
  noisyLog,
  pulseError,
} from './flux-cases.js';

const DRAWS = 15;

test('the analytic step response has its tabulated values', () => {
  expect(stepResponse(1, 0.5, 1)).toBeCloseTo(0.33479071, 8);
  expect(stepResponse(1, 0.5, Infinity)).toBeCloseTo(0.16663094, 8);
});

describe('the smoother', () => {
  const results = (fluxCase) =>
    overDraws(DRAWS, (random) => invertCase(fluxCase, noisyLog(fluxCase, random)));

  test.each([
    ['A', 0.019, 0.9],
    ['B', 0.014, 0.9],
    ['D', 0.11, 0.85],
    ['E', 0.1, 0.83],
  ])(
    'case %s is within %f, and its band of 95 per cent covers over %f',
    (name, bound, coverage) => {
      const fluxCase = FLUX_CASES[name];
      const draws = results(fluxCase);
      const covered = ({ flux, fluxError }) => {
        const deviations = intervalMeans(fluxCase, fluxError);
        return mean(
          intervalErrors(fluxCase, flux).map((error, i) => Math.abs(error) < 1.96 * deviations[i]),
        );
      };
      expect(median(draws.map((result) => fluxErrorOf(fluxCase, result)))).toBeLessThan(bound);
      expect(median(draws.map(covered))).toBeGreaterThan(coverage);
    },
  );

  test.each([
    ['A', 0.014, 0.0048],
    ['B', 0.01, 0.0025],
    ['C', 0.013, 0.0035],
    ['D', 0.09, 0.021],
    ['E', 0.083, 0.012],
    ['F', 0.091, 0.015],
  ])('case %s is within 1.3 times the references %f and %f', (name, flux, surface) => {
    const fluxCase = FLUX_CASES[name];
    const { shape, time, thickness } = fluxCase;
    const exact = time.filter((t) => t < 1.681).map((t) => shape.temperature(0, t, thickness));
    const surfaceError = (result) =>
      rmsError(result.surfaceTemperature.subarray(0, exact.length), exact);
    const draws = results(fluxCase);
    expect(median(draws.map((result) => fluxErrorOf(fluxCase, result)))).toBeLessThan(1.3 * flux);
    expect(median(draws.map(surfaceError))).toBeLessThan(1.3 * surface);
  });

  test.each(['A', 'B', 'C'])(
    'losing a fifth of the readings costs case %s under a quarter',
    (name) => {
      const fluxCase = FLUX_CASES[name];
      const errorWith = (lost) =>
        medianOfDraws(DRAWS, (random) => {
          const log = noisyLog(fluxCase, random).map((value) =>
            random.uniform() < lost ? NaN : value,
          );
          return fluxErrorOf(fluxCase, invertCase(fluxCase, log));
        });
      expect(errorWith(0.2)).toBeLessThan(1.25 * errorWith(0));
    },
  );
});

describe('the mollified march of Murio (1993)', () => {
  test.each([
    [0.01, 0, 0.077],
    [0.06, 0.003, 0.141],
    [0.07, 0.005, 0.152],
  ])(
    'radius %f and noise %f give 1.3 times the reference %f or less',
    (radius, bound, reference) => {
      const method = { name: 'mollification', radius, steps: 50 };
      expect(medianOfDraws(DRAWS, (random) => pulseError(method, bound, random))).toBeLessThan(
        1.3 * reference,
      );
    },
  );

  test.each([
    ['A', 0.018],
    ['B', 0.014],
    ['C', 0.018],
    ['D', 0.099],
    ['E', 0.087],
    ['F', 0.095],
  ])('the automatic radius on case %s gives 1.3 times %f or less', (name, reference) => {
    const fluxCase = FLUX_CASES[name];
    const error = (random) =>
      fluxErrorOf(
        fluxCase,
        invertCase(fluxCase, noisyLog(fluxCase, random), { method: 'mollification' }),
      );
    expect(medianOfDraws(DRAWS, error)).toBeLessThan(1.3 * reference);
  });
});
