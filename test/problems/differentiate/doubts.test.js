import { expect, test } from 'vitest';
import { differentiate, mollify } from '../../../bindings/index.js';
import { evenPositions, METHOD_NAMES, sample, wave } from '../../support/derivatives.js';
import { relativeError } from '../../support/measures.js';
import { createRandom } from '../../support/random.js';

const x = evenPositions(200);
const noisy = (signal) => sample(signal, x, 0.02, createRandom(0));
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

test('a polynomial that swings beside a peak says so, and one on a wave does not', () => {
  const run = (signal) => differentiate({ x, y: noisy(signal), method: 'polynomial' });
  expect(codes(run((at) => 1 / (1 + 400 * (at - 0.5) ** 2)))).toEqual(['methods-disagree']);
  expect(codes(run(wave(2)))).toEqual([]);
});

test.each(METHOD_NAMES.filter((name) => !['loess', 'savitzky-golay'].includes(name)))(
  '%s reports a noise level that is far too large',
  (method) => {
    const result = differentiate({ x, y: noisy(wave(2)), noise: 2, method });
    expect(codes(result)).toContain('noise-mismatch');
  },
);

test('so does mollify', () => {
  const y = noisy(wave(2));
  expect(codes(mollify({ x, y, noise: 0.3 }))).toEqual(['noise-mismatch']);
  expect(codes(mollify({ x, y, noise: 0.02 }))).toEqual([]);
});

test.each(['loess', 'savitzky-golay'])('%s does not follow the stairs of rounding', (method) => {
  const y = x.map((at) => Math.round(10 * at * at));
  const { derivative } = differentiate({ x, y, method });
  const truth = x.map((at) => 20 * at);
  expect(relativeError(derivative, truth)).toBeLessThan(0.1);
});

test('total variation leaves out spikes and keeps a corner', () => {
  const y = noisy((at) => 4 * Math.abs(at - 0.4));
  y[40] += 0.6;
  y[133] -= 0.6;
  const truth = x.map((at) => 4 * Math.sign(at - 0.4));
  const result = differentiate({ x, y, method: 'total-variation' });
  expect(relativeError(result.derivative, truth)).toBeLessThan(0.15);
  expect(result.diagnostics.warnings).toMatchObject([{ message: expect.stringMatching(/^2 out/) }]);
  const method = { name: 'total-variation', rejectSpikes: false };
  expect(codes(differentiate({ x, y, method }))).not.toContain('outliers');
});
