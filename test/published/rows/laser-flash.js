import { automaticIntegralError, exactIntegralError, fitError } from '../carr-wood-cases.js';

const source = 'Carr and Wood';
const exact = (unknown, what, published) => ({
  source,
  case: `Rear-surface integral, exact curve, ${what}: error in %`,
  published,
  limit: 0.01,
  measure: () => exactIntegralError(unknown),
  note: 'The published error is that of their finite-volume curve; our curve is analytic.',
});
const fit = (biot, drift, limit) => ({
  source: 'Analytic solution',
  case: `Fit, noise 0.02 K, Biot number ${biot}, drift ${drift} K/s: median error in %`,
  published: null,
  limit,
  measure: () => fitError(biot, drift),
});

export default {
  title: 'Laser flash',
  rows: [
    exact('alpha', 'one layer', 2.008e-4),
    exact('alpha1', 'first of two layers', 1.8065e-4),
    exact('alpha2', 'second of two layers', 2.3421e-4),
    {
      source,
      case: 'Rear-surface integral, noise 0.02 K, automatic cut: median error in %',
      published: null,
      limit: 0.45,
      measure: () => automaticIntegralError('alpha', 500),
    },
    fit(0, 0, 0.5),
    fit(0.1, 0, 0.5),
    fit(0.1, 0.5, 0.8),
  ],
};
