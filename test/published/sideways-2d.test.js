import { describe, expect, it } from 'vitest';
import { sidewaysHeat2d } from '../../bindings/index.js';
import { rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import {
  leapfrogErrors,
  polynomialErrors,
  problem1,
  problem2,
  square,
} from './sideways-2d-cases.js';

function expectWithin(errors, limits) {
  expect(errors[0]).toBeLessThanOrEqual(limits[0]);
  expect(errors[1]).toBeLessThanOrEqual(limits[1]);
}

function expectUnsafe({ diagnostics, amplification }) {
  const warning = diagnostics.warnings.find(({ code }) => code === 'unstable-step');
  expect(warning.message).toMatch(/amplification factor of \d/);
  expect(amplification).toBeGreaterThan(1000);
  expect(diagnostics.warnings.map(({ code }) => code)).toContain('noise-amplified');
}

describe('Murio (1993), chapter 4', () => {
  it('solves problem 1 from exact data', () => {
    expectWithin(
      problem1(0, { radius: 0.01, lateralRadius: 0.01 })(createRandom(0)),
      [0.004, 0.018],
    );
  });

  it('warns that problem 1 drowns in noise at the published settings', () => {
    const errors = problem1(0.005, { radius: 0.04, lateralRadius: 0.04 })(createRandom(0));
    expect(errors[0]).toBeGreaterThan(1);
    expectUnsafe(errors.result);
  });

  it('solves noisy problem 1 by leapfrog with wide smoothing along the face', () => {
    expectWithin(leapfrogErrors(), [0.015, 0.09]);
  });

  it('solves the nonlinear problem 2 from exact data', () => {
    expectWithin(problem2(0, 0.01)(createRandom(0)), [0.05, 0.05]);
  });

  it('warns that problem 2 diverges with noise', () => {
    const errors = problem2(0.005, 0.04)(createRandom(0));
    expect(errors[0]).toBeGreaterThan(1e4);
    expectUnsafe(errors.result);
  });

  it('warns that the rectangle diverges at the published settings', () => {
    const { options, truth } = square('Murio 4.22', 101, createRandom(0));
    const smoothing = { radius: 0.04, lateralRadius: 0.04, lateralStride: 1 };
    const result = sidewaysHeat2d({
      ...options,
      method: { name: 'guo-murio', form: 'euler', ...smoothing },
    });
    expect(rmsError(result.temperature.data, truth.temperature.data)).toBeGreaterThan(1e3);
    expectUnsafe(result);
  });
});

it.each([
  ['Liu 1', 0.0033, 0.0063],
  ['Liu 2', 0.013, 0.036],
  ['Liu 3', 0.0025, 0.0093],
  ['Liu 4', 0.006, 0.012],
  ['Murio 4.22', 0.017, 0.045],
])('the polynomial march solves %s within twice the reference error', (name, temperature, flux) => {
  expectWithin(polynomialErrors(name), [2 * temperature, 2 * flux]);
});
