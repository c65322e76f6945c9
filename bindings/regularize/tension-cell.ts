// One cell of a spline under tension T (Schweikert, 1966; Renka, 1987), on z in [-1/2, 1/2].
// With the end slopes exceeding the chord's by a and c, the curve on a cell of unit width is
// chord + (c - a)/2 even(z) + (a + c)/2 odd(z). Both shapes vanish at the ends, with slope 1 at the
// right one.
import { findCrossing } from '../solvers/search.js';

export const MOST_TENSION = 100;

/** Below this the hyperbolic formulas cancel, and the cubic is as good. */
const LEAST_TENSION = 0.02;

/** The even shape, or its first or second derivative. */
export function evenShape(tension: number, z: number, order: number): number {
  if (tension < LEAST_TENSION) return order === 0 ? z * z - 0.25 : order === 1 ? 2 * z : 2;
  const half = tension / 2;
  if (order === 0) return (Math.cosh(tension * z) - Math.cosh(half)) / (tension * Math.sinh(half));
  return (
    (order === 1 ? Math.sinh(tension * z) : tension * Math.cosh(tension * z)) / Math.sinh(half)
  );
}

/** The odd shape, or its first or second derivative. */
export function oddShape(tension: number, z: number, order: number): number {
  if (tension < LEAST_TENSION) {
    return order === 0 ? 2 * z * (z * z - 0.25) : order === 1 ? 6 * z * z - 0.5 : 12 * z;
  }
  const half = tension / 2;
  const meanCosh = Math.sinh(half) / half;
  const scale = Math.cosh(half) - meanCosh;
  if (order === 0) return (Math.sinh(tension * z) / tension - meanCosh * z) / scale;
  return (
    (order === 1 ? Math.cosh(tension * z) - meanCosh : tension * Math.sinh(tension * z)) / scale
  );
}

/** A cell of width h has the energy (oddStiffness (a + c)² + evenStiffness (a - c)²) / (2 h). */
export function evenStiffness(tension: number): number {
  return evenShape(tension, 0.5, 2);
}

/** See `evenStiffness`. */
export function oddStiffness(tension: number): number {
  return oddShape(tension, 0.5, 2);
}

/** The slopes of a cell: at its ends and of its chord. */
interface CellSlopes {
  left: number;
  right: number;
  chord: number;
}

/**
 * The least tension, from `tension` up, that leaves the cell monotone where its slopes allow it,
 * and with `isConvex` free of an inflection where they allow that.
 */
export function shapePreservingTension(
  cell: CellSlopes,
  tension: number,
  isConvex: boolean,
): number {
  const margin = (trial: number): number =>
    Math.min(isConvex ? convexityMargin(cell, trial) : 1, monotonyMargin(cell, trial));
  if (margin(tension) >= 0) return tension;
  const tolerance = 1e-3;
  return Math.min(
    findCrossing(margin, tension, MOST_TENSION, tolerance).x + tolerance,
    MOST_TENSION,
  );
}

function convexityMargin({ left, right, chord }: CellSlopes, tension: number): number {
  const [a, c] = [left - chord, right - chord];
  if (a * c >= 0) return 1;
  const [odd, even] = [oddStiffness(tension), evenStiffness(tension)];
  return (odd + even) / (odd - even) - Math.max(-a / c, -c / a);
}

/** The least slope inside the cell, over that of the chord. */
function monotonyMargin({ left, right, chord }: CellSlopes, tension: number): number {
  if (left * chord <= 0 || right * chord <= 0) return 1;
  const [even, odd] = [(right - left) / 2, (left + right) / 2 - chord];
  // The second derivative vanishes where tanh(T z) / tanh(T / 2) equals this.
  const ratio = (-even * evenStiffness(tension)) / (odd * oddStiffness(tension));
  if (!(Math.abs(ratio) < 1)) return 1;
  const z =
    tension < LEAST_TENSION ? ratio / 2 : Math.atanh(ratio * Math.tanh(tension / 2)) / tension;
  return 1 + (even * evenShape(tension, z, 1) + odd * oddShape(tension, z, 1)) / chord;
}
