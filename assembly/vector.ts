import {
  add,
  addProduct,
  div,
  get,
  get2,
  high,
  low,
  set,
  set2,
  splat,
  subProduct,
  sumLanes,
} from './support/lanes';
import { addScaled, dot, norm, scale } from './support/vectors';

export function vectorDot(n: i32, a: usize, b: usize): f64 {
  return dot(n, a, b);
}

export function vectorNorm(n: i32, a: usize): f64 {
  return norm(n, a);
}

export function vectorScale(n: i32, out: usize, factor: f64, a: usize): void {
  scale(n, out, factor, a);
}

export function vectorAddScaled(n: i32, out: usize, a: usize, factor: f64, b: usize): void {
  addScaled(n, out, a, factor, b);
}

/** w -= factor q, and returns w · next: a step of modified Gram-Schmidt in one pass. */
export function vectorSubtractThenDot(n: i32, w: usize, factor: f64, q: usize, next: usize): f64 {
  const factors = splat(factor);
  let first = splat(0);
  let second = first;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = subProduct(get2(w, i), factors, get2(q, i));
    const b = subProduct(get2(w, i + 2), factors, get2(q, i + 2));
    set2(w, i, a);
    set2(w, i + 2, b);
    first = addProduct(first, a, get2(next, i));
    second = addProduct(second, b, get2(next, i + 2));
  }
  let sum = sumLanes(add(first, second));
  for (; i < n; i++) {
    set(w, i, get(w, i) - factor * get(q, i));
    sum += get(w, i) * get(next, i);
  }
  return sum;
}

/** The largest |d[i]| / max(|a[i]|, |b[i]|), where 0 / 0 counts as 0. */
export function vectorRelativeSize(n: i32, d: usize, a: usize, b: usize): f64 {
  let largest = splat(0);
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const size = f64x2.pmax(f64x2.abs(get2(a, i)), f64x2.abs(get2(b, i)));
    largest = f64x2.pmax(largest, div(f64x2.abs(get2(d, i)), size));
  }
  const most = max(low(largest), high(largest));
  const last = i < n ? abs(get(d, i)) / max(abs(get(a, i)), abs(get(b, i))) : 0.0;
  return last > most ? last : most;
}
