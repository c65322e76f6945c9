import { collocationMatrix } from '../../build/lib/problems/cauchy/pauli/collocation.js';
import { readStrip } from '../../build/lib/problems/cauchy/pauli/problem.js';
import { stripModes } from '../../build/lib/problems/cauchy/pauli/strip.js';
import { createDense } from '../../build/lib/wasm/matrices.js';
import { assemblePauli } from '../baselines/pauli.js';

export default [
  {
    name: 'Haar assembly: 1024 points x 1024 cells, from the Pauli closed form with 5 modes',
    target: 2.3,
    prepare() {
      const n = 1024;
      const strip = readStrip({ width: 1, depth: 1, vectorPotential: [1, 1] });
      const modes = stripModes(strip, 5);
      const x = Float64Array.from({ length: n }, (_, i) => (i + 0.5) / n);
      const matrix = createDense(n, n);
      return {
        ours: () => collocationMatrix(strip, modes, x, matrix).data,
        baseline: () => assemblePauli(strip.bx.re, modes, x, matrix.data),
      };
    },
  },
];
