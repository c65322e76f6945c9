// Loops over whole vectors, shared by the Krylov and factorization kernels.
import { add, addProduct, get, get2, mul, set, set2, splat, sumLanes } from './lanes';

export function dot(n: i32, a: usize, b: usize): f64 {
  let first = splat(0);
  let second = first;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    first = addProduct(first, get2(a, i), get2(b, i));
    second = addProduct(second, get2(a, i + 2), get2(b, i + 2));
  }
  let sum = sumLanes(add(first, second));
  for (; i < n; i++) sum += get(a, i) * get(b, i);
  return sum;
}

/** The Euclidean norm, also where the squares would overflow or vanish. */
export function norm(n: i32, a: usize): f64 {
  const squares = dot(n, a, a);
  if (squares > 1e-280 && squares < Infinity) return sqrt(squares);
  const unit = squares < 1 ? 1e-200 : 1e200;
  let sum = 0.0;
  for (let i = 0; i < n; i++) {
    const scaled = get(a, i) / unit;
    sum += scaled * scaled;
  }
  return unit * sqrt(sum);
}

/** out = a + factor b. */
@inline
export function addScaled(n: i32, out: usize, a: usize, factor: f64, b: usize): void {
  const factors = splat(factor);
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    set2(out, i, addProduct(get2(a, i), factors, get2(b, i)));
    set2(out, i + 2, addProduct(get2(a, i + 2), factors, get2(b, i + 2)));
  }
  for (; i < n; i++) set(out, i, get(a, i) + factor * get(b, i));
}

/** out = factor a. */
export function scale(n: i32, out: usize, factor: f64, a: usize): void {
  let i = 0;
  for (; i + 2 <= n; i += 2) set2(out, i, mul(splat(factor), get2(a, i)));
  if (i < n) set(out, i, factor * get(a, i));
}
