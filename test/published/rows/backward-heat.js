import {
  layeredError,
  paperSetUpError,
  platesError,
  twoSlabError,
} from '../backward-heat-cases.js';
import { collocationError, FIN, square } from '../backward-meshless-cases.js';

const XU = 'Xu, Deng and Wei (2025)';
const TUAN = 'Tuan et al.';
const IIJIMA = 'Iijima and Onishi';

const row = (source, description, published, limit, measure, note) => ({
  source,
  case: description,
  published,
  limit,
  measure,
  ...(note && { note }),
});

export default {
  title: 'Earlier temperatures',
  rows: [
    row(XU, 'Example 4.5, conjugate gradients: largest error', 0.0675, 0.075, () =>
      paperSetUpError({ name: 'conjugate-gradient', iterations: 4 }),
    ),
    row(
      XU,
      'Example 4.5, Landweber: largest error',
      0.0669,
      0.14,
      () => paperSetUpError({ name: 'landweber', discrepancy: 2 }),
      'The stopping rule that the paper states ends the iteration before its figure is reached.',
    ),
    row(XU, 'Example 4.4, noise 0.001, automatic Tikhonov: relative error', null, 0.085, () =>
      layeredError('A', 'tikhonov'),
    ),
    row(TUAN, 'Example 2, noise 0.0001, automatic cut-off: relative error', null, 0.009, () =>
      twoSlabError('roof', 1e-4),
    ),
    row(TUAN, 'Two plates, noise 0.01: relative error', null, 0.065, () => platesError(1e-2)),
    row(IIJIMA, 'Fin, collocation: largest error', 4.9e-3, 0.05, () => collocationError(FIN, 3)),
    row(IIJIMA, 'Square, l = 1, collocation: largest error', 1.6e-4, 1.5e-3, () =>
      collocationError(square(1), 4),
    ),
  ],
};
