// A fractional derivative of even samples on [0, 1], by source inversion.
import { rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { scanMinimum } from '../../solvers/search.js';
import { integrate, linearPieces } from './quadrature.js';
import { invertSource } from './source-inversion.js';
import type { SourceMethodName } from './types.js';

/** Past this the result no longer changes, but the system loses its digits. */
const GREATEST_ALPHA = 1e4;

/** The Caputo derivative for a weight of the penalty. */
type SourceSolver = (alpha: number) => Float64Array;

/** `endSlopes` is needed for an order above 1, which is the order less 1 of the slope. */
export function sourceSolver(
  name: SourceMethodName,
  y: Float64Array,
  order: number,
  endSlopes: number[],
): SourceSolver {
  if (order > 1) {
    return (alpha) => sourceSolver(name, slopeOf(name, y, endSlopes, alpha), order - 1, [])(alpha);
  }
  const rise = y.map((value) => value - y[0]);
  const raised = order === 1 ? rise : integrateEven(rise, 1 - order);
  return (alpha) => invertSource(name, raised, Math.min(alpha, GREATEST_ALPHA));
}

/**
 * The first derivative, with known ends. A cubic takes up the end slopes: the methods pull them
 * towards the chord, and a second derivative would magnify that.
 */
function slopeOf(
  name: SourceMethodName,
  y: Float64Array,
  endSlopes: number[],
  alpha: number,
): Float64Array {
  const cells = y.length - 1;
  const [first, last] = endSlopes.map((slope) => slope - (y[cells] - y[0]));
  const cubic = (u: number): number => u * (1 - u) * (first * (1 - u) - last * u);
  const cubicSlope = (u: number): number => first * (1 - u) * (1 - 3 * u) - last * u * (2 - 3 * u);
  const rest = y.map((value, i) => value - cubic(i / cells));
  const slopes = sourceSolver(
    name,
    rest,
    1,
    [],
  )(alpha).map((slope, i) => slope + cubicSlope(i / cells));
  [slopes[0], slopes[cells]] = endSlopes;
  return slopes;
}

/** The fractional integral of even samples on [0, 1]. */
export function integrateEven(values: Float64Array, order: number): Float64Array {
  const cells = values.length - 1;
  return integrate(linearPieces(new Float64Array(cells).fill(1 / cells), values), order);
}

/** The alpha whose result lies nearest to the pilot, for a root from 1/10 cell to 1/4. */
export function nearestAlpha(
  solve: SourceSolver,
  pilot: Float64Array,
  progress: ProgressCallback,
): number {
  const [low, high] = [2 * Math.log(0.1 / (pilot.length - 1)), 2 * Math.log(1 / 4)];
  let trials = 0;
  const distance = (logAlpha: number): number => {
    progress(Math.min(trials++ / (high - low + 10), 0.99));
    return rmsDifference(solve(Math.exp(logAlpha)), pilot);
  };
  return Math.exp(scanMinimum(distance, low, high, { step: 1, tolerance: 0.05 }).x);
}
