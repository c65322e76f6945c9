import { expect, test } from 'vitest';
import { conjugateGradients } from '../../bindings/solvers/conjugate-gradients.js';
import { invertSeries, multiplySeries } from '../../bindings/solvers/power-series.js';
import { maxError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

test('conjugate gradients solve a positive definite system', () => {
  const apply = (x) => x.map((value, i) => 3 * value - (x[i - 1] ?? 0) - (x[i + 1] ?? 0));
  const truth = createRandom(0).array(50);
  const limits = { tolerance: 1e-12, maxIterations: 50 };
  const { x, converged } = conjugateGradients(apply, apply(truth), (r) => r.slice(), limits);
  expect(converged).toBe(true);
  expect(maxError(x, truth)).toBeLessThan(1e-10);
});

test.each([1, 2, 7, 64, 301])('a series of %i terms times its inverse is 1', (count) => {
  const terms = createRandom(count).array(count);
  const series = terms.map((value, i) => (i === 0 ? 2 : value / (i + 1) ** 2));
  const one = new Float64Array(count).fill(1, 0, 1);
  expect(maxError(multiplySeries(series, invertSeries(series)), one)).toBeLessThan(1e-13);
});
