import { expect, test } from 'vitest';
import { convolve } from '../../bindings/regularize/convolve.js';
import { expectRefusal } from '../support/errors.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';

test('each mode is its part of the defining sum', () => {
  forLengths(300, (length, random) => {
    const [n, m] = [length + 1, Math.ceil(random.uniform(0, 12) ** 2)];
    const [signal, kernel] = [random.array(n), random.array(m)];
    const full = new Float64Array(n + m - 1);
    signal.forEach((a, i) => kernel.forEach((b, k) => (full[i + k] += a * b)));
    const error = (mode, from, count) =>
      maxError(convolve({ signal, kernel, mode }).value, full.subarray(from, from + count));
    expect(error(undefined, 0, n + m - 1)).toBeLessThan(1e-12);
    expect(error('same', (m - 1) >> 1, n)).toBeLessThan(1e-12);
    if (m <= n) expect(error('valid', m - 1, n - m + 1)).toBeLessThan(1e-12);
  });
});

test.each([
  ['zero', 0],
  ['even', 4],
  ['odd', -2],
  ['parabola', 0],
])('a delay shows the %s extension', (ends, before) => {
  const { value } = convolve({ signal: [1, 4, 9, 16], kernel: [0, 0, 1], mode: 'same', ends });
  expect(maxError(value, [before, 1, 4, 9])).toBeLessThan(1e-12);
});

test.each([
  [{ signal: [] }, /signal has too few/],
  [{ kernel: [1, NaN] }, /kernel\[1\]/],
  [{ mode: 'sane' }, /Did you mean "same"/],
  [{ kernel: [1, 1, 1], mode: 'valid' }, /longer than signal/],
  [{ signal: [1e200], kernel: [1e200] }, /overflows/, 'no-solution'],
])('%j is refused', (change, message, code) => {
  expectRefusal(() => convolve({ signal: [1, 2], kernel: [1], ...change }), message, code);
});
