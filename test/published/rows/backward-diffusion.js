import { backwardDiffusion } from '../../../bindings/index.js';
import { meyerError, zhangError, zhangPlateError } from '../backward-diffusion-cases.js';

const meyer = (example, shape, noise, limit) => ({
  source: 'Karimi, Moradlou and Hajipour',
  case: `Example ${example}, ${shape}, noise ${noise}, default method: relative rms error`,
  published: 'of order 0.01',
  limit,
  measure: () => meyerError(backwardDiffusion, example, noise),
});

const zhang = (what, limit, measure) => ({
  source: 'Zhang and Zhang (2015)',
  case: `${what}, noise 0.1%, default method: relative rms error`,
  published: null,
  limit,
  measure,
  note: "The paper's own errors are for one mode, with data from its own series, so they do not compare.",
});

export default {
  title: 'Backward diffusion',
  rows: [
    meyer(2, 'a cusp', 0.01, 0.055),
    meyer(3, 'a box', 0.001, 0.035),
    meyer(4, 'a Gaussian in two dimensions', 0.001, 0.0045),
    zhang('Diffusivity x t + 1, back from 0.1', 0.05, () =>
      zhangError(backwardDiffusion, 0.1, 1e-3),
    ),
    zhang('Diffusivity x t + 1, back from 0.5', 0.3, () =>
      zhangError(backwardDiffusion, 0.5, 1e-3),
    ),
    zhang('A plate, back from 0.1', 0.085, () => zhangPlateError(backwardDiffusion)),
  ],
};
