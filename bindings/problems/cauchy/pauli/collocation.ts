// The kernel of the strip, collocated at the midpoints of equal cells. With N modes the matrix is
// -U D', of rank N, and D has a closed form. The operator must be real.
import { isPowerOfTwo, transformHaar } from '../../../wasm/haar.js';
import { columnOf, createDense, type DenseMatrix } from '../../../wasm/matrices.js';
import { multiplyThin } from '../../../wasm/multiply.js';
import { type Mode, sineBasis, type Strip } from './strip.js';

/** U: column k holds 2 beta / width times mode k at x. */
export function modeResponses(strip: Strip, modes: Mode[], x: Float64Array): DenseMatrix {
  const u = sineBasis(strip, x, modes.length);
  const factors = modes.map(({ beta }) => (2 * beta.re) / strip.width);
  return { ...u, data: u.data.map((entry, i) => entry * factors[Math.floor(i / x.length)]) };
}

/** D: column k holds the integrals of exp(-bx t / 2) sin(w t) over the cells. */
export function cellIntegrals({ width, bx }: Strip, modes: Mode[], cells: number): DenseMatrix {
  const q = -bx.re / 2;
  const edges = new Float64Array(cells + 1).map((_, i) => (width * i) / cells);
  const envelope = edges.map((t) => Math.exp(q * t));
  const d = createDense(cells, modes.length);
  modes.forEach(({ w }, k) => {
    const column = columnOf(d, k);
    for (let i = 0, before = 0; i <= cells; i++) {
      const wave = q * Math.sin(w * edges[i]) - w * Math.cos(w * edges[i]);
      const primitive = (envelope[i] * wave) / (q * q + w * w);
      if (i > 0) column[i - 1] = primitive - before;
      before = primitive;
    }
  });
  return d;
}

/**
 * The whole matrix, transposed: entry (i, j) is the kernel at x[j] integrated against orthonormal
 * Haar function i, or over cell i unless the cells are a power of two. Only D is transformed.
 */
export function collocationMatrix(
  strip: Strip,
  modes: Mode[],
  x: Float64Array,
  out?: DenseMatrix,
): DenseMatrix {
  const d = cellIntegrals(strip, modes, x.length);
  if (isPowerOfTwo(x.length)) transformHaar(d.data, false, x.length);
  const negated = { ...d, data: d.data.map((entry) => -entry) };
  return multiplyThin(negated, modeResponses(strip, modes, x), out);
}
