// Fractional integrals of interpolants. The cells' widths must add up to 1.
import gamma from '@stdlib/math-base-special-gamma';
import { extent } from '../../core/statistics.js';
import { convolveWithPower, type Piecewise } from '../../wasm/fractional.js';
import { powerAsExponentials } from './exponential-sum.js';

/** A rise this small, on values of size 1, may be rounding alone. */
const ROUNDING = 1e-12;

/** Straight lines between the values. */
export function linearPieces(widths: Float64Array, values: Float64Array): Piecewise {
  const falls = new Float64Array(widths.length);
  for (let i = 0; i < falls.length; i++) falls[i] = values[i] - values[i + 1];
  return { widths, coefficients: [values.subarray(1), falls] };
}

/**
 * The derivative of the cubics that have these values and slopes. Unlike straight lines between
 * the slopes it keeps each cell's rise, which an integral remembers long after a gap in the data.
 */
export function slopePieces(
  widths: Float64Array,
  values: Float64Array,
  slopes: Float64Array,
): Piecewise {
  const [level, linear] = linearPieces(widths, slopes).coefficients;
  const quadratic = new Float64Array(widths.length);
  for (let i = 0; i < widths.length; i++) {
    const missedRise = values[i + 1] - values[i] - (widths[i] * (slopes[i] + slopes[i + 1])) / 2;
    if (Math.abs(missedRise) < ROUNDING * (1 + Math.abs(values[i]))) continue;
    quadratic[i] = (-6 * missedRise) / widths[i];
    linear[i] -= quadratic[i];
  }
  return { widths, coefficients: [level, linear, quadratic] };
}

/** The Riemann-Liouville integral of an order above 0, from the first cell boundary to each. */
export function integrate(pieces: Piecewise, order: number): Float64Array {
  if (order > 1) return integrate(antiderivative(pieces), order - 1);
  if (order === 1) return runningIntegral(pieces);
  const { slowest, weights } = powerAsExponentials(order, extent(pieces.widths)[0]);
  const scale = gamma(order + 1);
  const farField = { slowest, weights: weights.map((weight) => weight * scale) };
  const integral = convolveWithPower(pieces, order, farField);
  for (let i = 0; i < integral.length; i++) integral[i] /= scale;
  return integral;
}

function runningIntegral({ widths, coefficients }: Piecewise): Float64Array {
  const sums = new Float64Array(widths.length + 1);
  for (let i = 0; i < widths.length; i++) {
    let mean = 0;
    for (let j = 0; j < coefficients.length; j++) mean += coefficients[j][i] / (j + 1);
    sums[i + 1] = sums[i] + widths[i] * mean;
  }
  return sums;
}

function antiderivative(pieces: Piecewise): Piecewise {
  const { widths, coefficients } = pieces;
  const raised = coefficients.map((row, j) => row.map((own, i) => (-own * widths[i]) / (j + 1)));
  return { widths, coefficients: [runningIntegral(pieces).subarray(1), ...raised] };
}
