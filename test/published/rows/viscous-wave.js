import * as library from '../../../bindings/index.js';
import { lShapeErrors, noisyErrors } from '../viscous-wave-cases.js';

const row = (what, limit, errors) => ({
  source: 'Carasso',
  case: `${what}: relative rms error of the velocity`,
  published: null,
  limit,
  measure: () => errors()[1],
  note: 'The paper gives pictures only, so the images are our own.',
});

export default {
  title: 'Time-reversed viscous waves',
  rows: [
    row('Noisy images, uniform medium, modal method', 0.21, () =>
      noisyErrors(library, 'constant', 'modal'),
    ),
    row('Noisy images, varying medium, default method', 0.29, () =>
      noisyErrors(library, 'variable'),
    ),
    row('Noisy images, nonlinear medium, default method', 0.43, () =>
      noisyErrors(library, 'nonlinear'),
    ),
    row('L-shaped sheet, 300 eigenvectors', 0.11, () =>
      lShapeErrors(library, { name: 'eigenpairs', cutoff: 2000, timeSteps: 200 }),
    ),
  ],
};
