// The singular value decomposition of Golub and Reinsch (1970), on matrices stored by columns.
import { qrReflect } from './qr';
import { addProduct, at, get, mul, set, splat, subProduct } from './support/lanes';
import { makeReflector } from './support/reflector';
import { addScaled, scale } from './support/vectors';

/**
 * Step j of the reduction of `a` (rows >= n) to an upper bidiagonal: d[j], and e[j] to its right.
 * The reflectors stay in column j of `a` and column j + 1 of `v` (n by n, zeros at first), each
 * with its weight on the diagonal. `work` has `rows` entries.
 */
export function bidiagonalStep(
  rows: i32,
  n: i32,
  j: i32,
  a: usize,
  v: usize,
  d: usize,
  e: usize,
  work: usize,
): void {
  const corner = at(a, j * rows + j);
  const rest = at(corner, rows);
  const width = n - 1 - j;
  const below = rows - 1 - j;
  const leftWeight = makeReflector(below + 1, corner);
  set(d, j, get(corner, 0));
  set(corner, 0, leftWeight);
  if (width == 0) return;
  qrReflect(below + 1, corner, leftWeight, width, rest, rows);

  const row = at(v, (j + 1) * (n + 1));
  for (let k = 0; k < width; k++) set(row, k, get(rest, k * rows));
  const rightWeight = makeReflector(width, row);
  set(e, j, get(row, 0));
  set(row, 0, 1);
  memory.fill(work, 0, (<usize>below) << 3);
  for (let k = 0; k < width; k++) addScaled(below, work, work, get(row, k), at(rest, k * rows + 1));
  for (let k = 0; k < width; k++) {
    const column = at(rest, k * rows + 1);
    addScaled(below, column, column, -rightWeight * get(row, k), work);
  }
  set(row, 0, rightWeight);
}

/** Called for j from n - 1 down to 0, turns the reflectors in `a` into their product. */
export function expandReflector(rows: i32, n: i32, j: i32, a: usize): void {
  const corner = at(a, j * rows + j);
  const weight = get(corner, 0);
  qrReflect(rows - j, corner, weight, n - 1 - j, at(corner, rows), rows);
  scale(rows - j, corner, -weight, corner);
  set(corner, 0, 1 - weight);
  memory.fill(at(a, j * rows), 0, (<usize>j) << 3);
}

let cosine: f64 = 1;
let sine: f64 = 0;

/** Sets the rotation that maps (x, y) onto its first axis, and returns the image. */
function aim(x: f64, y: f64): f64 {
  const size = max(abs(x), abs(y));
  cosine = 1;
  sine = 0;
  if (size < 1e-300) return x;
  const p = x / size;
  const q = y / size;
  const length = sqrt(p * p + q * q);
  cosine = p / length;
  sine = q / length;
  return size * length;
}

function rotateColumns(rows: i32, matrix: usize, first: i32, second: i32): void {
  const c = splat(cosine);
  const s = splat(sine);
  let a = at(matrix, first * rows);
  let b = at(matrix, second * rows);
  for (const end = at(a, rows & ~1); a < end; a += 16, b += 16) {
    const x = v128.load(a);
    const y = v128.load(b);
    v128.store(a, addProduct(mul(c, x), s, y));
    v128.store(b, subProduct(mul(c, y), s, x));
  }
  if (rows & 1) {
    const x = get(a, 0);
    set(a, 0, cosine * x + sine * get(b, 0));
    set(b, 0, cosine * get(b, 0) - sine * x);
  }
}

/** With d[zero] = 0, rotates the rest of that row away, which splits the matrix there. */
function clearRow(zero: i32, last: i32, d: usize, e: usize, rows: i32, u: usize): void {
  let bulge = get(e, zero);
  set(d, zero, 0);
  set(e, zero, 0);
  for (let k = zero + 1; k <= last; k++) {
    set(d, k, aim(get(d, k), bulge));
    rotateColumns(rows, u, k, zero);
    bulge = -sine * get(e, k);
    set(e, k, cosine * get(e, k));
  }
}

/** Between nearly equal values, the shift is too coarse to remove the last few roundings. */
function isCoupled(k: i32, d: usize, e: usize, negligible: f64): bool {
  return abs(get(e, k)) > negligible + 8 * f64.EPSILON * abs(get(d, k));
}

/** The eigenvalue of the last 2 by 2 block of B'B that is nearer to its last entry. */
function wilkinsonShift(first: i32, last: i32, d: usize, e: usize): f64 {
  const above = last - 1 > first ? get(e, last - 2) : 0.0;
  const p = get(d, last - 1);
  const q = get(e, last - 1);
  const bottom = get(d, last) * get(d, last) + q * q;
  const half = (p * p + above * above - bottom) / 2;
  const coupling = p * q * p * q;
  return bottom - coupling / (half + copysign(sqrt(half * half + coupling), half));
}

/**
 * Implicit QR sweeps until d[last] is a singular value, up to its sign. Call it for `last` from
 * n - 1 down, with e[last] = 0 and entries of order 1. Entries up to `negligible` count as zero.
 * The rotations go into the columns of `u` and `v`. Returns false if it does not converge.
 */
export function deflateBidiagonal(
  last: i32,
  d: usize,
  e: usize,
  negligible: f64,
  uRows: i32,
  u: usize,
  vRows: i32,
  v: usize,
): bool {
  for (let sweep = 0; sweep < 100 + 30 * last; sweep++) {
    let first = last;
    for (; first > 0 && isCoupled(first - 1, d, e, negligible); first--) {
      if (abs(get(d, first - 1)) > negligible) continue;
      clearRow(first - 1, last, d, e, uRows, u);
      break;
    }
    if (first > 0) set(e, first - 1, 0);
    if (first == last) return true;

    let x = get(d, first) * get(d, first) - wilkinsonShift(first, last, d, e);
    let bulge = get(d, first) * get(e, first);
    for (let k = first; k < last; k++) {
      const image = aim(x, bulge);
      if (k > first) set(e, k - 1, image);
      rotateColumns(vRows, v, k, k + 1);
      const right = cosine * get(e, k) - sine * get(d, k);
      const next = cosine * get(d, k + 1);
      set(d, k, aim(cosine * get(d, k) + sine * get(e, k), sine * get(d, k + 1)));
      rotateColumns(uRows, u, k, k + 1);
      x = cosine * right + sine * next;
      bulge = sine * get(e, k + 1);
      set(d, k + 1, cosine * next - sine * right);
      set(e, k + 1, cosine * get(e, k + 1));
    }
    set(e, last - 1, x);
  }
  return false;
}
