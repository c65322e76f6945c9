// Least squares in the polynomials that are orthonormal on the samples (Forsythe, 1957):
// norms[k] p_k(x) = (x - centres[k - 1]) p_(k-1)(x) - norms[k - 1] p_(k-2)(x).
import { dot } from '../core/vectors.js';
import type { SortedSeries } from '../core/series.js';

/** A polynomial, as coefficients of the orthonormal ones that the recurrence defines. */
export interface Polynomial {
  centres: number[];
  norms: number[];
  coefficients: number[];
}

/** The first k + 1 coefficients are the fit of degree k, which leaves `squares[k]`. */
interface PolynomialFit extends Polynomial {
  squares: number[];
}

/** Fits in O(samples × degree). The degree must be below the number of different x. */
export function fitPolynomial({ x, y, weights }: SortedSeries, degree: number): PolynomialFit {
  const fit: PolynomialFit = { centres: [], norms: [], coefficients: [], squares: [] };
  // The residual and both polynomials carry the weights.
  const residual = weights ? y.map((value, i) => value * weights[i]) : y.slice();
  let current = weights ? weights.slice() : new Float64Array(x.length).fill(1);
  let previous = new Float64Array(x.length);
  for (let k = 0; k <= degree; k++) {
    let [square, moment, product] = [0, 0, 0];
    for (let i = 0; i < x.length; i++) {
      square += current[i] * current[i];
      moment += current[i] * current[i] * x[i];
      product += current[i] * residual[i];
    }
    const norm = Math.sqrt(square);
    const centre = moment / square;
    const coefficient = product / norm;
    let left = 0;
    for (let i = 0; i < x.length; i++) {
      current[i] /= norm;
      residual[i] -= coefficient * current[i];
      left += residual[i] * residual[i];
      previous[i] = (x[i] - centre) * current[i] - norm * previous[i];
    }
    [current, previous] = [previous, current];
    fit.centres.push(centre);
    fit.norms.push(norm);
    fit.coefficients.push(coefficient);
    fit.squares.push(left);
  }
  return fit;
}

/** A function that gives a derivative of each orthonormal polynomial, in an array that it reuses. */
export function basisOf(polynomial: Polynomial, order: number): (x: number) => Float64Array {
  const { centres, norms, coefficients } = polynomial;
  const rows = Array.from({ length: order + 1 }, () => new Float64Array(coefficients.length));
  rows[0][0] = 1 / norms[0];
  return (x) => {
    for (let r = 0; r <= order; r++) {
      const row = rows[r];
      for (let k = 1; k < row.length; k++) {
        let sum = (x - centres[k - 1]) * row[k - 1];
        if (k > 1) sum -= norms[k - 1] * row[k - 2];
        if (r > 0) sum += r * rows[r - 1][k - 1];
        row[k] = sum / norms[k];
      }
    }
    return rows[order];
  };
}

/** The polynomial, or one of its derivatives, at many points. */
export function evaluatePolynomial(
  polynomial: Polynomial,
  at: Float64Array,
  order = 0,
): Float64Array {
  const basisAt = basisOf(polynomial, order);
  return at.map((x) => dot(basisAt(x), polynomial.coefficients));
}
