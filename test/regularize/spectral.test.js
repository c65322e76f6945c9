import { expect, test } from 'vitest';
import {
  chooseParameter,
  estimateSpectralNoise,
  filteredSolution,
  filterFit,
  RULES,
} from '../../bindings/regularize/spectral/index.js';
import { lCurveCurvature } from '../../bindings/regularize/spectral/scores.js';
import { maxError, medianOfDraws, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const NOISE = 1e-4;
const values = Float64Array.from({ length: 80 }, (_, i) => 3 * 0.7 ** i);
const smooth = values.map((_, i) => (-0.8) ** i);
const rough = values.map((_, i) => (-0.95) ** i);
const draw = (random, truth = smooth) => ({
  values,
  coefficients: values.map((s, i) => s * truth[i] + NOISE * random.gaussian()),
  remainder: 0,
  count: values.length,
});

test("Landweber's filter repeats the iteration", () => {
  const spectrum = draw(createRandom(0));
  let x = new Float64Array(values.length);
  for (let k = 0; k < 37; k++) {
    x = x.map(
      (entry, i) => entry + (values[i] * (spectrum.coefficients[i] - values[i] * entry)) / 9,
    );
  }
  expect(maxError(filteredSolution(spectrum, 'landweber', 37), x)).toBeLessThan(1e-14);
});

test('the curvature is that of the L-curve', () => {
  const spectrum = draw(createRandom(0));
  const [before, here, after] = [-1e-3, 0, 1e-3].map((step) => {
    const alpha = 1e-7 * Math.exp(step);
    const size = Math.hypot(...filteredSolution(spectrum, 'tikhonov', alpha));
    return [Math.log(filterFit(spectrum, 'tikhonov', alpha).misfit) / 2, Math.log(size)];
  });
  const [dx, dy] = [0, 1].map((k) => (after[k] - before[k]) / 2);
  const [ddx, ddy] = [0, 1].map((k) => after[k] - 2 * here[k] + before[k]);
  const expected = (dx * ddy - dy * ddx) / Math.hypot(dx, dy) ** 3;
  expect(lCurveCurvature(spectrum, 1e-7) / expected).toBeCloseTo(1, 3);
});

test.each(RULES)('%s comes within 3 times the least error of each filter', (rule) => {
  // These two expect a solution with detail at every scale, and undersmooth any other.
  const truth = ['likelihood', 'l-curve'].includes(rule) ? rough : smooth;
  for (const filter of ['tikhonov', 'truncation', 'landweber']) {
    const ratio = medianOfDraws(9, (random) => {
      const spectrum = draw(random, truth);
      const error = (parameter) =>
        relativeError(filteredSolution(spectrum, filter, parameter), truth);
      const { parameter, curve } = chooseParameter(spectrum, filter, rule, { noise: 1.1 * NOISE });
      return error(parameter) / Math.min(...curve.parameter.map(error));
    });
    expect(ratio, filter).toBeLessThan(3);
  }
});

test.each(['tikhonov', 'lavrentiev'])(
  'discrepancy brings the residual of %s to the noise',
  (filter) => {
    const spectrum = draw(createRandom(3));
    const { parameter, limit } = chooseParameter(spectrum, filter, 'discrepancy', { noise: 1e-3 });
    expect(Math.sqrt(filterFit(spectrum, filter, parameter).misfit / 80)).toBeCloseTo(1e-3, 9);
    expect(limit).toBeUndefined();
    expect(chooseParameter(spectrum, filter, 'discrepancy', { noise: 1e-9 }).limit).toBe('weakest');
    expect(chooseParameter(spectrum, filter, 'discrepancy', { noise: 10 }).limit).toBe('strongest');
  },
);

test('the noise is estimated', () => {
  expect(medianOfDraws(9, (random) => estimateSpectralNoise(draw(random))) / NOISE).toBeCloseTo(
    1,
    0.7,
  );
});
