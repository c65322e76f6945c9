import { cornerError, cosineError, scatteredError } from '../knowles-renka-cases.js';

const source = 'Knowles and Renka (2014)';
const ONE_DRAW = 'The published figure is one draw of noise; ours is the median of 25.';

const cosine = (row, published, limit, note = ONE_DRAW) => ({
  source,
  case: `Slope of cos x, 100 samples, noise 0.01, ${row}: largest error over largest slope`,
  published,
  limit,
  measure: () => cosineError(row, 100, 0.01),
  note,
});

export default {
  title: 'Derivatives of noisy data',
  rows: [
    cosine('degree 2', 0.0287, 0.05),
    cosine('Tikhonov 2', 0.0186, 0.055),
    cosine(
      'cubic spline',
      0.106,
      0.4,
      `${ONE_DRAW} We do not reproduce it: the spline's zero curvature at the ends biases the slope there.`,
    ),
    cosine('mollifier', 0.106, 0.1),
    cosine('Knowles-Wallace', 0.167, 0.25),
    {
      source: 'Analytic solution',
      case: 'Slope of sin 2πx, 200 random x, noise 0.02, default method: relative rms error',
      published: null,
      limit: 0.032,
      measure: () => scatteredError('spline'),
    },
    {
      source: 'Analytic solution',
      case: 'Slope of abs(x − 0.5), 100 samples, noise 0.01, total variation: mean absolute error',
      published: null,
      limit: 0.05,
      measure: () => cornerError('total-variation'),
    },
  ],
};
