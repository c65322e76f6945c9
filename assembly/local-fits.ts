import { factorBanded, solveFactoredBanded } from './banded';
import { add, at, get, get2, mul, set, set2, splat, sub, sumLanes } from './support/lanes';

/** Lifts the diagonal, so that a window whose samples nearly coincide can still be solved. */
const RIDGE: f64 = 1 + 1e-13;

/**
 * Fits `terms` powers of x - centre to the `window` samples nearest each centre, with tricube
 * weights times `precision`. x and the centres increase. `leverage` receives the weight that a
 * sample of unit precision at the centre has in the fit there. x, y and precision need one finite
 * entry of padding, and `scratch` holds terms (terms + 9) doubles.
 */
export function fitLocalPolynomials(
  n: i32,
  x: usize,
  y: usize,
  precision: usize,
  count: i32,
  centres: usize,
  window: i32,
  terms: i32,
  coefficients: usize,
  leverage: usize,
  scratch: usize,
): void {
  const sums = at(scratch, 0);
  const unit = at(scratch, 8 * terms);
  const matrix = at(unit, terms);
  for (let j = 0, first = 0; j < count; j++) {
    const centre = get(centres, j);
    while (first + window < n && get(x, first + window) - centre < centre - get(x, first)) first++;
    const radius = max(centre - get(x, first), get(x, first + window - 1) - centre);
    const scale = 1 / radius;
    sumPowers(window, at(x, first), at(y, first), at(precision, first), centre, scale, terms, sums);

    const solution = at(coefficients, j * terms);
    for (let row = 0; row < terms; row++) {
      for (let band = 0; band < terms; band++) {
        const moment = row + band < terms ? sumLanes(get2(sums, 4 * (2 * row + band))) : 0;
        set(matrix, row * terms + band, band == 0 ? RIDGE * moment : moment);
      }
      set(solution, row, sumLanes(get2(sums, 4 * row + 2)));
      set(unit, row, row == 0 ? 1 : 0);
    }
    if (isNaN(factorBanded(terms, terms - 1, matrix))) set(matrix, 0, NaN);
    solveFactoredBanded(terms, terms - 1, matrix, solution);
    solveFactoredBanded(terms, terms - 1, matrix, unit);
    set(leverage, j, get(unit, 0));
    let factor = 1.0;
    for (let power = 0; power < terms; power++, factor *= scale) {
      set(solution, power, get(solution, power) * factor);
    }
  }
}

/** For each power p of z, two lanes of the sum of w z^p and two of the sum of w y z^p. */
function sumPowers(
  count: i32,
  x: usize,
  y: usize,
  precision: usize,
  centre: f64,
  scale: f64,
  terms: i32,
  sums: usize,
): void {
  memory.fill(sums, 0, (<usize>terms) << 6);
  // An odd window takes in one more sample, which lies too far away to have weight.
  for (let i = 0; i < count; i += 2) {
    const z = mul(sub(get2(x, i), splat(centre)), splat(scale));
    const taper = f64x2.pmax(splat(0), sub(splat(1), f64x2.abs(mul(z, mul(z, z)))));
    const value = get2(y, i);
    let term = mul(mul(taper, taper), mul(taper, get2(precision, i)));
    for (let power = 0; power < 2 * terms - 1; power++, term = mul(term, z)) {
      set2(sums, 4 * power, add(get2(sums, 4 * power), term));
      if (power < terms)
        set2(sums, 4 * power + 2, add(get2(sums, 4 * power + 2), mul(term, value)));
    }
  }
}
