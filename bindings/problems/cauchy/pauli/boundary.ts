// The modes of the measured boundary value.
import type { Complex } from '../../../core/complex.js';
import { gaussPoints } from '../../../solvers/gauss-rule.js';
import { columnOf, createDense, type DenseMatrix } from '../../../wasm/matrices.js';
import { multiplyTransposed } from '../../../wasm/multiply.js';
import {
  type Basis,
  countModes,
  factorBasis,
  factorColumns,
  fitModes,
  MOST_MODES,
  project,
  SIGNIFICANCE,
  workingNoise,
} from './fit.js';
import type { Edge, Problem } from './problem.js';
import { dualBasis, mapParts, type Strip, synthesize, toList } from './strip.js';

interface BoundaryFit {
  noise: number;
  /** The most coefficients that it returns. */
  most: number;
  /** The modes that stand out of the noise, or the first `least` if those are more. */
  coefficients(least: number): Complex[];
}

/** Polynomials must leave less than this share of the scatter that the modes leave. */
const CLEARLY_BETTER = 0.8;
const MOST_POLYNOMIALS = 24;

/**
 * A value that is curved at a wall has a long tail of modes, which the flux magnifies. Polynomials
 * then fit it better, and their modes are taken instead.
 */
export function fitBoundary({ strip, value }: Problem, givenCount?: number): BoundaryFit {
  if (!value) return { noise: 0, most: 0, coefficients: () => [] };
  const byModes = fitWith(factorBasis(strip, value, givenCount), value);
  const terms = Math.min(value.informative >> 1, MOST_POLYNOMIALS);
  const byPolynomials = fitWith(factorColumns(polynomials(strip, value.x, terms)), value);
  if (!(byPolynomials.scatter < CLEARLY_BETTER * byModes.scatter)) return byModes;

  const x = gaussPoints(MOST_MODES).map((share) => share * strip.width);
  const duals = dualBasis(strip, x, MOST_MODES);
  const smooth = synthesize(polynomials(strip, x, terms), byPolynomials.coefficients(1));
  const modes = toList(mapParts(smooth, (part) => multiplyTransposed(duals, part)));
  return { noise: byPolynomials.noise, most: MOST_MODES, coefficients: () => modes };
}

function fitWith(basis: Basis, value: Edge): BoundaryFit & { scatter: number } {
  const projection = project(basis, value.values);
  const noise = workingNoise(value, projection);
  const significant = countModes(projection, () => SIGNIFICANCE * noise);
  const most = basis.q.columns;
  const coefficients = (least: number): Complex[] =>
    fitModes(basis, projection, Math.min(Math.max(significant, least), most));
  return { noise, most, coefficients, scatter: projection.scatter };
}

/** Chebyshev's polynomials times a parabola that vanishes at the walls. */
function polynomials({ width }: Strip, x: Float64Array, count: number): DenseMatrix {
  const basis = createDense(x.length, count);
  const angles = x.map((point) => Math.acos(Math.max(-1, Math.min((2 * point) / width - 1, 1))));
  for (let k = 0; k < count; k++) {
    columnOf(basis, k).set(angles.map((angle) => Math.sin(angle) ** 2 * Math.cos(k * angle)));
  }
  return basis;
}
