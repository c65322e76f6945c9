import { expect, test } from 'vitest';
import {
  frontError,
  lawError,
  profileError,
  sourceError,
  stefanError,
  surfaceError,
} from './murio-applications-cases.js';

const AUTO = undefined;

test.each([
  ['1, source, p = 1, exact data', 0.11, () => sourceError(1, 1, 0.04, { noise: 0 })],
  ['1, source, p = 4, exact data', 0.11, () => sourceError(1, 4, 0.04, { noise: 0 })],
  ['1, source, p = 1', 0.16, () => sourceError(1, 1, 0.06)],
  ['1, source, p = 4', 0.16, () => sourceError(1, 4, 0.06)],
  ['1, source, p = 1, automatic', 0.18, () => sourceError(1, 1, AUTO)],
  ['1, source, p = 4, automatic', 0.18, () => sourceError(1, 4, AUTO)],
  ['1, law, automatic', 0.03, lawError],
  ['2, source, exact data', 0.55, () => sourceError(2, 1, 0.04, { noise: 0 })],
  ['2, late source, exact data', 0.025, () => sourceError(2, 1, 0.04, { noise: 0, from: 0.3 })],
  ['2, source', 0.6, () => sourceError(2, 1, 0.06)],
  ['2, late source', 0.14, () => sourceError(2, 1, 0.06, { from: 0.3 })],
  ['3, front', 0.035, () => frontError(3, 0.04)],
  ['3, front, automatic', 0.008, () => frontError(3, AUTO)],
  ['4, front', 0.02, () => frontError(4, 0.04)],
  ['4, front, automatic', 0.002, () => frontError(4, AUTO)],
  ['5, isotherm', 0.018, () => frontError(5, 0.04)],
  ['5, isotherm, automatic', 0.018, () => frontError(5, AUTO)],
  ['6, temperature', 0.012, () => stefanError('surfaceTemperature', 'flux', 0.04)],
  ['6, flux', 0.08, () => stefanError('flux', 'flux', 0.04)],
  ['6, temperature, automatic', 0.003, () => stefanError('surfaceTemperature', 'flux', AUTO)],
  ['6, flux, automatic', 0.007, () => stefanError('flux', 'flux', AUTO)],
  ['6, temperature from a noisy front', 0.01, () => stefanError('surfaceTemperature', 'position')],
  ['6, flux from a noisy front', 0.03, () => stefanError('flux', 'position')],
  ['7, profile', 0.03, () => profileError(7, 0.04)],
  ['7, profile, automatic', 0.012, () => profileError(7, AUTO)],
  ['7, surface temperature', 0.07, () => surfaceError(0.04)],
  ['8, profile', 0.093, () => profileError(8, 0.04)],
  ['8, profile, automatic', 0.08, () => profileError(8, AUTO)],
])('Murio (1993), Problem %s: the rms error is below %f', (_, limit, measure) => {
  expect(measure()).toBeLessThan(limit);
});
