import type { SortedSeries } from '../core/series.js';
import { withArena } from './arena.js';

/** A polynomial about each centre. */
export interface LocalFits {
  centres: Float64Array;
  degree: number;
  /** Of the powers of x - centre: `degree + 1` for each centre. `NaN` where there is no fit. */
  coefficients: Float64Array;
  /** The share that a sample of unit weight at the centre has in the fitted value there. */
  leverage: Float64Array;
}

/** Tricube-weighted least squares on the `window` samples nearest to each of the sorted centres. */
export function fitNeighbourhoods(
  { x, y, weights }: SortedSeries,
  centres: Float64Array,
  window: number,
  degree: number,
): LocalFits {
  const [n, count, terms] = [x.length, centres.length, degree + 1];
  return withArena((arena) => {
    const [positions, values, precision] = [0, 1, 2].map(() => arena.zeros(n + 1));
    arena.write(positions, x);
    arena.write(values, y);
    if (weights)
      arena.write(
        precision,
        weights.map((weight) => weight * weight),
      );
    else arena.view(precision, n).fill(1);
    const coefficients = arena.allocate(count * terms);
    const leverage = arena.allocate(count);
    arena.kernels.fitLocalPolynomials(
      n,
      positions,
      values,
      precision,
      count,
      arena.put(centres),
      window,
      terms,
      coefficients,
      leverage,
      arena.allocate(terms * (terms + 9)),
    );
    return {
      centres,
      degree,
      coefficients: arena.take(coefficients, count * terms),
      leverage: arena.take(leverage, count),
    };
  });
}
