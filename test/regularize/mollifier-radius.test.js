import { expect, test } from 'vitest';
import { EXTENSIONS } from '../../bindings/regularize/extension.js';
import {
  crossValidate,
  linesTrial,
  matchNoise,
} from '../../bindings/regularize/mollifier-radius.js';
import { smoothingTrace } from '../../bindings/regularize/mollifier-trace.js';
import { gaussianWeights, mollifierWeights, smooth } from '../../bindings/regularize/mollifier.js';
import { linspace, medianOfDraws, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const both = (kind) => ({ left: kind, right: kind });
const ends = both('parabola');
const truth = linspace(0, 1, 301).map((x) => Math.sin(4 * Math.PI * x));
const measure = (random) => truth.map((value) => value + 0.05 * random.gaussian());

test.each([
  ['parabola', 12.1482],
  ['constant', 12.4671],
])('the trace with %s ends is %f for 101 samples and a radius of 5', (kind, expected) => {
  const trace = smoothingTrace(101, gaussianWeights(5), both(kind));
  expect(Math.abs(trace - expected)).toBeLessThan(1e-3);
});

test.each(EXTENSIONS)('the trace with a %s end is that of the matrix', (left) => {
  for (const mollifier of ['gaussian', 'friedrichs']) {
    for (const [n, radius, fitted] of [
      [4, 0.5],
      [9, 1.4],
      [20, 5.9],
      [40, 3.3],
      [40, 6, 4],
    ]) {
      const weights = mollifierWeights(mollifier, radius);
      const mixed = { left, right: 'odd', fitted };
      let expected = 0;
      for (let i = 0; i < n; i++) {
        expected += smooth(new Float64Array(n).fill(1, i, i + 1), weights, mixed)[i];
      }
      expect(smoothingTrace(n, weights, mixed)).toBeCloseTo(expected, 10);
    }
  }
});

test.each(['gaussian', 'friedrichs'])('cross-validation nears the best %s radius', (mollifier) => {
  const ratio = medianOfDraws(11, (random) => {
    const y = measure(random);
    const error = (radius) => rmsError(smooth(y, mollifierWeights(mollifier, radius), ends), truth);
    const best = Math.min(...linspace(1, 25, 49).map(error));
    return error(crossValidate(linesTrial([y], ends), mollifier)) / best;
  });
  expect(ratio).toBeLessThan(1.1);
});

test('pooled lines share a radius between those of each', () => {
  const random = createRandom(0);
  const lines = [measure(random), truth.map(() => 0.05 * random.gaussian())];
  const [wavy, flat] = lines.map((line) => crossValidate(linesTrial([line], ends), 'gaussian'));
  const pooled = crossValidate(linesTrial(lines, ends), 'gaussian');
  expect(pooled).toBeGreaterThan(wavy);
  expect(pooled).toBeLessThan(flat);
});

test('the discrepancy rule meets the noise, or says that it cannot', () => {
  const y = measure(createRandom(0));
  const { radius, found } = matchNoise(linesTrial([y], ends), 'gaussian', 0.05);
  expect(found).toBe(true);
  expect(rmsError(smooth(y, gaussianWeights(radius), ends), y)).toBeCloseTo(0.05, 3);
  expect(matchNoise(linesTrial([y], ends), 'gaussian', 5).found).toBe(false);
});
