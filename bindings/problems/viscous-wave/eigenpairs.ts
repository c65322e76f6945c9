import { checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply } from '../../wasm/multiply.js';
import { factorQr } from '../../wasm/qr.js';
import { factorSvd } from '../../wasm/svd.js';
import type { Stencil } from '../../wasm/wave.js';
import { whiteNoise } from './white-noise.js';

const MAX_PASSES = 16;

/** The spread of gains in one pass, which the next QR must be able to undo. */
const MAX_GAIN = 1e8;

/** out = scale (−L − shift) x − out. */
function recur(
  { width, east, south, centre }: Stencil,
  x: Float64Array,
  out: Float64Array,
  scale: number,
  shift: number,
): void {
  const n = x.length;
  for (let i = 0; i < n; i++) {
    let sum = (centre[i] - shift) * x[i];
    if (i > 0) sum -= east[i - 1] * x[i - 1];
    if (i + 1 < n) sum -= east[i] * x[i + 1];
    if (i >= width) sum -= south[i - width] * x[i - width];
    if (i + width < n) sum -= south[i] * x[i + width];
    out[i] = scale * sum - out[i];
  }
}

/** Applies, in place, the Chebyshev polynomial that is small from `cut` to `top`. */
function amplifyBelow(stencil: Stencil, vector: Float64Array, cut: number, top: number): void {
  const [middle, radius] = [(top + cut) / 2, (top - cut) / 2];
  const degree = Math.ceil(Math.acosh(MAX_GAIN) / Math.acosh(middle / radius));
  let [older, newer]: Float64Array[] = [vector.slice(), new Float64Array(vector.length)];
  recur(stencil, older, newer, 1 / radius, middle);
  for (let k = 1; k < Math.min(degree, 2000); k++) {
    recur(stencil, newer, older, 2 / radius, middle);
    [older, newer] = [newer, older];
  }
  vector.set(newer);
}

/** The lowest eigenpairs of −L, rising, by subspace iteration with Chebyshev filters. */
export function lowestEigenpairs(
  stencil: Stencil,
  wanted: number,
  progress: ProgressCallback,
): { values: Float64Array; vectors: DenseMatrix } {
  const n = stencil.centre.length;
  const nodes = stencil.centre.filter((value) => value > 0).length;
  const count = Math.min(wanted, nodes);
  const size = Math.min(Math.ceil(1.2 * count) + 8, nodes);
  checkSize(
    'The number of nodes times method.modes',
    n * count,
    'lower method.modes or coarsen the grid',
    2e7,
  );
  const top = 2 * extent(stencil.centre)[1];
  const clearOutside = ({ data }: DenseMatrix): void => {
    for (let i = 0; i < data.length; i++) if (stencil.centre[i % n] === 0) data[i] = 0;
  };
  let basis: DenseMatrix = { rows: n, columns: size, data: whiteNoise(n * size) };
  const image = (m: number, out: Float64Array = new Float64Array(n)): Float64Array => {
    recur(stencil, columnOf(basis, m), out, 1, 0);
    return out;
  };
  clearOutside(basis);
  let cut = Math.min(0.95, (2 * size) / nodes) * top;
  for (let pass = 0, settled = 0; pass < MAX_PASSES && settled < 2; pass++) {
    for (let m = 0; m < size; m++) amplifyBelow(stencil, columnOf(basis, m), cut, top);
    basis = factorQr(basis).q;
    clearOutside(basis);
    const last = Math.min(dot(columnOf(basis, size - 1), image(size - 1)), 0.95 * top);
    settled = Math.abs(last / cut - 1) < 0.05 ? settled + 1 : 0;
    cut = last;
    progress((pass + 1) / (pass + 3));
  }
  const images = createDense(n, size);
  for (let m = 0; m < size; m++) image(m, columnOf(images, m));
  // The projected operator is positive definite, so its singular pairs are its eigenpairs.
  const { values, v } = factorSvd(multiply(basis, images, { transposeA: true }));
  const rotation = createDense(size, count);
  for (let m = 0; m < count; m++) columnOf(rotation, m).set(columnOf(v, size - 1 - m));
  return { values: values.slice(size - count).reverse(), vectors: multiply(basis, rotation) };
}
