import { SingularValueDecomposition } from 'ml-matrix';
import { assembleCollocation } from '../../build/lib/wasm/haar.js';
import { createDense } from '../../build/lib/wasm/matrices.js';
import { multiply } from '../../build/lib/wasm/multiply.js';
import { factorSvd } from '../../build/lib/wasm/svd.js';
import { randomDense, toMlMatrix } from '../../test/support/matrices.js';
import * as plain from '../baselines/dense.js';

export default [
  {
    name: 'Haar assembly: 1024 points x 1024 cells, from kernel values',
    target: 2.3,
    prepare(random) {
      const n = 1024;
      const nodes = Array.from({ length: n }, () => random.array(4 * n));
      const quadrature = {
        rows: n,
        cells: n,
        weights: random.array(4),
        sample: (cell) => nodes[cell],
      };
      const matrix = createDense(n, n);
      return {
        ours: () => assembleCollocation(quadrature, 'haar', matrix).data,
        baseline: () => plain.assembleHaar(quadrature, matrix.data),
      };
    },
  },
  {
    name: 'Matrix product: order 512',
    target: 4.5,
    prepare(random) {
      const [a, b] = [randomDense(512, 512, random), randomDense(512, 512, random)];
      return {
        ours: () => multiply(a, b).data,
        baseline: () => plain.multiply(512, a.data, b.data),
      };
    },
  },
  {
    name: 'SVD with both sets of vectors: order 512, against ml-matrix',
    group: 'peers',
    target: 5,
    prepare(random) {
      const a = randomDense(512, 512, random);
      const theirs = toMlMatrix(a);
      return {
        ours: () => factorSvd(a).values,
        baseline: () => new SingularValueDecomposition(theirs).diagonal,
      };
    },
  },
];
