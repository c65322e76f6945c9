import { expect, test } from 'vitest';
import { cellIntegrals } from '../../bindings/problems/cauchy/pauli/collocation.js';
import { pauliCauchy } from '../../bindings/problems/cauchy/pauli/index.js';
import { readStrip } from '../../bindings/problems/cauchy/pauli/problem.js';
import { stripModes } from '../../bindings/problems/cauchy/pauli/strip.js';
import { transformHaar } from '../../bindings/wasm/haar.js';
import { maxError } from '../support/measures.js';
import { midpoints } from './fredholm-cases.js';
import { betaOf, fluxOf, lavrentiev, ONE, SQUARE, traceError, TWO } from './pauli-cases.js';

const { PI, abs, exp, sin, sqrt } = Math;
const strip = readStrip(SQUARE);
const modes = stripModes(strip, 5);

test('the rates and eigenvalues of the reduced model', () => {
  expect(abs(modes[0].gamma.re / 3.587423 - 1)).toBeLessThan(1e-6);
  expect(abs(modes[0].beta.re / 0.1986768 - 1)).toBeLessThan(1e-6);
  expect(abs(modes[3].beta.re / 7.856423e-5 - 1)).toBeLessThan(1e-6);
  const [second] = stripModes(readStrip({ ...SQUARE, component: 2 }), 1);
  expect(second.beta.re).toBeCloseTo(0.0731, 4);
});

test('the first eigenvalue of the full operator', () => {
  const [{ beta }] = stripModes(readStrip({ ...SQUARE, model: 'full' }), 1);
  expect(Math.hypot(beta.re - 0.2295511, beta.im + 0.3575046)).toBeLessThan(1e-6);
});

test('the integrals of the first mode against Haar functions of height 1', () => {
  const orthonormal = transformHaar(cellIntegrals(strip, modes.slice(0, 1), 16).data);
  const integrals = [16, 16, 8].map((support, i) => sqrt(support) * orthonormal[i]);
  expect(maxError(integrals, [0.39535202, 0.07109771, -0.07483143])).toBeLessThan(1e-8);
});

test('the closed form of the matrix agrees with eight-point Gauss quadrature', () => {
  const gauss = [
    [0.1834346424956498, 0.362683783378362],
    [0.525532409916329, 0.3137066458778873],
    [0.7966664774136267, 0.2223810344533745],
    [0.9602898564975363, 0.1012285362903763],
  ].flatMap(([node, weight]) => [
    [node, weight],
    [-node, weight],
  ]);
  const kernel = (p, t) =>
    -2 *
    exp(p - t) *
    [1, 2, 3, 4, 5].reduce((sum, k) => sum + betaOf(k) * sin(k * PI * p) * sin(k * PI * t), 0);
  const x = midpoints([0, 1], 16);
  const expected = Array.from(x).flatMap((p) => {
    const cells = x.map((t) =>
      gauss.reduce((sum, [node, weight]) => sum + (weight / 32) * kernel(p, t + node / 32), 0),
    );
    return [...transformHaar(cells)];
  });
  const options = { ...SQUARE, x, flux: x.map(fluxOf(ONE)), method: lavrentiev(1), matrix: true };
  expect(maxError(pauliCauchy(options).matrix.data, expected)).toBeLessThan(1e-13);
});

test.each([
  [ONE, 4, 1e-3, 0.0258],
  [ONE, 16, 1e-3, 0.00338],
  [ONE, 128, 1e-3, 0.00498],
  [TWO, 16, 0.005, 0.725],
])('Lavrentiev on exact data: modes %j, %i cells, alpha %f', (trace, cells, alpha, expected) => {
  expect(abs(traceError(trace, cells, 0, lavrentiev(alpha)) / expected - 1)).toBeLessThan(0.02);
});

test.each([
  [0.01, 0.005, 0.27, 0.44],
  [0.1, 0.032, 0.45, 0.72],
])('Lavrentiev with noise %f and alpha %f', (level, alpha, least, most) => {
  const error = traceError(ONE, 16, level, lavrentiev(alpha));
  expect(error).toBeGreaterThan(least);
  expect(error).toBeLessThan(most);
});

test.each([
  [ONE, 0.01, 0.002],
  [ONE, 0.1, 0.02],
  [TWO, 0, 1e-9],
  [TWO, 1e-5, 0.005],
  [TWO, 1e-3, 0.76],
])('spectral truncation: modes %j, noise %f', (trace, level, limit) => {
  expect(traceError(trace, 64, level)).toBeLessThan(limit);
});
