import { arnoldi } from '../../bindings/solvers/krylov/arnoldi.js';
import { convectionDiffusion } from '../support/matrices.js';
import { linspace, maxAbs } from '../support/measures.js';

export const filled = (n, value) => new Float64Array(n).fill(value);

export const secondDifference = (n) => ({
  lower: filled(n, -1),
  diagonal: filled(n, 2),
  upper: filled(n, -1),
});

/** Bratu's problem -u'' = strength exp u on n inner nodes, as options of `newton`. */
export function bratu(n = 99, strength = 3) {
  const source = strength / (n + 1) ** 2;
  return {
    f: (u) =>
      u.map(
        (value, i) =>
          2 * value -
          (i > 0 ? u[i - 1] : 0) -
          (i < n - 1 ? u[i + 1] : 0) -
          source * Math.exp(value),
      ),
    jacobian: (u) => ({
      ...secondDifference(n),
      diagonal: u.map((value) => 2 - source * Math.exp(value)),
    }),
    start: filled(n, 0),
    tolerance: 1e-9,
  };
}

/** Convection and diffusion on 32 by 32 nodes, as options of `gmres` and `fom`. */
export const convectedSquare = () => ({
  matrix: convectionDiffusion(32),
  rhs: filled(1024, 1),
  tolerance: 1e-8,
  restart: Infinity,
});

/** The largest entry of QᵀQ - I after 60 Arnoldi steps at the condition number 1e8. */
export function lossOfOrthogonality(orthogonalization) {
  const matrix = { offsets: [0], bands: [linspace(0, 8, 100).map((power) => 10 ** power)] };
  const { basis } = arnoldi({ matrix, start: filled(100, 1), steps: 60, orthogonalization });
  if (basis.length !== 61) throw new Error(`Arnoldi stopped at ${basis.length} vectors`);
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return maxAbs(basis.flatMap((a) => basis.map((b) => dot(a, b) - (a === b ? 1 : 0))));
}
