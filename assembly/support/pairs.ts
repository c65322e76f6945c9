// Vectors of an even length, which need no tail.
import { addProduct, get2, set2, splat, sumLanes } from './lanes';


@inline
export function dot(n: i32, a: usize, b: usize): f64 {
  let sum = splat(0);
  for (let i = 0; i < n; i += 2) sum = addProduct(sum, get2(a, i), get2(b, i));
  return sumLanes(sum);
}

/** target += scale x. */
@inline
export function addScaled(n: i32, target: usize, scale: f64, x: usize): void {
  const factor = splat(scale);
  for (let i = 0; i < n; i += 2) set2(target, i, addProduct(get2(target, i), factor, get2(x, i)));
}
