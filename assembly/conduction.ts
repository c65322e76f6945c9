// Conduction with properties that depend on temperature, in conservative form: heat is stored as
// enthalpy, and flows down the integral of the conductivity (the Kirchhoff transform).
import { add, addProduct, at, get, get2, mul, set, set2, splat, sub } from './support/lanes';

/**
 * Doubles in a piece of a curve: where it ends, its origin, the integral there, and the three
 * coefficients of the curve in the distance from the origin. The last piece ends at infinity.
 */
const PIECE = 6;

/** Evaluates a piecewise quadratic and its integral at `count` temperatures. */
export function evaluateCurve(
  curve: usize,
  count: i32,
  u: usize,
  values: usize,
  integrals: usize,
): void {
  let piece = curve;
  for (let i = 0; i < count; i++) {
    // Neighbouring nodes are near in temperature, so the search is short.
    const temperature = get(u, i);
    while (temperature > get(piece, 0)) piece = at(piece, PIECE);
    while (piece > curve && temperature < get(piece, 1)) piece -= 8 * PIECE;
    const z = temperature - get(piece, 1);
    const constant = get(piece, 3),
      linear = z * get(piece, 4),
      quadratic = z * z * get(piece, 5);
    set(values, i, constant + linear + quadratic);
    set(integrals, i, get(piece, 2) + z * (constant + linear * 0.5 + quadratic * (1.0 / 3.0)));
  }
}

/** target += scale a b, entry by entry. */
export function addScaledProducts(count: i32, scale: f64, a: usize, b: usize, target: usize): void {
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    set2(target, i, addProduct(get2(target, i), mul(splat(scale), get2(a, i)), get2(b, i)));
  }
  if (i < count) set(target, i, get(target, i) + scale * get(a, i) * get(b, i));
}

/** drops[j] = potential[j] - potential[j + 1]. It may write one entry more. */
export function cellDrops(cells: i32, potential: usize, drops: usize): void {
  for (let j = 0; j < cells; j += 2)
    set2(drops, j, sub(get2(potential, j), get2(potential, j + 1)));
}

/** u -= damping change, over an even count. Returns the largest change. */
export function applyChange(count: i32, u: usize, change: usize, damping: f64): f64 {
  let largest = splat(0);
  for (let i = 0; i < count; i += 2) {
    largest = f64x2.max(largest, f64x2.abs(get2(change, i)));
    set2(u, i, add(get2(u, i), mul(splat(-damping), get2(change, i))));
  }
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}
