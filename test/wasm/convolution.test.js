import FFT from 'fft.js';
import { expect, test } from 'vitest';
import { convolveByFft, convolveDirect } from '../../bench/baselines/convolution.js';
import { convolveValid } from '../../bindings/wasm/convolution.js';
import { fourierTransform } from '../../bindings/wasm/fft.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';

test.each([
  ['direct', convolveByFft],
  ['direct', convolveDirect],
  ['fft', convolveDirect],
])('the %s route matches a twin (%#)', (route, twin) => {
  forLengths(5000, (n, random) => {
    for (const taps of [1, 2, 7, Math.ceil(random.uniform(8, 400))]) {
      const [signal, weights] = [random.array(n + taps - 1), random.array(taps)];
      const result = convolveValid(signal, weights, undefined, route);
      expect(maxError(result, twin(signal, weights, new Float64Array(n)))).toBeLessThan(1e-12);
    }
  });
});

test('the weights are reversed, as in a convolution', () => {
  const result = convolveValid(Float64Array.of(0, 0, 1, 0, 0), Float64Array.of(1, 2, 3));
  expect([...result]).toEqual([1, 2, 3]);
});

test.each([2, 4, 8, 16, 32, 1024, 2048])('a transform of %i matches fft.js and inverts', (n) => {
  const interleaved = createRandom(n).array(2 * n);
  const spectrum = new Float64Array(2 * n);
  new FFT(n).transform(spectrum, interleaved);
  const parts = (values) => [0, 1].map((part) => values.filter((_, i) => i % 2 === part));
  const [re, im] = parts(interleaved);
  fourierTransform(re, im);
  expect(
    maxError(
      [...re, ...im],
      parts(spectrum).flatMap((part) => [...part]),
    ),
  ).toBeLessThan(1e-12);
  fourierTransform(re, im, true);
  expect(
    maxError(
      [...re, ...im],
      parts(interleaved).flatMap((part) => [...part]),
    ),
  ).toBeLessThan(1e-14);
});
