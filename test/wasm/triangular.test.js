import { expect, test } from 'vitest';
import { multiplyUpper as plain } from '../../bench/baselines/abel.js';
import { multiplyUpper } from '../../bindings/wasm/triangular.js';
import { maxError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

test('the triangular product equals its definition and its twin, at any size', () => {
  const random = createRandom(0);
  for (let trial = 0; trial < 40; trial++) {
    const [size, count] = [0, 1].map(() => Math.ceil(random.uniform(0, 70)));
    const data = random.array(size * size).map((v, k) => (k % size < Math.floor(k / size) ? 0 : v));
    const vectors = random.array(size * count);
    const expected = vectors.map((_, k) => {
      const i = k % size;
      const row = data.subarray(i * size, (i + 1) * size);
      return row.reduce((sum, weight, j) => sum + weight * vectors[k - i + j], 0);
    });
    for (const multiply of [multiplyUpper, plain]) {
      const result = vectors.slice();
      multiply({ rows: size, columns: size, data }, result);
      expect(maxError(result, expected)).toBeLessThan(1e-13);
    }
  }
});
