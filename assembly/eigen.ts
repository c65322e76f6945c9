// Small dense problems. Vectors are rows of an even length, one after the other.
import { addProduct, at, get, get2, mul, set, set2, splat, subProduct } from './support/lanes';
import { addScaled, dot } from './support/pairs';

function rotateRows(n: i32, a: usize, b: usize, cosine: f64, sine: f64): void {
  for (let k = 0; k < n; k += 2) {
    const x = get2(a, k);
    const y = get2(b, k);
    set2(a, k, subProduct(mul(splat(cosine), x), splat(sine), y));
    set2(b, k, addProduct(mul(splat(sine), x), splat(cosine), y));
  }
}

/**
 * Jacobi's method on a symmetric matrix of even order, which keeps small eigenvalues accurate.
 * They end on the diagonal. The rows of `vectors`, the identity at first, become eigenvectors.
 */
export function jacobiEigen(n: i32, matrix: usize, vectors: usize): void {
  for (let sweep = 0, rotated = true; rotated && sweep < 60; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const rowP = at(matrix, p * n),
          rowQ = at(matrix, q * n);
        const pp = get(rowP, p),
          qq = get(rowQ, q),
          pq = get(rowP, q);
        if (!(abs(pq) > 1e-16 * sqrt(abs(pp)) * sqrt(abs(qq)))) continue;
        rotated = true;
        const cotangent = (qq - pp) / (2 * pq);
        const tangent =
          copysign(1.0, cotangent) / (abs(cotangent) + sqrt(cotangent * cotangent + 1));
        const cosine = 1 / sqrt(tangent * tangent + 1);
        rotateRows(n, rowP, rowQ, cosine, tangent * cosine);
        rotateRows(n, at(vectors, p * n), at(vectors, q * n), cosine, tangent * cosine);
        set(rowP, p, pp - tangent * pq);
        set(rowQ, q, qq + tangent * pq);
        set(rowP, q, 0);
        set(rowQ, p, 0);
        for (let k = 0; k < n; k++) {
          set(matrix, k * n + p, get(rowP, k));
          set(matrix, k * n + q, get(rowQ, k));
        }
      }
    }
  }
}

function normalize(length: i32, row: usize): void {
  const square = dot(length, row, row);
  const scale = splat(square > 0 ? 1 / sqrt(square) : 0);
  for (let k = 0; k < length; k += 2) set2(row, k, mul(scale, get2(row, k)));
}

/**
 * Gram-Schmidt that starts with the first row, then always takes the row least well represented,
 * until all are within a relative `tolerance`. Returns the count of rows written to `basis`.
 */
export function greedyBasis(
  count: i32,
  length: i32,
  rows: usize,
  tolerance: f64,
  basis: usize,
): i32 {
  for (let i = 0; i < count; i++) normalize(length, at(rows, i * length));
  let size = 0;
  for (let chosen = 0; chosen >= 0 && size < count; size++) {
    const vector = at(basis, size * length);
    memory.copy(vector, at(rows, chosen * length), (<usize>length) << 3);
    // A remainder this small has lost its orthogonality to rounding.
    for (let j = 0; j < size; j++) {
      const earlier = at(basis, j * length);
      addScaled(length, vector, -dot(length, earlier, vector), earlier);
    }
    normalize(length, vector);

    chosen = -1;
    let largest = tolerance * tolerance;
    for (let i = 0; i < count; i++) {
      const row = at(rows, i * length);
      addScaled(length, row, -dot(length, vector, row), vector);
      const remainder = dot(length, row, row);
      if (remainder <= largest) continue;
      largest = remainder;
      chosen = i;
    }
  }
  return size;
}
