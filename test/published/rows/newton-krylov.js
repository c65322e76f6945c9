import { fom, gmres } from '../../../bindings/solvers/krylov/gmres.js';
import { newton } from '../../../bindings/solvers/newton/index.js';
import { bratu, convectedSquare, lossOfOrthogonality } from '../newton-krylov-cases.js';

const row = (description, limit, measure) => ({
  source: 'Carr (2024)',
  case: description,
  published: null,
  limit,
  measure,
});

const iterationsOf = ({ status, iterations }) => (status === 'converged' ? iterations : NaN);

export default {
  title: 'Newton and Krylov solvers',
  rows: [
    row("Bratu's problem, 99 nodes: Newton iterations", 5, () => iterationsOf(newton(bratu()))),
    row("Bratu's problem, 99 nodes: chord iterations", 19, () =>
      iterationsOf(newton({ ...bratu(), method: 'chord' })),
    ),
    row("Bratu's problem, 99,999 nodes: error of the middle value", 1e-7, () =>
      Math.abs(newton({ ...bratu(99_999), tolerance: 1e-12 }).x[49_999] - 0.640146696),
    ),
    row('atan x from 10, two-point search: iterations', 8, () =>
      iterationsOf(newton({ f: Math.atan, start: 10, lineSearch: 'two-point' })),
    ),
    row('Convection-diffusion, 32 × 32 nodes: GMRES steps', 91, () =>
      iterationsOf(gmres(convectedSquare())),
    ),
    row('Convection-diffusion, 32 × 32 nodes: FOM steps', 91, () =>
      iterationsOf(fom(convectedSquare())),
    ),
    row('Arnoldi, two passes at condition number 1e8: loss of orthogonality', 1e-13, () =>
      lossOfOrthogonality('twice'),
    ),
  ],
};
