// Eigenvalues of an upper Hessenberg matrix by the double-shift QR algorithm (Francis, 1961).
// The matrix is stored column by column, and its entries are at most 1 in size.
import { at, get, set } from './support/lanes';

const SWEEPS_PER_ROW = 60;


@inline
function entry(h: usize, n: i32, row: i32, column: i32): f64 {
  return get(h, column * n + row);
}

/** Applies I - weight v v', v = (1, v1, v2), to `count` triples; to pairs if v2 is zero. */
function reflect(
  first: usize,
  gap: i32,
  step: i32,
  count: i32,
  weight: f64,
  v1: f64,
  v2: f64,
): void {
  for (let k = 0; k < count; k++) {
    const p = at(first, k * step);
    const third = v2 != 0 ? get(p, 2 * gap) : 0.0;
    const share = weight * (get(p, 0) + v1 * get(p, gap) + v2 * third);
    set(p, 0, get(p, 0) - share);
    set(p, gap, get(p, gap) - share * v1);
    if (v2 != 0) set(p, 2 * gap, third - share * v2);
  }
}

/** Chases a bulge through rows top..end, for the shifts centre ± sqrt(spread). */
function sweep(h: usize, n: i32, top: i32, end: i32, centre: f64, spread: f64): void {
  const corner = entry(h, n, top, top) - centre;
  const below = entry(h, n, top + 1, top);
  let x = (corner * corner - spread) / below + entry(h, n, top, top + 1);
  let y = corner + (entry(h, n, top + 1, top + 1) - centre);
  let z = entry(h, n, top + 2, top + 1);
  for (let k = top; k < end; k++) {
    const length = -copysign(sqrt(x * x + y * y + z * z), x);
    if (length != 0) {
      const weight = 1 - x / length;
      const v1 = y / (x - length);
      const v2 = z / (x - length);
      const left = max(top, k - 1);
      reflect(at(h, left * n + k), 1, n, end - left + 1, weight, v1, v2);
      reflect(at(h, k * n + top), n, 1, min(k + 3, end) - top + 1, weight, v1, v2);
    }
    if (k > top) {
      set(h, (k - 1) * n + k + 1, 0);
      if (k + 2 <= end) set(h, (k - 1) * n + k + 2, 0);
    }
    x = entry(h, n, k + 1, k);
    y = k + 2 <= end ? entry(h, n, k + 2, k) : 0.0;
    z = k + 3 <= end ? entry(h, n, k + 3, k) : 0.0;
  }
}

/** The first row of the block that ends at `end` and has no negligible subdiagonal entry. */
function blockTop(h: usize, n: i32, end: i32): i32 {
  for (let i = end; i > 0; i--) {
    const beside = abs(entry(h, n, i, i)) + abs(entry(h, n, i - 1, i - 1));
    if (abs(entry(h, n, i, i - 1)) > f64.EPSILON * max(beside, 1e-3)) continue;
    set(h, (i - 1) * n + i, 0);
    return i;
  }
  return 0;
}

/** Overwrites `h`. `imaginary` must start as zeros. Returns 0 if the iteration does not settle. */
export function hessenbergEigenvalues(n: i32, h: usize, real: usize, imaginary: usize): i32 {
  let sweeps = 0;
  for (let end = n - 1; end >= 0;) {
    const top = blockTop(h, n, end);
    const last = entry(h, n, end, end);
    if (top == end) {
      set(real, end--, last);
      continue;
    }
    const half = (entry(h, n, end - 1, end - 1) - last) / 2;
    const spread = half * half + entry(h, n, end, end - 1) * entry(h, n, end - 1, end);
    if (top == end - 1) {
      const root = sqrt(abs(spread));
      const pair = spread < 0 ? imaginary : real;
      set(real, top, last + half);
      set(real, end, last + half);
      set(pair, top, get(pair, top) + root);
      set(pair, end, get(pair, end) - root);
      end -= 2;
      continue;
    }
    if (++sweeps > SWEEPS_PER_ROW * n) return 0;
    // An occasional displaced shift breaks the cycles that symmetric spectra cause.
    const displacement = sweeps % 11 == 0 ? 0.7 * abs(entry(h, n, end, end - 1)) : 0.0;
    sweep(h, n, top, end, last + half + displacement, spread);
  }
  return 1;
}
