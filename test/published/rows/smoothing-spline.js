import { cosineError } from '../knowles-renka-cases.js';
import { correlationCost, coverage, outlierCost, SIGNALS } from '../spline-cases.js';

const cosine = (count, noise, limit) => ({
  source: 'Knowles and Renka (2014)',
  case: `Slope of cos x, ${count} samples, noise ${noise}: largest error over largest slope`,
  published: null,
  limit,
  measure: () => cosineError('default', count, noise),
});

const analytic = (name, limit, measure) => ({
  source: 'Analytic solution',
  case: name,
  published: null,
  limit,
  measure,
});

export default {
  title: 'Derivatives by the default smoothing spline',
  rows: [
    cosine(100, 0.01, 0.14),
    cosine(100, 0.1, 1),
    cosine(10, 0.01, 0.24),
    analytic(
      'tanh front, 300 samples: share of points outside the 95% band',
      0.12,
      () => 1 - coverage(SIGNALS.front, 300, 0.05),
    ),
    analytic('1% of outliers at 30 sigma: error over that without them', 1.3, () =>
      outlierCost(SIGNALS.sine, 200),
    ),
    analytic('AR(1) noise of 0.8: error over that of the best bandwidth', 2, () =>
      correlationCost(SIGNALS.sine, 500),
    ),
  ],
};
