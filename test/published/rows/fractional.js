import { automaticError, halfDerivativeError, tableError } from '../wang-2025-errors.js';

const source = 'Wang, Qiu, Rui and Zhang (2025)';

const table = (example, order, name, published, limit) => ({
  source,
  case: `Example ${example}, order ${order}, noise 0.01, ${name} method: relative rms error`,
  published,
  limit,
  measure: () => tableError(example, order, 0.01, name),
  note: "The median of 25 draws against the paper's one, with a discrepancy target 16 times the printed one, which its tables need.",
});

const automatic = (example, order, limit) => ({
  source,
  case: `Example ${example}, order ${order}, noise 0.01, default method: relative rms error`,
  published: null,
  limit,
  measure: () => automaticError(example, order, 'spline'),
});

export default {
  title: 'Fractional derivatives',
  rows: [
    table(1, 0.7, 'forward', 0.2177, 0.209),
    table(1, 0.7, 'backward', 0.0638, 0.0801),
    table(1, 0.7, 'joint', 0.06, 0.0764),
    table(1, 0.7, 'sum', 0.1379, 0.1366),
    automatic(1, 0.7, 0.024),
    automatic(2, 0.7, 0.025),
    automatic(3, 0.7, 0.026),
    {
      source: 'Analytic solution',
      case: 'Riemann-Liouville half derivative of exp x, noise 0.01: relative rms error',
      published: null,
      limit: 0.003,
      measure: halfDerivativeError,
    },
  ],
};
