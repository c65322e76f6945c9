import { expect, test } from 'vitest';
import { multiplyThin } from '../../bindings/wasm/multiply.js';
import { randomDense } from '../support/matrices.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';

test('the product of thin factors agrees with plain sums', () => {
  forLengths(60, (rows, random) => {
    const [columns, depth] = [20, 7].map((most) => Math.ceil(random.uniform(0, most)));
    const [a, b] = [randomDense(rows, depth, random), randomDense(columns, depth, random)];
    const expected = new Float64Array(rows * columns).map((_, entry) => {
      const [i, j] = [entry % rows, Math.floor(entry / rows)];
      let sum = 0;
      for (let k = 0; k < depth; k++) sum += a.data[k * rows + i] * b.data[k * columns + j];
      return sum;
    });
    expect(maxError(multiplyThin(a, b).data, expected)).toBeLessThan(1e-14);
  });
});
