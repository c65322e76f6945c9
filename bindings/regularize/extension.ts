import { convolveValid } from '../wasm/convolution.js';

/**
 * How a record is continued past an end, so that a filter can reach that end:
 * - `parabola`: the least-squares quadratic through the nearest samples;
 * - `constant`: the level that lets the filter best fit the nearest samples (Mejía and Murio, 1993);
 * - `even`: a mirror image, for an axis of symmetry or an insulated face;
 * - `odd`: a reflection through the end sample, for one that is known exactly;
 * - `decay`: the end sample fading smoothly to zero (Murio, 1993);
 * - `zero`: zeros, for a signal that starts from rest.
 */
export type Extension = (typeof EXTENSIONS)[number];

export const EXTENSIONS = ['parabola', 'constant', 'even', 'odd', 'decay', 'zero'] as const;

/** How to continue both ends. */
export interface Ends {
  left: Extension;
  right: Extension;
  /** Samples that a parabola is fitted to. By default as many as the filter has weights, or 5. */
  fitted?: number;
}

/** The record with `count` more samples at each end, for a symmetric filter with these weights. */
export function extend(
  y: Float64Array,
  count: number,
  weights: Float64Array,
  ends: Ends,
): Float64Array {
  const fitted = fittedCount(weights, ends);
  const reach = Math.min(y.length, Math.max(fitted, weights.length, count + 1));
  const fromRight = y.slice(y.length - reach).reverse();
  const extended = new Float64Array(y.length + 2 * count);
  extended.set(ghosts(ends.left, y.subarray(0, reach), count, weights, fitted).reverse());
  extended.set(y, count);
  extended.set(ghosts(ends.right, fromRight, count, weights, fitted), count + y.length);
  return extended;
}

/** The number of samples that a parabola is fitted to, if the record has as many. */
export function fittedCount(weights: Float64Array, ends: Ends): number {
  return ends.fitted ?? Math.max(weights.length, 5);
}

/** The values at 1, 2, ... `count` samples before `y[0]`. */
function ghosts(
  kind: Extension,
  y: Float64Array,
  count: number,
  weights: Float64Array,
  fitted: number,
): Float64Array {
  const valueAt = continuation(kind, y, weights, fitted);
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = valueAt(i + 1);
  return values;
}

function continuation(
  kind: Extension,
  y: Float64Array,
  weights: Float64Array,
  fitted: number,
): (distance: number) => number {
  const last = y.length - 1;
  const halfWidth = weights.length >> 1;
  // A record shorter than the extension is reflected again at its far end.
  const mirrored = (distance: number): number => {
    const phase = distance % (2 * last || 1);
    return y[Math.min(phase, 2 * last - phase)];
  };
  switch (kind) {
    case 'parabola':
      return fitParabola(y.subarray(0, fitted));
    case 'constant': {
      const level = fitConstant(y, weights);
      return () => level;
    }
    case 'even':
      return mirrored;
    case 'odd':
      return (distance) => 2 * y[0] - mirrored(distance);
    case 'decay':
      return (distance) => y[0] * bump(distance / halfWidth);
    case 'zero':
      return () => 0;
  }
}

/** Friedrichs's bump: 1 at z = 0, fading with all its derivatives to 0 at |z| = 1. */
export function bump(z: number): number {
  const square = z * z;
  return square < 1 ? Math.exp(square / (square - 1)) : 0;
}

/** Least squares in the polynomials that are orthogonal on even samples. */
function fitParabola(y: Float64Array): (distance: number) => number {
  const n = y.length;
  const centre = (n - 1) / 2;
  const meanSquare = (n * n - 1) / 12;
  let level = 0;
  let slope = 0;
  let curvature = 0;
  for (let i = 0; i < n; i++) {
    const z = i - centre;
    const rise = y[i] - y[0];
    level += rise;
    slope += rise * z;
    curvature += rise * (z * z - meanSquare);
  }
  level = y[0] + level / n;
  slope = n > 1 ? slope / (n * meanSquare) : 0;
  curvature = n > 2 ? curvature / ((n * meanSquare * (n * n - 4)) / 15) : 0;
  return (distance) => {
    const z = -distance - centre;
    return level + slope * z + curvature * (z * z - meanSquare);
  };
}

/** The ghost level that minimises the change which the filter makes to the samples near the end. */
export function fitConstant(y: Float64Array, weights: Float64Array): number {
  const halfWidth = weights.length >> 1;
  const padded = new Float64Array(3 * halfWidth).fill(y[y.length - 1]).fill(0, 0, halfWidth);
  padded.set(y.subarray(0, 2 * halfWidth), halfWidth);
  const withZeroGhosts = convolveValid(padded, weights);
  let outside = 0;
  let products = 0;
  let squares = 0;
  for (let i = halfWidth - 1; i >= 0; i--) {
    outside += weights[halfWidth + i + 1];
    if (i >= y.length) continue;
    products += outside * (y[i] - withZeroGhosts[i]);
    squares += outside * outside;
  }
  return squares > 0 ? products / squares : y[0];
}
