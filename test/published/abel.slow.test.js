import { expect, test } from 'vitest';
import { radialError, volterraError } from './abel-cases.js';

const data = { name: 'mollified-data', radius: 0.008 };
const kernel = { name: 'mollified-kernel', radius: 0.008 };
const printedKernel = { ...kernel, form: 'murio' };
const truncated = (cutoff) => ({ name: 'truncated-kernel', cutoff });
const printedTikhonov = { name: 'tikhonov', alpha: 0.0064, order: 0, form: 'murio' };

test.each([
  [1, data, [0, 0.005, 0.0099]],
  [2, data, [0.0001, 0.005, 0.0099]],
  [3, data, [0.0525, 0.0527, 0.0534]],
  [1, printedKernel, [0.0017, 0.0134, 0.0267]],
  [2, printedKernel, [0.0005, 0.0134, 0.0268]],
  [3, printedKernel, [0.0416, 0.0435, 0.0492]],
  [2, kernel, [0.0001, 0.0049, 0.0098]],
  [1, truncated(0.004), [0.0302, 0.0314, 0.0348]],
  [2, truncated(0.001), [0.0174, 0.0265, 0.0435]],
  [3, truncated(0.001), [0.0647, 0.0676, 0.0757]],
  [1, printedTikhonov, [0.0272, 0.0306, 0.0389]],
  [2, printedTikhonov, [0.0271, 0.0305, 0.0387]],
  [3, printedTikhonov, [0.0579, 0.0593, 0.0635]],
])('Murio example %i with %j', (example, method, references) => {
  [0, 0.005, 0.01].forEach((noise, k) => {
    expect(volterraError(example, noise, method)).toBeLessThan(1.15 * references[k] + 0.0005);
  });
});

test.each([
  ['mollified-data', [0.0006, 0.0031, 0.046]],
  ['mollified-kernel', [0.011, 0.003, 0.046]],
  ['truncated-kernel', [0.034, 0.036, 0.076]],
  ['tikhonov', [0.0051, 0.0037, 0.043]],
])('%s chooses its parameter', (method, references) => {
  references.forEach((reference, k) => {
    expect(volterraError(k + 1, 0.01, method)).toBeLessThan(1.5 * reference + 0.0005);
  });
});

test('a Gaussian profile', () => {
  expect(radialError(0, { name: 'mollified-data', radius: 0 })).toBeLessThan(0.0005);
  expect(radialError(0.01)).toBeLessThan(0.009);
});
