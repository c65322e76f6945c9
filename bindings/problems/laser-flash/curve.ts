// Weighted least squares for a model curve. The amplitude, baseline and drift enter linearly, and
// are solved for inside each trial of the others (Golub and Pereyra, 1973).
import { fitCovariance, gaussNewton } from '../../solvers/gauss-newton.js';
import { createDense } from '../../wasm/matrices.js';
import { solveLeastSquares } from '../../wasm/qr.js';
import { rearResponse } from './response.js';
import type { Curve, Readings, Shot } from './shot.js';
import { slabsAt } from './stack.js';

/** The parameters that enter through the heat equation. */
export type Shape = Pick<Curve, 'lag' | 'biot' | 'shift'>;

/** What a fit may move, besides the lag, the amplitude and the baseline. */
export interface Freedom {
  /** Held at this value, if given. */
  biot?: number;
  drift: boolean;
  fitShift: boolean;
  /** The sign that a rough fit's amplitude must have, if it is known. */
  direction?: number;
}

export interface CurveFit {
  curve: Curve;
  /** The error of the lag under unit noise; undefined if the data leave it free. */
  sensitivity?: number;
  isConverged: boolean;
}

/** The least lag that a fit tries, as a share of the whole time that it starts from. */
export const LEAST_LAG = 1e-6;
export const MOST_BIOT = 100;

/** The rise at each time, as a share of the amplitude. */
export function riseOf({ stack, pulse }: Shot, shape: Shape, time: Float64Array): Float64Array {
  return rearResponse(slabsAt(stack, shape.lag), shape.biot, pulse, time, shape.shift);
}

/** The signal at each time. */
export function signalOf(shot: Shot, curve: Curve, time: Float64Array): Float64Array {
  const { baseline, amplitude, drift } = curve;
  return riseOf(shot, curve, time).map((rise, i) => baseline + amplitude * rise + drift * time[i]);
}

/** Data minus curve. */
export function residualsOf(shot: Shot, curve: Curve, { x, y }: Readings): Float64Array {
  return signalOf(shot, curve, x).map((value, i) => y[i] - value);
}

/** The best linear parameters for a rise, and the residuals, unweighted. `NaN` if there are none. */
export function project(
  rise: Float64Array,
  { x, y }: Readings,
  weights: Float64Array,
  hasDrift: boolean,
): Omit<Curve, keyof Shape> & { residuals: Float64Array } {
  const count = x.length;
  const matrix = createDense(count, hasDrift ? 3 : 2);
  const values = new Float64Array(count);
  const origin = y[count >> 1];
  for (let i = 0; i < count; i++) {
    matrix.data[i] = weights[i];
    matrix.data[count + i] = weights[i] * rise[i];
    if (hasDrift) matrix.data[2 * count + i] = weights[i] * x[i];
    values[i] = weights[i] * (y[i] - origin);
  }
  const [level, amplitude, drift = 0] = solveLeastSquares(matrix, values) ?? [NaN, NaN];
  for (let i = 0; i < count; i++) {
    values[i] = y[i] - origin - level - amplitude * rise[i] - drift * x[i];
  }
  return { baseline: origin + level, amplitude, drift, residuals: values };
}

/** Minimises the sum of (weight × residual)², from a starting shape. */
export function fitCurve(
  shot: Shot,
  readings: Readings,
  weights: Float64Array,
  start: Shape,
  freedom: Freedom,
  tolerance: number,
): CurveFit {
  const unit = start.lag + shot.stack.knownLag;
  const unknowns = [
    { name: 'lag', unit, lower: LEAST_LAG, upper: Infinity, isFree: true },
    { name: 'biot', unit: 1, lower: 0, upper: MOST_BIOT, isFree: freedom.biot === undefined },
    { name: 'shift', unit, lower: -Infinity, upper: Infinity, isFree: freedom.fitShift },
  ].filter(({ isFree }) => isFree);
  const shapeAt = (point: Float64Array): Shape => ({
    ...start,
    ...Object.fromEntries(unknowns.map(({ name, unit }, j) => [name, point[j] * unit])),
  });
  const solve = (shape: Shape): ReturnType<typeof project> =>
    project(riseOf(shot, shape, readings.x), readings, weights, freedom.drift);

  const fit = gaussNewton({
    residuals(point) {
      const { residuals } = solve(shapeAt(point));
      for (let i = 0; i < residuals.length; i++) residuals[i] *= weights[i];
      return residuals;
    },
    start: Float64Array.from(unknowns, ({ name, unit, lower }) =>
      Math.max(start[name as keyof Shape] / unit, lower),
    ),
    lower: Float64Array.from(unknowns, ({ lower }) => lower),
    upper: Float64Array.from(unknowns, ({ upper }) => upper),
    scale: new Float64Array(unknowns.length).fill(1),
    differenceStep: 1e-6,
    tolerance,
    maxIterations: 60,
  });
  const shape = shapeAt(fit.x);
  const { baseline, amplitude, drift } = solve(shape);
  const variance = fitCovariance(fit, 1)?.[0][0];
  return {
    curve: { ...shape, baseline, amplitude, drift },
    sensitivity: variance && unit * Math.sqrt(variance),
    isConverged: fit.status !== 'iteration-limit',
  };
}
