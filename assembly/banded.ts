// Symmetric positive definite band matrices. A[i][i + j] is entry i (bandwidth + 1) + j, for j from
// 0 to the bandwidth; entries past the last column are zero.
import { at, gather, get, get2, set, set2, splat, subProduct } from './support/lanes';

/**
 * Overwrites A with the Cholesky factors U' D U: the diagonal holds 1 / D and the bands hold U.
 * Returns log det A, or NaN if A is not positive definite.
 */
export function factorBanded(n: i32, bandwidth: i32, matrix: usize): f64 {
  const stride = bandwidth + 1;
  let logarithm = 0.0;
  let product = 1.0;
  for (let i = 0; i < n; i++) {
    const row = at(matrix, i * stride);
    const pivot = get(row, 0);
    if (!(pivot > 0 && pivot < Infinity)) return NaN;
    const inverse = 1 / pivot;
    set(row, 0, inverse);
    const reach = min(bandwidth, n - 1 - i);
    for (let j = 1; j <= reach; j++) {
      const multiplier = get(row, j) * inverse;
      subtractMultiple(at(row, j * stride), at(row, j), reach + 1 - j, splat(multiplier));
      set(row, j, multiplier);
    }
    // A logarithm costs more than a row, so take one only when the product nears its range.
    const next = product * pivot;
    if (next > 1e-150 && next < 1e150) product = next;
    else {
      logarithm += Math.log(product) + Math.log(pivot);
      product = 1;
    }
  }
  return logarithm + Math.log(product);
}

/** The target is always touched in the same pairs, so each load is forwarded from one store. */
@inline
function subtractMultiple(target: usize, source: usize, count: i32, multiplier: v128): void {
  let k = 0;
  for (; k + 1 < count; k += 2) {
    set2(target, k, subProduct(get2(target, k), multiplier, gather(source, k, k + 1)));
  }
  if (k < count) {
    set2(target, k, subProduct(get2(target, k), multiplier, v128.load64_zero(at(source, k))));
  }
}

/** Overwrites the right-hand side x with the solution. */
export function solveFactoredBanded(n: i32, bandwidth: i32, factors: usize, x: usize): void {
  const stride = bandwidth + 1;
  for (let i = 1; i < n; i++) {
    let sum = get(x, i);
    for (let j = min(bandwidth, i); j > 0; j--) {
      sum -= get(factors, (i - j) * stride + j) * get(x, i - j);
    }
    set(x, i, sum);
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = at(factors, i * stride);
    let sum = get(x, i) * get(row, 0);
    for (let j = min(bandwidth, n - 1 - i); j > 0; j--) sum -= get(row, j) * get(x, i + j);
    set(x, i, sum);
  }
}

/** The entries of the inverse that lie within the band (Takahashi, Fagan and Chen, 1973). */
export function invertFactoredBanded(n: i32, bandwidth: i32, factors: usize, inverse: usize): void {
  const stride = bandwidth + 1;
  for (let i = n - 1; i >= 0; i--) {
    const row = at(factors, i * stride);
    const reach = min(bandwidth, n - 1 - i);
    for (let j = reach; j >= 0; j--) {
      let sum = j == 0 ? get(row, 0) : 0;
      for (let k = 1; k <= reach; k++) {
        sum -= get(row, k) * get(inverse, (i + min(j, k)) * stride + abs(j - k));
      }
      set(inverse, i * stride + j, sum);
    }
  }
}
