import erfc from '@stdlib/math-base-special-erfc';
import { expect, test } from 'vitest';
import { fractionalDerivative } from '../../bindings/problems/fractional/index.js';
import { integrate, linearPieces } from '../../bindings/problems/fractional/quadrature.js';
import { invertSource } from '../../bindings/problems/fractional/source-inversion.js';
import { medianOfDraws, relativeError } from '../support/measures.js';
import { EXAMPLES, measure, x } from './wang-2025-cases.js';

const DRAWS = 25;
const h = 1 / 200;
const widths = new Float64Array(200).fill(h);
const integral = (values, order) => integrate(linearPieces(widths, values), order);

/** Each method's misfit, from the residuals of its forward and backward solutions. */
const MISFITS = {
  forward: (r1) => r1 * r1,
  backward: (_, r2) => r2 * r2,
  joint: (r1, r2) => (r1 * r1 + r2 * r2) / 2,
  sum: (r1, r2) => (r1 + r2) ** 2 / 2,
};

/** The paper's rule, with the target 16 times as large as printed, which its tables need. */
function halveAlpha(name, y, order, noise) {
  const rise = y.map((value) => value - y[0]);
  const raised = order === 1 ? rise : integral(rise, 1 - order);
  const target = 16 * { 0.3: 5e-5, 0.7: 5e-3, 1: 0.5 }[order] * noise ** 2;
  for (let alpha = 1; ; alpha /= 2) {
    const r = integral(invertSource(name, raised, alpha), 1).map((value, i) => value - raised[i]);
    const squares = r.map((value) => MISFITS[name](value, value - r[200]));
    if (integral(squares, 1)[200] <= target) return alpha;
  }
}

function medianError(example, order, noise, methodFor) {
  const { value, caputo } = EXAMPLES[example];
  const truth = x.map((at) => caputo(at, order));
  return medianOfDraws(DRAWS, (random) => {
    const y = measure(value, noise, random);
    return relativeError(
      fractionalDerivative({ x, y, order, method: methodFor(y) }).derivative,
      truth,
    );
  });
}

// Example, order, noise, and the errors of a reference implementation of each method.
const TABLES = [
  [1, 0.3, 0.001, 0.0115, 0.0136, 0.0066, 0.0086],
  [1, 0.3, 0.01, 0.0684, 0.0429, 0.0259, 0.0387],
  [1, 0.7, 0.001, 0.0491, 0.0371, 0.0321, 0.0309],
  [1, 0.7, 0.01, 0.1742, 0.0668, 0.0637, 0.1139],
  [1, 1, 0.001, 0.1294, 0.0392, 0.025, 0.1093],
  [1, 1, 0.01, 0.3914, 0.1292, 0.116, 0.282],
  [1, 1, 0.03, 0.5974, 0.2552, 0.2544, 0.4049],
  [2, 0.3, 0.01, 0.0362, 0.0294, 0.0298, 0.0349],
  [2, 0.7, 0.01, 0.0879, 0.0508, 0.0598, 0.0753],
  [2, 1, 0.01, 0.1282, 0.1027, 0.0628, 0.0583],
  [3, 0.3, 0.01, 0.0418, 0.0234, 0.0258, 0.0328],
  [3, 0.7, 0.01, 0.1278, 0.058, 0.0688, 0.0943],
  [3, 1, 0.01, 0.2204, 0.2204, 0.0748, 0.2534],
];

test.each(TABLES)(
  'the tables: example %i, order %f, noise %f',
  (example, order, noise, ...errors) => {
    Object.keys(MISFITS).forEach((name, k) => {
      const methodFor = (y) => ({
        name,
        alpha: halveAlpha(name, y, order, noise),
        endValues: [y[0], y[200]],
      });
      expect
        .soft(medianError(example, order, noise, methodFor), name)
        .toBeLessThan(1.2 * errors[k]);
    });
  },
);

test.each([
  [1, 'spline', [0.013, 0.024, 0.037]],
  [2, 'spline', [0.022, 0.025, 0.036]],
  [3, 'spline', [0.016, 0.026, 0.041]],
  [1, 'joint', [0.034, 0.08, 0.1]],
  [2, 'joint', [0.039, 0.075, 0.066]],
  [3, 'joint', [0.033, 0.082, 0.07]],
])('example %i with nothing tuned, by %s', (example, name, limits) => {
  [0.3, 0.7, 1].forEach((order, k) => {
    expect
      .soft(
        medianError(example, order, 0.01, () => name),
        `order ${order}`,
      )
      .toBeLessThan(limits[k]);
  });
});

test('order 1.5 of example 1', () => {
  expect(medianError(1, 1.5, 0.01, () => 'spline')).toBeLessThan(0.075);
});

test('the Riemann-Liouville half derivative of exp(x)', () => {
  const truth = x
    .slice(1)
    .map((at) => 1 / Math.sqrt(Math.PI * at) + Math.exp(at) * (1 - erfc(Math.sqrt(at))));
  const error = medianOfDraws(DRAWS, (random) => {
    const y = measure(Math.exp, 0.01, random);
    const { derivative } = fractionalDerivative({ x, y, order: 0.5, kind: 'riemann-liouville' });
    return relativeError(derivative.slice(1), truth);
  });
  expect(error).toBeLessThan(0.003);
});
