import { expect, test } from 'vitest';
import * as plain from '../../bench/baselines/dense.js';
import { haarTransform } from '../../bindings/regularize/haar-transform.js';
import { assembleCollocation } from '../../bindings/wasm/haar.js';
import { expectRefusal } from '../support/errors.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';

/** Haar function number k at cell i of n, from its definition. */
function wavelet(k, i, n) {
  if (k === 0) return n ** -0.5;
  const level = 2 ** Math.floor(Math.log2(k));
  const position = (i * level) / n - (k - level);
  return position < 0 || position >= 1 ? 0 : (position < 0.5 ? 1 : -1) * Math.sqrt(level / n);
}
const analyze = (values) =>
  values.map((_, k) =>
    values.reduce((sum, value, i) => sum + value * wavelet(k, i, values.length), 0),
  );

test('haarTransform gives the inner products with the Haar functions, and undoes itself', () => {
  forLengths(30, (length, random) => {
    const values = random.array(2 ** (length % 7));
    const coefficients = haarTransform({ values }).values;
    expect(maxError(coefficients, analyze(values))).toBeLessThan(1e-14);
    expect(
      maxError(haarTransform({ values: coefficients, inverse: true }).values, values),
    ).toBeLessThan(1e-14);
  });
});

test('haarTransform refuses what it cannot transform', () => {
  expectRefusal(() => haarTransform({ values: [1, 2, 3] }), /Pad it to 4/);
  expectRefusal(() => haarTransform({ values: [1, NaN] }), /values\[1\]/);
  expectRefusal(() => haarTransform({ values: [1.7e308, 1.7e308] }), /overflow/);
  expectRefusal(() => haarTransform({ values: [1], invers: true }), /inverse/);
});

test('assembly agrees with its twin, and with the transform of each row of cell integrals', () => {
  forLengths(40, (length, random) => {
    const [rows, cells] = [length + 1, 2 ** (length % 5)];
    const nodes = Array.from({ length: cells }, () => random.array(4 * rows));
    const quadrature = { rows, cells, weights: random.array(4), sample: (cell) => nodes[cell] };
    const { data } = assembleCollocation(quadrature, 'haar');
    const twin = plain.assembleHaar(quadrature, new Float64Array(rows * cells));
    expect(maxError(data, twin)).toBeLessThan(1e-14);
    const lastRow = (entries) => entries.filter((_, k) => k % rows === rows - 1);
    const integrals = lastRow(assembleCollocation(quadrature, 'cells').data);
    expect(maxError(lastRow(data), analyze(integrals))).toBeLessThan(1e-14);
  });
});
