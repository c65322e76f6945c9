// Steps of diffusion and of viscous waves on rectangular grids.
import { addProduct, at, get, get2, mul, set, set2, splat, subProduct } from './support/lanes';
import { addScaled } from './support/vectors';
import { factorBatch, solveBatch } from './tridiagonal';

/**
 * An Euler step of w' = z, z' = factor L v, over n nodes (rounded up to even) in rows of `width`.
 * L couples node i to i + 1 by east[i], to i + width by south[i], and to itself by -centre[i].
 * `v`, `east` and `south` need width + 1 zeros on either side.
 */
export function waveStep(
  n: i32,
  width: i32,
  w: usize,
  z: usize,
  v: usize,
  east: usize,
  south: usize,
  centre: usize,
  factor: usize,
  dt: f64,
): void {
  const step = splat(dt);
  for (let i = 0; i < n; i += 2) {
    let sum = mul(get2(east, i), get2(v, i + 1));
    sum = addProduct(sum, get2(east, i - 1), get2(v, i - 1));
    sum = addProduct(sum, get2(south, i), get2(v, i + width));
    sum = addProduct(sum, get2(south, i - width), get2(v, i - width));
    sum = subProduct(sum, get2(centre, i), get2(v, i));
    if (factor) sum = mul(sum, get2(factor, i));
    const velocity = get2(z, i);
    set2(w, i, addProduct(get2(w, i), step, velocity));
    set2(z, i, addProduct(velocity, step, sum));
  }
}

/** x *= factor, entry by entry, for n rounded up to even. */
export function multiplyEntries(n: i32, x: usize, factor: usize): void {
  for (let i = 0; i < n; i += 2) set2(x, i, mul(get2(x, i), get2(factor, i)));
}

/**
 * Replaces u by x + extrapolation (x - u), where (I - L) x = u: an implicit step for 0, and a
 * Crank-Nicolson step of twice the length for 1. The line has n nodes, `stride` doubles apart, of
 * `width` values each. L has the n + 1 conductances `faces`; the outer two lead to zero or, if
 * `periodic`, are the same face. The end nodes have the capacity 1 / endScale.
 * `work` holds n (width + 4) + width doubles.
 */
export function diffuseLine(
  n: i32,
  width: i32,
  u: usize,
  stride: i32,
  faces: usize,
  endScale: f64,
  periodic: bool,
  extrapolation: f64,
  work: usize,
): void {
  const lower = work;
  const diagonal = at(work, n);
  const upper = at(work, 2 * n);
  const seam = at(work, 3 * n);
  const x = at(work, 4 * n);
  for (let i = 0; i < n; i++) {
    const scale = i == 0 || i == n - 1 ? endScale : 1.0;
    const before = periodic && i == 0 ? 0.0 : scale * get(faces, i);
    const after = periodic && i == n - 1 ? 0.0 : scale * get(faces, i + 1);
    set(lower, i, i > 0 ? -before : 0.0);
    set(upper, i, i < n - 1 ? -after : 0.0);
    set(diagonal, i, 1 + (before + after));
    set(seam, i, f64(i == 0) - f64(i == n - 1));
    for (let k = 0; k < width; k++) set(x, i * width + k, get(u, i * stride + k));
  }
  factorBatch(n, lower, diagonal, upper);
  solveBatch(n, width, lower, diagonal, upper, x);
  if (periodic) {
    // The face that closes the ring is a change of rank one (Sherman and Morrison).
    solveBatch(n, 1, lower, diagonal, upper, seam);
    const share = get(faces, 0) / (1 + get(faces, 0) * (get(seam, 0) - get(seam, n - 1)));
    const jump = at(x, n * width);
    for (let k = 0; k < width; k++) set(jump, k, get(x, k) - get(x, (n - 1) * width + k));
    for (let i = 0; i < n; i++) {
      addScaled(width, at(x, i * width), at(x, i * width), -share * get(seam, i), jump);
    }
  }
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < width; k++) {
      const solved = get(x, i * width + k);
      set(u, i * stride + k, solved + extrapolation * (solved - get(u, i * stride + k)));
    }
  }
}
