// Minimises ∫ K′² plus the weighted squared misfits over polynomials K, within bounds.
import { dot } from '../../core/vectors.js';
import { type Fit, gaussNewton } from '../../solvers/gauss-newton.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { gaussPoints, legendreSlopes, legendreValues } from './legendre.js';
import type { RitzModel } from './ritz-model.js';

export interface Bounds {
  lower: number;
  upper: number;
}

export interface RitzFit {
  a: Float64Array;
  /** The model's value for each well, then for each core. */
  fitted: Float64Array;
  converged: boolean;
  isAtBound: boolean;
}

/** The bounds are imposed at this many points per coefficient, which crowd towards the ends. */
const CHECKS_PER_TERM = 12;

/** The cost of passing a bound, against the greatest weight of a datum. It is raised in turn. */
const PENALTIES = [1, 30, 1e3, 3e4];

/** Returns the fit as a function of the factors on the misfits of the wells, then of the cores. */
export function createRitzFitter(
  model: RitzModel,
  { lower, upper }: Bounds,
): (weights: number[]) => RitzFit {
  const { terms, survey } = model;
  const wells = survey.wells.length;
  const measured = [...survey.wells, ...survey.cores].map((datum) => datum.value);
  const atCores = survey.cores.map((core) => legendreValues(core.x, terms));
  const roughness = gaussPoints(terms).map(({ x, weight }) =>
    legendreSlopes(x, terms).map((slope) => Math.sqrt(weight) * slope),
  );
  const checks = Array.from({ length: CHECKS_PER_TERM * terms + 1 }, (_, i) =>
    legendreValues(Math.sin((Math.PI * i) / (2 * CHECKS_PER_TERM * terms)) ** 2, terms),
  );
  const excess = (row: Float64Array, a: Float64Array): number => {
    const value = dot(row, a);
    return value - Math.min(Math.max(value, lower), upper);
  };
  const predict = (a: Float64Array): number[] => [
    ...model.pressures(a),
    ...atCores.map((row) => dot(row, a)),
  ];

  const minimise = (start: Float64Array, weights: number[], penalty: number): Fit => {
    const residuals = (a: Float64Array): Float64Array =>
      Float64Array.from([
        ...predict(a).map((value, i) => weights[i] * (value - measured[i])),
        ...roughness.map((row) => dot(row, a)),
        ...checks.map((row) => penalty * excess(row, a)),
      ]);
    const jacobian = (a: Float64Array): DenseMatrix => {
      const ofWells = model.jacobian(a);
      const costs = checks.map((row) => (excess(row, a) === 0 ? 0 : penalty));
      const matrix = createDense(measured.length + roughness.length + checks.length, terms);
      for (let k = 0; k < terms; k++) {
        columnOf(matrix, k).set([
          ...columnOf(ofWells, k).map((value, i) => weights[i] * value),
          ...atCores.map((row, i) => weights[wells + i] * row[k]),
          ...roughness.map((row) => row[k]),
          ...checks.map((row, i) => costs[i] * row[k]),
        ]);
      }
      return matrix;
    };
    return gaussNewton({ residuals, jacobian, start });
  };

  return (weights) => {
    let a: Float64Array = new Float64Array(terms);
    a[0] = Math.min(Math.max(1, lower), upper);
    const pulls = weights.map((weight, i) => weight * Math.abs(measured[i]));
    const strongest = Math.max(1, ...pulls);
    let [converged, isAtBound] = [false, false];
    for (const penalty of PENALTIES) {
      const fit = minimise(a, weights, penalty * strongest);
      a = fit.x;
      converged = fit.status === 'converged';
      if (checks.every((row) => excess(row, a) === 0)) break;
      isAtBound = true;
    }
    return { a, fitted: Float64Array.from(predict(a)), converged, isAtBound };
  };
}
