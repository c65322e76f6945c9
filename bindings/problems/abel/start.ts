// A solution that is not 0 at the origin makes the data rise as √t, which no smoother can follow.
import type { SortedSeries } from '../../core/series.js';
import { dot } from '../../core/vectors.js';
import { solveCholesky } from '../../wasm/cholesky.js';

/** The start of the data, as level + 2 initial √t. */
interface Start {
  level: number;
  initial: number;
}

const FEWEST = 8;
/** A term within this many standard errors of zero would only add noise. */
const SIGNIFICANT = 3.5;

/** Fits a polynomial in √t to the longest first stretch that it describes to within the noise. */
export function fitStart(series: SortedSeries, noise: number, hasLevel: boolean): Start {
  const plain = { level: hasLevel ? series.y[0] : 0, initial: 0 };
  if (series.x.length < FEWEST) return plain;
  for (let count = Math.max(series.x.length >> 1, FEWEST); ; count = Math.max(count >> 1, FEWEST)) {
    const fit = fitPowers(series, count, hasLevel ? [1, 2, 3, 4, 0] : [1, 2, 3, 4]);
    if (!fit) return plain;
    if (fit.misfit > noise * (1 + 2 / Math.sqrt(count)) && count > FEWEST) continue;
    if (Math.abs(fit.coefficients[0]) > SIGNIFICANT * Math.max(noise, fit.misfit) * fit.gain) {
      const initial = fit.coefficients[0] / (2 * Math.sqrt(series.x[count - 1]));
      return { level: hasLevel ? fit.coefficients[4] : 0, initial };
    }
    const level = hasLevel ? fitPowers(series, count, [0, 2, 3, 4])?.coefficients[0] : 0;
    return { level: level ?? plain.level, initial: 0 };
  }
}

/** Least squares in powers of √t. `gain` is the first coefficient's error for unit noise. */
function fitPowers(
  { x, y }: SortedSeries,
  count: number,
  powers: number[],
): { coefficients: Float64Array; gain: number; misfit: number } | undefined {
  const roots = x.slice(0, count).map((t) => Math.sqrt(t / x[count - 1]));
  const columns = powers.map((power) => roots.map((root) => root ** power));
  const size = powers.length;
  const data = Float64Array.from(columns.flatMap((a) => columns.map((b) => dot(a, b))));
  const sides = [...columns.map((column) => dot(column, y)), ...powers.map((_, k) => +(k === 0))];
  const solved = solveCholesky({ rows: size, columns: size, data }, Float64Array.from(sides));
  if (!solved?.every(Number.isFinite)) return undefined;
  const residual = roots.map((_, i) =>
    columns.reduce((left, column, k) => left - solved[k] * column[i], y[i]),
  );
  const misfit = Math.sqrt(dot(residual, residual) / (count - size));
  return { coefficients: solved, gain: Math.sqrt(solved[size]), misfit };
}
