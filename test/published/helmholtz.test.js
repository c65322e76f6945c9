import { expect, test } from 'vitest';
import { helmholtzCauchy } from '../../bindings/problems/cauchy/helmholtz/index.js';
import { beam, helmholtzOptions, inclusion, rowErrors, waves } from './helmholtz-cases.js';

test.each([
  [1e-3, [0.2934, 0.0222, 0.1263]],
  [3e-4, [0.1381, 0.2211, 0.0187]],
])('the errors on the far edge for exact data and alpha = %f', (alpha, expected) => {
  [inclusion, beam, waves].forEach((example, k) => {
    const result = helmholtzCauchy({
      ...helmholtzOptions(example),
      method: { name: 'banded', radius: Math.SQRT2 * alpha },
    });
    expect(Math.abs(rowErrors(result, example.u)[2] / expected[k] - 1)).toBeLessThan(0.02);
  });
});
