import { EigenvalueDecomposition, LuDecomposition, QrDecomposition } from 'ml-matrix';
import { gmres } from '../../build/lib/solvers/krylov/gmres.js';
import { hessenbergEigenvalues } from '../../build/lib/wasm/hessenberg.js';
import { solveLu } from '../../build/lib/wasm/lu.js';
import { solveLeastSquares } from '../../build/lib/wasm/qr.js';
import {
  bandsToCsr,
  convectionDiffusion,
  randomDense,
  randomHessenberg,
  toMlMatrix,
} from '../../test/support/matrices.js';
import * as plain from '../baselines/gmres.js';

const krylov = (side, format, convert) => ({
  name: `GMRES(50): convection-diffusion, ${side} x ${side} nodes, ${format}`,
  target: 1.5,
  tolerance: 1e-6,
  prepare() {
    const matrix = convert(convectionDiffusion(side));
    const rhs = new Float64Array(side * side).fill(1);
    const problem = { matrix, rhs, restart: 50, tolerance: 1e-8 };
    return { ours: () => gmres(problem).x, baseline: () => plain.gmres(problem) };
  },
});

const dense = (name, rows, columns, solve, Decomposition) => ({
  name: `${name}: ${rows} x ${columns}, against ml-matrix`,
  group: 'peers',
  target: 2,
  prepare(random) {
    const [a, b] = [randomDense(rows, columns, random), randomDense(rows, 1, random)];
    const [theirA, theirB] = [a, b].map(toMlMatrix);
    return {
      ours: () => solve(a, b.data),
      baseline: () => new Decomposition(theirA).solve(theirB).to1DArray(),
    };
  },
});

export default [
  krylov(32, 'diagonals', (bands) => bands),
  krylov(100, 'sparse rows', bandsToCsr),
  dense('LU solve', 400, 400, solveLu, LuDecomposition),
  dense('QR least squares', 600, 200, solveLeastSquares, QrDecomposition),
  {
    name: 'Hessenberg eigenvalues: order 100, against ml-matrix (which always adds the vectors)',
    group: 'peers',
    target: 2,
    tolerance: 1e-6,
    prepare(random) {
      const h = randomHessenberg(100, random);
      const theirs = toMlMatrix(h);
      return {
        ours: () => hessenbergEigenvalues(h).real,
        baseline: () =>
          Float64Array.from(new EigenvalueDecomposition(theirs).realEigenvalues).sort(),
      };
    },
  },
];
