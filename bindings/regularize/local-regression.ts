// Cleveland's (1979) local regression: a polynomial fitted to the nearest samples, with tricube
// weights. x must increase strictly.
import { findInterval } from '../core/interpolate.js';
import type { SortedSeries } from '../core/series.js';
import { type LocalFits, fitNeighbourhoods } from '../wasm/local-fits.js';

/** Up to this many samples times neighbours, every sample gets a fit of its own. */
const EXACT_WORK = 100_000;

/** Beyond it, fits are made this many times per window and blended, which costs O(samples). */
const FITS_PER_WINDOW = 10;

/** Fits polynomials to the `window` samples nearest to points along the record. */
export function fitLocally(series: SortedSeries, window: number, degree: number): LocalFits {
  const { x } = series;
  const last = x.length - 1;
  const count = Math.ceil((FITS_PER_WINDOW * last) / window);
  if (count >= last || x.length * window <= EXACT_WORK) {
    return fitNeighbourhoods(series, x, window, degree);
  }
  const centres = new Float64Array(count + 1).map((_, j) => {
    const rank = (j * last) / count;
    const i = Math.min(Math.floor(rank), last - 1);
    return x[i] + (rank - i) * (x[i + 1] - x[i]);
  });
  return fitNeighbourhoods(series, centres, window, degree);
}

/** The curve, or a derivative, at increasing points: a blend of the fits on either side. */
export function evaluateLocalFits(fits: LocalFits, at: Float64Array, order = 0): Float64Array {
  const { centres } = fits;
  const values = new Float64Array(at.length);
  for (let i = 0, j = findInterval(centres, at[0]); i < at.length; i++) {
    while (j + 2 < centres.length && centres[j + 1] <= at[i]) j++;
    const share = Math.max(0, Math.min((at[i] - centres[j]) / (centres[j + 1] - centres[j]), 1));
    const left = evaluateFit(fits, j, at[i], order);
    values[i] = left + share * (evaluateFit(fits, j + 1, at[i], order) - left);
  }
  return values;
}

function evaluateFit(fits: LocalFits, index: number, x: number, order: number): number {
  const offset = x - fits.centres[index];
  let sum = 0;
  for (let power = fits.degree; power >= order; power--) {
    let term = fits.coefficients[index * (fits.degree + 1) + power];
    for (let r = 0; r < order; r++) term *= power - r;
    sum = sum * offset + term;
  }
  return sum;
}
