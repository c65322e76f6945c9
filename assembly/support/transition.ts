import { addProduct, get2, mul, set2, splat } from './lanes';

/** Applies a transition of modal.ts to the state, whose input has this level and slope. */
@inline
export function advanceState(
  n: i32,
  transition: usize,
  state: usize,
  level: f64,
  slope: f64,
): void {
  const q = splat(level);
  const s = splat(slope);
  for (let i = 0; i < n; i += 2) {
    const driven = addProduct(mul(get2(transition, n + i), q), get2(transition, 2 * n + i), s);
    set2(state, i, addProduct(driven, get2(transition, i), get2(state, i)));
  }
}
