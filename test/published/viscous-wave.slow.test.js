import { expect, test } from 'vitest';
import * as library from '../../bindings/index.js';
import { lShapeErrors, noisyErrors } from './viscous-wave-cases.js';

test.each([
  ['variable', 0.29],
  ['nonlinear', 0.43],
])('noisy images in the %s medium, with nothing tuned', (medium, limit) => {
  const [w, z] = noisyErrors(library, medium);
  expect(w).toBeLessThan(0.01);
  expect(z).toBeLessThan(limit);
});

test.each([[{ name: 'eigenpairs', cutoff: 2000, timeSteps: 200 }], [undefined]])(
  'an L-shaped sheet: %o',
  (method) => {
    const [w, z] = lShapeErrors(library, method);
    expect(w).toBeLessThan(0.04);
    expect(z).toBeLessThan(0.11);
  },
);
