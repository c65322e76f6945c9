// Symmetric matrices of even order n, as the lower triangle of their 2 x 2 blocks, row by row.
// A block is two vectors: its upper row, then its lower row.
import {
  add,
  addProduct,
  at,
  get2,
  getSplat,
  highs,
  lows,
  mul,
  set2,
  splat,
  subProduct,
} from './lanes';

export const BLOCK: usize = 32;

/** The first block of the last two rows. */
@inline
export function lastRows(n: i32, matrix: usize): usize {
  return at(matrix, (n * (n - 2)) >> 1);
}

/** out = matrix x. */
export function multiply(n: i32, matrix: usize, x: usize, out: usize): void {
  for (let i = 0; i < n; i += 2, matrix += BLOCK) {
    const first = getSplat(x, i);
    const second = getSplat(x, i + 1);
    let upperSum = splat(0);
    let lowerSum = splat(0);
    for (let j = 0; j < i; j += 2, matrix += BLOCK) {
      const upper = v128.load(matrix);
      const lower = v128.load(matrix, 16);
      upperSum = addProduct(upperSum, upper, get2(x, j));
      lowerSum = addProduct(lowerSum, lower, get2(x, j));
      set2(out, j, add(get2(out, j), addProduct(mul(upper, first), lower, second)));
    }
    const diagonal = addProduct(mul(v128.load(matrix), first), v128.load(matrix, 16), second);
    set2(out, i, add(diagonal, add(lows(upperSum, lowerSum), highs(upperSum, lowerSum))));
  }
}

/** matrix += x y' + y x'. */
export function addSymmetricProduct(n: i32, matrix: usize, x: usize, y: usize): void {
  for (let i = 0; i < n; i += 2) {
    const x0 = getSplat(x, i),
      x1 = getSplat(x, i + 1);
    const y0 = getSplat(y, i),
      y1 = getSplat(y, i + 1);
    for (let j = 0; j <= i; j += 2, matrix += BLOCK) {
      const xs = get2(x, j),
        ys = get2(y, j);
      v128.store(matrix, add(v128.load(matrix), addProduct(mul(x0, ys), y0, xs)));
      v128.store(matrix, add(v128.load(matrix, 16), addProduct(mul(x1, ys), y1, xs)), 16);
    }
  }
}

/** matrix -= z z'. */
export function subtractSquare(n: i32, matrix: usize, z: usize): void {
  for (let i = 0; i < n; i += 2) {
    const z0 = getSplat(z, i),
      z1 = getSplat(z, i + 1);
    for (let j = 0; j <= i; j += 2, matrix += BLOCK) {
      const zs = get2(z, j);
      v128.store(matrix, subProduct(v128.load(matrix), z0, zs));
      v128.store(matrix, subProduct(v128.load(matrix, 16), z1, zs), 16);
    }
  }
}

/** matrix = D matrix D, for D = diag(d). */
export function scaleBothSides(n: i32, matrix: usize, d: usize): void {
  for (let i = 0; i < n; i += 2) {
    const d0 = getSplat(d, i),
      d1 = getSplat(d, i + 1);
    for (let j = 0; j <= i; j += 2, matrix += BLOCK) {
      const ds = get2(d, j);
      v128.store(matrix, mul(v128.load(matrix), mul(d0, ds)));
      v128.store(matrix, mul(v128.load(matrix, 16), mul(d1, ds)), 16);
    }
  }
}

/** matrix = D matrix D + x y' + y x', in one pass. */
export function scaleAndAddProduct(n: i32, matrix: usize, d: usize, x: usize, y: usize): void {
  for (let i = 0; i < n; i += 2) {
    const d0 = getSplat(d, i),
      d1 = getSplat(d, i + 1);
    const x0 = getSplat(x, i),
      x1 = getSplat(x, i + 1);
    const y0 = getSplat(y, i),
      y1 = getSplat(y, i + 1);
    for (let j = 0; j <= i; j += 2, matrix += BLOCK) {
      const ds = get2(d, j),
        xs = get2(x, j),
        ys = get2(y, j);
      const upper = addProduct(mul(x0, ys), y0, xs);
      const lower = addProduct(mul(x1, ys), y1, xs);
      v128.store(matrix, addProduct(upper, v128.load(matrix), mul(d0, ds)));
      v128.store(matrix, addProduct(lower, v128.load(matrix, 16), mul(d1, ds)), 16);
    }
  }
}
