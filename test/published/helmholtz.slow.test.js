import { expect, test } from 'vitest';
import { beam, inclusion, medianRowErrors, waves } from './helmholtz-cases.js';

const EXAMPLES = { inclusion, beam, waves };

test.each([
  ['inclusion', 1e-4, 41, [0.03, 0.07, 0.15]],
  ['inclusion', 1e-3, 41, [0.04, 0.13, 0.19]],
  ['inclusion', 1e-2, 41, [0.13, 0.36, 0.44]],
  ['beam', 1e-4, 41, [0.005, 0.005, 0.008]],
  ['beam', 1e-3, 41, [0.005, 0.005, 0.008]],
  ['beam', 1e-2, 41, [0.01, 0.012, 0.02]],
  ['waves', 1e-4, 41, [0.0015, 0.007, 0.03]],
  ['waves', 1e-3, 41, [0.007, 0.03, 0.08]],
  ['waves', 1e-2, 41, [0.04, 0.09, 0.22]],
  ['inclusion', 1e-4, 81, [0.015, 0.1, 0.15]],
])('%s with noise %f on %i columns', (name, level, columns, limits) => {
  const errors = medianRowErrors(EXAMPLES[name], level, { columns, rows: (columns + 1) / 2 });
  errors.forEach((error, row) => expect(error).toBeLessThan(limits[row]));
});

test('the published rule works on the beam', () => {
  const method = { name: 'banded', rule: 'difference-quotient' };
  expect(medianRowErrors(beam, 1e-3, { method })[2]).toBeLessThan(0.008);
});

// The best of these rungs bounds the best of the whole ladder, 0.05 × 0.7^n for n = 4 to 29.
test.each(['inclusion', 'beam'])('the literal form at its best radius: %s', (name) => {
  const errors = [16, 18].map((n) => {
    const method = { name: 'literal', radius: Math.SQRT2 * 0.05 * 0.7 ** n };
    return medianRowErrors(EXAMPLES[name], 1e-3, { method })[2];
  });
  expect(Math.min(...errors)).toBeLessThan(0.35);
});
