import { expect, test } from 'vitest';
import { fourierTransform } from '../../bindings/wasm/fft.js';
import { transformField, transformLine, wavenumbers } from '../../bindings/wasm/transforms.js';
import { maxError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const { cos, sin, PI } = Math;
const WAVES = {
  'cosine-cells': (w, j) => cos(w * (j + 0.5)),
  'cosine-nodes': (w, j) => cos(w * j),
  'sine-cells': (w, j) => sin(w * (j + 0.5)),
  'sine-interior': (w, j) => sin(w * (j + 1)),
  periodic: (w, j, upper) => cos(w * j) + (upper ? -1 : 1) * sin(w * j),
};
const LENGTHS = [2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17, 31, 32, 33, 97, 128, 130];

function bySums(values, basis) {
  const n = values.length;
  const weight = (j) => (basis === 'cosine-nodes' && j % (n - 1) === 0 ? 0.5 : 1);
  return wavenumbers(basis, n, 1).map((w, k) => {
    let [product, squares] = [0, 0];
    for (let j = 0; j < n; j++) {
      const wave = WAVES[basis](w, j, 2 * k > n);
      product += weight(j) * wave * values[j];
      squares += weight(j) * wave * wave;
    }
    return product / Math.sqrt(squares);
  });
}

test.each(Object.keys(WAVES))('%s equals its sums, and inverts', (basis) => {
  for (const n of LENGTHS) {
    const values = createRandom(n).array(n);
    const modes = transformLine(values, basis);
    expect(maxError(modes, bySums(values, basis))).toBeLessThan(1e-12);
    expect(maxError(transformLine(modes, basis, true), values)).toBeLessThan(1e-13);
  }
});

test.each([
  [23, 37, 'cosine-cells', 'sine-interior'],
  [32, 16, 'periodic', 'sine-cells'],
  [3, 21, 'cosine-nodes', 'periodic'],
])('a %i by %i field is transformed by rows, then by columns', (width, height, x, y) => {
  const data = createRandom(width).array(width * height);
  const rows = Array.from({ length: height }, (_, j) =>
    bySums(data.subarray(j * width, (j + 1) * width), x),
  );
  const column = (i) => rows.map((row) => row[i]);
  const columns = Array.from({ length: width }, (_, i) => bySums(column(i), y));
  const expected = data.map((_, k) => columns[k % width][Math.floor(k / width)]);
  const modes = transformField({ data, width, height }, { x, y });
  expect(maxError(modes.data, expected)).toBeLessThan(1e-12);
  expect(maxError(transformField(modes, { x, y }, true).data, data)).toBeLessThan(1e-13);
});

test('the complex transform takes any length', () => {
  for (const n of [1, ...LENGTHS]) {
    const random = createRandom(n);
    const [a, b] = [random.array(n), random.array(n)];
    const sums = (term) =>
      a.map((_, k) => a.reduce((sum, _, j) => sum + term(j, (-2 * PI * j * k) / n), 0));
    const [re, im] = [a.slice(), b.slice()];
    fourierTransform(re, im);
    const real = sums((j, angle) => a[j] * cos(angle) - b[j] * sin(angle));
    const imaginary = sums((j, angle) => a[j] * sin(angle) + b[j] * cos(angle));
    expect(Math.max(maxError(re, real), maxError(im, imaginary))).toBeLessThan(1e-11);
    fourierTransform(re, im, true);
    expect(Math.max(maxError(re, a), maxError(im, b))).toBeLessThan(1e-13);
  }
});

test('a long line of prime length keeps its accuracy', () => {
  const n = 30011;
  const wave = new Float64Array(n).map((_, j) => cos((7 * PI * (j + 0.5)) / n));
  const expected = new Float64Array(n).fill(Math.sqrt(n / 2), 7, 8);
  expect(maxError(transformLine(wave, 'cosine-cells'), expected)).toBeLessThan(1e-11);
});
