// Murio (1993), chapter 3, and the automatic parameters on Beck's triangle and a step.
import { describe, expect, test } from 'vitest';
import { medianOfDraws } from '../support/measures.js';
import { FLUX_CASES, fluxErrorOf, invertCase, NOISE, noisyLog, pulseError } from './flux-cases.js';

const DRAWS = 15;

const caseError = (name, method) =>
  medianOfDraws(DRAWS, (random) => {
    const fluxCase = FLUX_CASES[name];
    return fluxErrorOf(fluxCase, invertCase(fluxCase, noisyLog(fluxCase, random), { method }));
  });

describe('a pulse of surface temperature is found within 1.3 times the reference', () => {
  const unknown = 'temperature';
  const hyperbolic = (speed, radius = 0) => ({
    name: 'hyperbolic',
    relaxationTime: speed ** -2,
    radius,
    steps: 50,
  });
  const intermediate = (square) => ({
    name: 'intermediate',
    dampingTime: Math.sqrt(square),
    steps: 50,
  });
  const tikhonov = (alpha) => ({ name: 'tikhonov', order: 0, alpha, unknown });
  const gradients = (root) => ({
    name: 'conjugate-gradient',
    alpha: root ** 2,
    tolerance: 1.6e-5,
    unknown,
  });
  const beck = (futureSteps, radius = 0) => ({ name: 'beck', futureSteps, radius, unknown });

  test.each([
    [hyperbolic(43), 0, 0.077],
    [hyperbolic(7), 0.003, 0.199],
    [hyperbolic(6), 0.005, 0.22],
    [hyperbolic(6, 0.04), 0.005, 0.218],
    [intermediate(1e-6), 0, 0.073],
    [intermediate(0.002), 0.003, 0.139],
    [intermediate(0.002), 0.005, 0.139],
    [tikhonov(5e-5), 0, 0.105],
    [tikhonov(6e-5), 0.003, 0.114],
    [tikhonov(7e-5), 0.005, 0.126],
    [gradients(4e-5), 0, 0.08],
    [gradients(0.004), 0.003, 0.124],
    [gradients(0.005), 0.005, 0.148],
    [beck(5), 0, 0.069],
    [beck(10), 0.003, 0.123],
    [beck(10), 0.005, 0.137],
    [beck(10, 0.04), 0.01, 0.138],
  ])('%j under noise %f: %f', (method, bound, reference) => {
    const samples = ['tikhonov', 'conjugate-gradient'].includes(method.name) ? 101 : undefined;
    const error = medianOfDraws(bound ? DRAWS : 1, (random) =>
      pulseError(method, bound, random, samples),
    );
    expect(error).toBeLessThan(1.3 * reference);
  });
});

describe.each([
  [{ name: 'tikhonov' }, [0.014, 0.01, 0.013, 0.09, 0.083, 0.091]],
  [{ name: 'tikhonov', order: 1 }, [0.021, 0.014, 0.019, 0.082, 0.08, 0.089]],
  [{ name: 'tikhonov', order: 0 }, [0.018, 0.016, 0.025, 0.088, 0.091, 0.104]],
  [{ name: 'conjugate-gradient' }, [0.016, 0.016, 0.031, 0.092, 0.094, 0.11]],
  [{ name: 'beck' }, [0.021, 0.015, 0.02, 0.091, 0.089, 0.098]],
  [{ name: 'beck', degree: 1 }, [0.02, 0.014, 0.019, 0.101, 0.091, 0.102]],
  [{ name: 'fourier' }, [0.019, 0.014, 0.018, 0.093, 0.087, 0.095]],
  [{ name: 'intermediate' }, [0.019, 0.015, 0.021, 0.094, 0.088, 0.099]],
  [{ name: 'hyperbolic', radius: 0 }, [0.024, 0.095, 0.111, 0.093, 0.178, 0.197]],
])('the automatic parameter of %j', (method, references) => {
  test.each(references.map((reference, k) => ['ABCDEF'[k], reference]))(
    'gives case %s within 1.3 times %f',
    (name, reference) => expect(caseError(name, method)).toBeLessThan(1.3 * reference),
  );
});

test.each([
  [0, 0.017],
  [1e-4, 0.015],
])(
  "Beck's linear fit to 30 readings with alpha %f gives case B within 1.3 times %f",
  (alpha, reference) => {
    expect(caseError('B', { name: 'beck', futureSteps: 30, degree: 1, alpha })).toBeLessThan(
      1.3 * reference,
    );
  },
);

test('Tikhonov filters AR(1) noise of 0.8, and gives case B within 1.3 times 0.015', () => {
  const error = medianOfDraws(DRAWS, (random) => {
    let noise = random.gaussian();
    const log = FLUX_CASES.B.exact.map(
      (value) => value + NOISE * (noise = 0.8 * noise + 0.6 * random.gaussian()),
    );
    return fluxErrorOf(FLUX_CASES.B, invertCase(FLUX_CASES.B, log, { method: 'tikhonov' }));
  });
  expect(error).toBeLessThan(1.3 * 0.015);
});
