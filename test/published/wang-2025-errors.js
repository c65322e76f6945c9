// Median errors of fractionalDerivative on the examples of Wang, Qiu, Rui and Zhang (2025).
import erfc from '@stdlib/math-base-special-erfc';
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

export const PAPER_METHODS = Object.keys(MISFITS);

/** One entry of the paper's tables, with its own rule for alpha. */
export const tableError = (example, order, noise, name) =>
  medianError(example, order, noise, (y) => ({
    name,
    alpha: halveAlpha(name, y, order, noise),
    endValues: [y[0], y[200]],
  }));

/** With noise of 0.01 and nothing tuned. */
export const automaticError = (example, order, name) =>
  medianError(example, order, 0.01, () => name);

/** The Riemann-Liouville half derivative of exp x, past its singularity at 0. */
export function halfDerivativeError() {
  const truth = x
    .slice(1)
    .map((at) => 1 / Math.sqrt(Math.PI * at) + Math.exp(at) * (1 - erfc(Math.sqrt(at))));
  return medianOfDraws(DRAWS, (random) => {
    const y = measure(Math.exp, 0.01, random);
    const { derivative } = fractionalDerivative({ x, y, order: 0.5, kind: 'riemann-liouville' });
    return relativeError(derivative.slice(1), truth);
  });
}
