// Least squares in the leading modes. One QR factorization serves every number of them.
import type { Complex } from '../../../core/complex.js';
import { dot } from '../../../core/vectors.js';
import type { ComplexArray } from '../../../wasm/hessenberg.js';
import { type DenseMatrix, leadingBlock } from '../../../wasm/matrices.js';
import { multiplyTransposed } from '../../../wasm/multiply.js';
import { columnNorms, factorQr, solveUpper } from '../../../wasm/qr.js';
import type { Edge } from './problem.js';
import { mapParts, modulus, sineBasis, type Strip, synthesize, toList } from './strip.js';

/** The orthonormal columns that the samples of an edge can tell apart, and their triangle. */
export interface Basis {
  q: DenseMatrix;
  r: DenseMatrix;
}

export interface Projection {
  /** The coefficients on the orthonormal columns. */
  parts: ComplexArray;
  /** The standard deviation that the remainder suggests; not below rounding error. */
  scatter: number;
}

/** A source that does not vanish at the walls converges slowly, and takes all of these. */
export const MOST_MODES = 256;
const USUAL_MODES = 24;
/** Mode k is damped below rounding error once k exceeds this times width / depth. */
const VISIBLE_MODES = 12;
const INDEPENDENCE = 1e-7;
export const ROUNDING_FLOOR = 1e-14;
/** A mode stands out at this many standard deviations. */
export const SIGNIFICANCE = 5;
const MISSES = 3;

export const norm = ({ real, imaginary }: ComplexArray): number =>
  Math.sqrt(dot(real, real) + dot(imaginary, imaginary));

export const subtract = (a: ComplexArray, b: ComplexArray): ComplexArray =>
  mapParts(a, (part, key) => part.map((entry, i) => entry - b[key][i]));

/** Enough modes to leave only noise, with half of the samples to spare; `least` if that is more. */
export function factorBasis(strip: Strip, edge: Edge, least = 1): Basis {
  const visible = Math.ceil((VISIBLE_MODES * strip.width) / strip.depth - 1e-6);
  const usual = Math.min(edge.informative >> 1, Math.max(USUAL_MODES, visible), MOST_MODES);
  const count = Math.min(Math.max(usual, least), edge.informative);
  return factorColumns(sineBasis(strip, edge.x, count));
}

/** Keeps the columns before the first that depends on the others. */
export function factorColumns(matrix: DenseMatrix): Basis {
  const count = matrix.columns;
  const { q, r } = factorQr(matrix);
  const dependent = columnNorms(r).findIndex(
    (size, k) => !(Math.abs(r.data[k * count + k]) > INDEPENDENCE * size),
  );
  const columns = dependent < 0 ? count : dependent;
  return { q: { ...q, columns }, r };
}

export function project({ q }: Basis, values: ComplexArray): Projection {
  const parts = mapParts(values, (part) => multiplyTransposed(q, part));
  const remainder = norm(subtract(values, synthesize(q, toList(parts))));
  const scatter = remainder / Math.sqrt(Math.max(q.rows - q.columns, 1));
  return { parts, scatter: Math.max(scatter, ROUNDING_FLOOR * norm(values)) };
}

/** The coefficients of the best fit by `count` modes. */
export function fitModes(basis: Basis, { parts }: Projection, count: number): Complex[] {
  const triangle = leadingBlock(basis.r, count);
  return toList(mapParts(parts, (part) => solveUpper(triangle, part.subarray(0, count))));
}

/** The last mode above its threshold before three misses in a row, counted from the strongest. */
export function countModes({ parts }: Projection, threshold: (k: number) => number): number {
  const sizes = toList(parts).map(modulus);
  const strongest = sizes.indexOf(Math.max(...sizes));
  let count = sizes[strongest] > threshold(strongest) ? strongest + 1 : 0;
  for (let k = count; k < Math.min(count + MISSES, sizes.length); k++) {
    if (sizes[k] > threshold(k)) count = k + 1;
  }
  return Math.max(count, 1);
}

/** The given noise, unless the data scatter far more than that. */
export function workingNoise({ noise }: Edge, { scatter, parts }: Projection): number {
  if (noise === undefined || scatter > 2 * noise) return scatter;
  return Math.max(noise, ROUNDING_FLOOR * norm(parts));
}
