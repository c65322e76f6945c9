// Weighted sums of a history's derivatives, with the time counted in samples.
import { evenSamples } from '../../core/sampling.js';
import { dot } from '../../core/vectors.js';
import {
  basisOf,
  fitPolynomial,
  type Polynomial,
} from '../../regularize/orthogonal-polynomials.js';
import { convolveValid } from '../../wasm/convolution.js';

/** The sum over i of `factors[i]` times the i-th derivative, at each sample. */
export type DerivativeSum = (factors: number[]) => Float64Array;

/** From least-squares polynomials over `half` samples to each side. The ends share a window each. */
export function polynomialSum(values: Float64Array, degree: number, half: number): DerivativeSum {
  const count = values.length;
  const x = evenSamples(-1, 1 / half, 2 * half + 1);
  const [first, last] = [0, count - x.length].map((start) =>
    fitPolynomial({ x, y: values.subarray(start, start + x.length) }, degree),
  );
  const basisAt = basisOf(first, 0);
  return (factors) => {
    const operator = operatorOn(
      first,
      factors.map((factor, order) => factor / half ** order),
    );
    const atCentre = operator(0);
    const weights = x.map((z) => dot(basisAt(z), atCentre)).reverse();
    const sum = new Float64Array(count);
    convolveValid(values, weights, sum.subarray(half, count - half));
    for (let i = 0; i < half; i++) {
      sum[i] = dot(operator(x[i]), first.coefficients);
      sum[count - 1 - i] = dot(operator(-x[i]), last.coefficients);
    }
    return sum;
  };
}

/** The weighted sum of the derivatives of each orthonormal polynomial, at a point. */
function operatorOn(polynomial: Polynomial, factors: number[]): (x: number) => Float64Array {
  const bases = factors.map((_, order) => basisOf(polynomial, order));
  return (x) => {
    const sum = new Float64Array(polynomial.coefficients.length);
    for (let order = 0; order < factors.length; order++) {
      const basis = bases[order](x);
      for (let k = 0; k < sum.length; k++) sum[k] += factors[order] * basis[k];
    }
    return sum;
  };
}

/**
 * From plain differences, that of order i over `spacings[i - 1]` samples. One that would leave the
 * record is moved inside it, and one whose centre falls between samples is the mean of two.
 */
export function differenceSum(
  values: Float64Array,
  spacings: number[],
  kind: 'central' | 'forward',
): DerivativeSum {
  const derivatives = spacings.map((spacing, k) => {
    const order = k + 1;
    const table = values.slice();
    for (let pass = 1; pass <= order; pass++) {
      for (let i = 0; i < table.length - pass * spacing; i++) {
        table[i] = (table[i + spacing] - table[i]) / spacing;
      }
    }
    const last = values.length - 1 - order * spacing;
    const from = (i: number): number => table[Math.min(Math.max(i, 0), last)];
    const lead = kind === 'central' ? (order * spacing) / 2 : 0;
    return values.map((_, i) => (from(Math.floor(i - lead)) + from(Math.ceil(i - lead))) / 2);
  });
  return (factors) =>
    values.map((value, i) =>
      derivatives.reduce((sum, slopes, k) => sum + factors[k + 1] * slopes[i], factors[0] * value),
    );
}
