import { expect, test } from 'vitest';
import { EXTENSIONS, extend } from '../../bindings/regularize/extension.js';
import { friedrichsWeights, gaussianWeights, smooth } from '../../bindings/regularize/mollifier.js';
import { estimateNoise } from '../../bindings/regularize/noise.js';
import { linspace, maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';

const both = (kind) => ({ left: kind, right: kind });

test.each([
  ['decay', 0.12],
  ['even', 0.075],
  ['constant', 0.004],
  ['odd', 0.0016],
  ['parabola', 0.0016],
])('the %s extension leaves an error of %f on exp(x)', (kind, expected) => {
  const y = linspace(0, 1, 101).map(Math.exp);
  const error = maxError(smooth(y, gaussianWeights(5), both(kind)), y);
  expect(Math.abs(error / expected - 1)).toBeLessThan(0.07);
});

test('a parabola is continued exactly', () => {
  const parabola = (x) => 3 - x + 0.5 * x * x;
  const extended = extend(
    linspace(0, 9, 10).map(parabola),
    4,
    gaussianWeights(1),
    both('parabola'),
  );
  expect(maxError(extended, linspace(-4, 13, 18).map(parabola))).toBeLessThan(1e-11);
});

test('a constant passes through both filters at any length and radius', () => {
  forLengths(300, (n, random) => {
    const y = new Float64Array(n + 1).fill(7);
    for (const weights of [gaussianWeights, friedrichsWeights].map((f) =>
      f(random.uniform(0.3, 40)),
    )) {
      for (const kind of EXTENSIONS.filter((name) => name !== 'zero' && name !== 'decay')) {
        expect(maxError(smooth(y, weights, both(kind)), y)).toBeLessThan(1e-9);
      }
    }
  });
});

test('noise is estimated on even, uneven and rounded samples', () => {
  const random = createRandom(0);
  const noisy = (x) => x.map((t) => 100 * Math.sin(t) + 0.1 * random.gaussian());
  const uneven = random.array(4000, 0, 10).sort();
  expect(estimateNoise(noisy(linspace(0, 10, 4000)))).toBeCloseTo(0.1, 1.8);
  expect(estimateNoise(noisy(uneven), uneven)).toBeCloseTo(0.1, 1.8);
  expect(estimateNoise(linspace(0, 10, 400).map(Math.round))).toBeGreaterThan(0.03);
});
