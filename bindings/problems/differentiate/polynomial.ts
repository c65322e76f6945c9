// One least-squares polynomial for the whole record.
import { checkOptionalNumber } from '../../core/check.js';
import { countDistinct } from '../../core/series.js';
import { dot } from '../../core/vectors.js';
import {
  basisOf,
  evaluatePolynomial,
  fitPolynomial,
} from '../../regularize/orthogonal-polynomials.js';
import {
  type Estimate,
  excessMisfit,
  type Parameters,
  ROUNDING,
  type ScaledProblem,
} from './problem.js';

const HIGHEST_DEGREE = 100;

export function polynomial(problem: ScaledProblem, parameters: Parameters): Estimate {
  const { x, at, order, noise } = problem;
  const highest = Math.min(countDistinct(x) - 1, HIGHEST_DEGREE);
  const given = checkOptionalNumber('method.degree', parameters.degree, {
    integer: true,
    min: order,
    max: highest,
  });
  const degree = given ?? chooseDegree(problem, highest);
  const fit = fitPolynomial(problem, degree);
  const basisAt = basisOf(fit, order);
  return {
    value: evaluatePolynomial(fit, at),
    derivative: evaluatePolynomial(fit, at, order),
    // The coefficients of orthonormal polynomials have independent errors, of the size of the noise.
    derivativeError: at.map((point) => {
      const basis = basisAt(point);
      return noise * Math.sqrt(dot(basis, basis));
    }),
    fitted: evaluatePolynomial(fit, x),
    parameters: { degree },
    rule: given === undefined ? 'bic' : 'given',
    warnings: [],
  };
}

/** Schwarz's (1978) criterion, with a correction that keeps few samples from being interpolated. */
function chooseDegree(problem: ScaledProblem, highest: number): number {
  const { order, noise, isNoiseGiven } = problem;
  const m = problem.x.length;
  // Much higher degrees swing between the samples near the ends.
  const limit = Math.max(order, Math.min(highest, Math.ceil(3 * Math.sqrt(m))));
  const scores = fitPolynomial(problem, limit).squares.map((squares, degree) => {
    const cost = (degree + 1) * Math.log(m);
    if (isNoiseGiven) return squares / noise ** 2 + cost;
    const spare = Math.max(m - degree - 2, 0);
    const fit = m * Math.log(squares / m + ROUNDING ** 2) + excessMisfit(squares, m, noise);
    return fit + (cost * m) / spare;
  });
  return scores.indexOf(Math.min(...scores.slice(order)), order);
}
