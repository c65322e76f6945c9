import { expect, test } from 'vitest';
import { transposeNinePoint, withGridSystem } from '../../bindings/wasm/grid-system.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';

function forEachCoupling(lines, rows, visit) {
  for (let node = 0; node < lines * rows; node++) {
    for (let slot = 0; slot < 9; slot++) {
      const line = Math.floor(node / rows) + Math.floor(slot / 3) - 1;
      const row = (node % rows) + (slot % 3) - 1;
      if (line >= 0 && line < lines && row >= 0 && row < rows) visit(node, line * rows + row, slot);
    }
  }
}

test('products, transposes and solves agree with plain loops', () => {
  forLengths(30, (length, random) => {
    const [lines, rows] = [0, 1].map(() => Math.floor(random.uniform(2, 7)));
    const nodes = lines * rows;
    const matrix = new Float64Array(9 * nodes);
    forEachCoupling(lines, rows, (node, other, slot) => {
      matrix[9 * node + slot] = random.uniform(-1, 1) + (node === other ? 10 : 0);
    });
    const isFixed = Uint8Array.from({ length: nodes }, () => random.uniform() < 0.2);
    withGridSystem(rows, isFixed, (system) => {
      const [x, out] = [system.block(length + 1), system.block(length + 1)];
      const { stride } = x;
      const values = random.array(nodes * stride);
      const [negated, transposed] = [new Float64Array(values.length), new Float64Array(nodes)];
      forEachCoupling(lines, rows, (node, other, slot) => {
        const entry = matrix[9 * node + slot];
        transposed[other] += entry * values[node];
        for (let c = 0; c < stride; c++)
          negated[node * stride + c] -= entry * values[other * stride + c];
      });
      system.view(x).set(values);
      system.subtract(out, matrix, x);
      expect(maxError(system.view(out), negated)).toBeLessThan(1e-13);
      const product = system.times(transposeNinePoint(matrix, rows), values.subarray(0, nodes));
      expect(maxError(product, transposed)).toBeLessThan(1e-13);

      system
        .view(out)
        .set(negated.map((v, k) => (isFixed[Math.floor(k / stride)] ? values[k] : -v)));
      expect(system.factor(matrix)).toBe(true);
      system.solve(out);
      expect(maxError(system.view(out), values)).toBeLessThan(1e-13);
    });
  });
});
