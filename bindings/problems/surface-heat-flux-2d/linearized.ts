// The least-squares problem about one trial, in diagonal form for the filters and their rules.
import { dot } from '../../core/vectors.js';
import { filteredSolution, type Spectrum } from '../../regularize/spectral/index.js';
import type { Roughness } from '../../regularize/spline-patch.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply, multiplyTransposed, multiplyVector } from '../../wasm/multiply.js';
import { factorSvd } from '../../wasm/svd.js';

/** Eigenvalues below this share of the largest are rounding. */
const NEGLIGIBLE = 1e-14;

/** Changes of the vertices whose effects on the readings are orthogonal. */
export interface Directions {
  /** Columns. Under a penalty each has a roughness of 1, and otherwise a length of 1. */
  vectors: DenseMatrix;
  /** The size of each one's effect, in falling order. */
  values: Float64Array;
  /** The constant, which no penalty holds, scaled to an effect of 1. */
  free?: Float64Array;
}

function eigenDirections(gram: DenseMatrix): Directions {
  const { v, values } = factorSvd(gram);
  const kept = values.filter((value) => value > NEGLIGIBLE * values[0]);
  const data = v.data.subarray(0, kept.length * v.rows);
  return { vectors: { ...v, columns: kept.length, data }, values: kept.map(Math.sqrt) };
}

/** The eigenvectors of J'J or, under a penalty, those relative to it. */
export function directionsOf(gram: DenseMatrix, roughness?: Roughness): Directions {
  if (!roughness) return eigenDirections(gram);
  const { waves, diagonal } = roughness;
  const last = waves.columns - 1;
  const constant = columnOf(waves, last);
  const size = Math.sqrt(dot(constant, multiplyVector(gram, constant)));
  const free = constant.map((value) => value / size);
  const overlaps = multiplyTransposed(waves, multiplyVector(gram, free));
  const basis = createDense(waves.rows, last);
  for (let j = 0; j < last; j++) {
    const unit = 1 / Math.sqrt(diagonal[j]);
    columnOf(basis, j).set(
      columnOf(waves, j).map((value, i) => unit * (value - overlaps[j] * free[i])),
    );
  }
  const inner = eigenDirections(multiply(basis, multiply(gram, basis), { transposeA: true }));
  return { vectors: multiply(basis, inner.vectors), values: inner.values, free };
}

/** A trial as the linear problem sees it. */
export interface Standing {
  /** The vertices less the start. */
  offset: Float64Array;
  /** J'J times that, the misfit's gradient, and the sum of the squared residuals. */
  image: Float64Array;
  gradient: Float64Array;
  squares: number;
  count: number;
}

/** The data of the problem J next = J offset - residuals. */
export function spectrumOf({ vectors, values, free }: Directions, standing: Standing): Spectrum {
  const { image, gradient, squares, count } = standing;
  const over = (vector: Float64Array): Float64Array =>
    multiplyTransposed(vectors, vector).map((value, i) => value / values[i]);
  const removable = over(gradient);
  const coefficients = over(image).map((value, i) => value - removable[i]);
  const remainder = squares - dot(removable, removable) - (free ? dot(free, gradient) ** 2 : 0);
  return { values, coefficients, remainder: Math.max(remainder, 0), count: count - (free ? 1 : 0) };
}

/** The offset that solves the linear problem under a filter. */
export function solveFiltered(
  directions: Directions,
  standing: Standing,
  filter: 'tikhonov' | 'truncation',
  parameter: number,
): Float64Array {
  const { vectors, free } = directions;
  const spectrum = spectrumOf(directions, standing);
  const offset = multiplyVector(vectors, filteredSolution(spectrum, filter, parameter));
  if (!free) return offset;
  const level = dot(free, standing.image) - dot(free, standing.gradient);
  return offset.map((value, i) => value + level * free[i]);
}
