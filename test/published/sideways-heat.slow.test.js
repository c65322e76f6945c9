import { describe, expect, test } from 'vitest';
import { sidewaysHeat } from '../../bindings/index.js';
import { halfSpaceResponse } from '../../bindings/models/half-space.js';
import { publishedSpacing } from '../../bindings/problems/sideways-heat/taylor.js';
import { unitWall } from '../support/conduction.js';
import { linspace, maxError, median, overDraws } from '../support/measures.js';
import {
  bodaghiErrors,
  heldStep,
  linearError,
  nonlinearWaveError,
  slabError,
} from './sideways-cases.js';

const expectBelow = (values, bounds) =>
  values.forEach((value, k) => expect.soft(value, `entry ${k}`).toBeLessThan(bounds[k]));

describe('Bodaghi and Zakeri (2016)', () => {
  test.each([
    [0, 10, [0.002, 0.007, 0.003]],
    [0, 30, [0.0006, 0.002, 0.001]],
    [0.001, 10, [0.004, 0.0089, 0.0061]],
    [0.001, 20, [0.0033, 0.0082, 0.0057]],
    [0.001, 30, [0.003, 0.0077, 0.0056]],
    [0.01, 10, [0.011, 0.012, 0.02]],
    [0.01, 20, [0.012, 0.01, 0.026]],
    [0.01, 30, [0.011, 0.01, 0.025]],
  ])(
    'under noise %f, %i steps give field, start and far face within %j',
    (noise, steps, bounds) => {
      expectBelow(bodaghiErrors(noise, steps, steps, 'euler'), bounds);
    },
  );

  test('the midpoint form on 200 intervals gives the far face within 0.002', () => {
    expect(bodaghiErrors(0.001, 30, 200, 'midpoint')[2]).toBeLessThan(0.002);
  });

  test.each([
    ['euler', 0.13],
    ['midpoint', 0.026],
  ])('the %s form gives a travelling wave within %f', (form, bound) => {
    expect(nonlinearWaveError(form)).toBeLessThan(bound);
  });
});

test.each([
  ['linear', 0.01, 0, 0.077],
  ['linear', 0.03, 0.003, 0.111],
  ['linear', 0.04, 0.005, 0.121],
  ['nonlinear', 0.01, 0, 0.057],
  ['nonlinear', 0.06, 0.003, 0.115],
  ['nonlinear', 0.07, 0.005, 0.125],
])(
  "Murio's (1993) %s slab, radius %f and noise %f, is within 1.3 times %f",
  (name, radius, noise, reference) => {
    expect(slabError(name, radius, noise)).toBeLessThan(1.3 * reference);
  },
);

describe('Cannon and Ewing', () => {
  const DEPTHS = [0.3, 0.5, 0.7];
  const STEPS = [0.001, 0.005, 0.005, 0.01, 0.01, 0.01, 0.01, 0.01];
  const TABLE_I = [
    [0.1, [0.0406, 0.0418, 0.039, 0.0356, 0.0324, 0.0296, 0.0271, 0.025, 0.0232, 0.0216]],
    [0.01, [0.0128, 0.0194, 0.022, 0.0225, 0.0221, 0.0213, 0.0203, 0.0194, 0.0184, 0.0175]],
    [0.001, [0.0041, 0.009, 0.0123, 0.0142, 0.015, 0.0153, 0.0153, 0.015, 0.0146, 0.0142]],
    [0.0001, [0.0013, 0.0042, 0.007, 0.009, 0.0103, 0.011, 0.0114, 0.0116, 0.0116, 0.0115]],
  ];
  const time = linspace(0, 0.15, 301);
  const front = time.map((t) => heldStep(0, t));
  const exact = DEPTHS.map((x) => heldStep(x, 0.05));

  /** The temperatures at the three depths at t = 0.05. */
  function profile(derivatives, spacing, temperature = front) {
    const method = { name: 'taylor', derivatives, terms: spacing.length, spacing };
    const options = { wall: unitWall(1), time, temperature, flux: 0, depths: DEPTHS, method };
    return sidewaysHeat(options).field.temperature.map((history) => history[100]);
  }

  function percentErrors(spacing) {
    const draws = overDraws(200, (random) =>
      profile(
        'forward',
        spacing,
        front.map((value) => value * (1 + random.uniform(-1e-3, 1e-3))),
      ),
    );
    return exact.map((value, d) =>
      median(draws.map((draw) => 100 * Math.abs(draw[d] / value - 1))),
    );
  }

  test.each(TABLE_I)('the steps for E = %f are those of their Table I', (bound, steps) => {
    expect(
      maxError(
        steps.map((_, k) => publishedSpacing(k + 1, bound)),
        steps,
      ),
    ).toBeLessThan(1.5e-4);
  });

  test('the exact solution has its tabulated values', () => {
    expect(maxError(exact, [0.026896, 0.113848, 0.342782])).toBeLessThan(1e-6);
  });

  test('a unit gradient lowers the face of a half-space by 2 / sqrt(pi)', () => {
    const material = { conductivity: 1, diffusivity: 1 };
    const { temperature } = halfSpaceResponse(material, 0, new Float64Array(101).fill(-1), 0.01);
    expect(Math.abs(temperature[100] + 2 / Math.sqrt(Math.PI))).toBeLessThan(1e-12);
  });

  test.each([
    ['forward', 2, [0.027615, 0.11383, 0.345602]],
    ['forward', 8, [0.027738, 0.115479, 0.349882]],
    ['central', 2, [0.026428, 0.107333, 0.323456]],
    ['central', 8, [0.02687, 0.113943, 0.344648]],
  ])('%s differences up to order %i give %j', (derivatives, terms, reference) => {
    expect(maxError(profile(derivatives, STEPS.slice(0, terms)), reference)).toBeLessThan(2e-6);
  });

  test('a relative noise of 0.1% costs under 4, 3 and 7%', () => {
    expectBelow(percentErrors(STEPS), [4, 3, 7]);
  });

  test('and over 100% if every step is the smallest', () => {
    expect(percentErrors(STEPS.map(() => 0.001))[1]).toBeGreaterThan(100);
  });

  test.each([
    ['step', [0.0004, 0.001, 0.0032, 0.011]],
    ['wave', [0.0003, 0.0007, 0.0015, 0.0055]],
  ])('local polynomials give the %s within %j', (name, bounds) => {
    expectBelow(
      [...DEPTHS, 1].map((depth) => linearError(name, depth, 'taylor')),
      bounds,
    );
  });
});
