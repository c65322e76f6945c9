// Tells outliers from sharp features of the signal, which a spline misses just as widely.
import type { SplineReadings } from '../../wasm/spline.js';

/** In standard deviations. Gaussian noise passes it once in two million samples. */
export const THRESHOLD = 5;

/** An outlier's misfit is this many times that of any of its neighbours on either side. */
const CONTRAST = 2.5;
const NEIGHBOURS = 4;

/** The flanks of a peak have at least this misfit, and end between these shares of its height. */
const FLANK_MISFIT = 2.5;
const LOWEST_FOOT = 0.15;
const HIGHEST_FOOT = 0.75;

/** Shoulders stand this many standard deviations high, and this share of the peak's misfit. */
const SHOULDER_MISFIT = 3.5;
const SHOULDER_HEIGHT = 0.1;

/** A signal may steepen by this factor over its last step, as a root or a fast decay does. */
const STEEPENING = 4;

/** The suspects that no feature explains. `kept` gives them no weight, and `fitted` ignores them. */
export function confirmOutliers(
  kept: SplineReadings,
  fitted: Float64Array,
  misfit: Float64Array,
  suspects: number[],
): number[] {
  const isFeature = (i: number): boolean =>
    !standsAlone(misfit, kept.weights, i) ||
    isAtJump(kept, fitted[i], i) ||
    isOnPeak(kept.y, fitted, misfit, i) ||
    hasShoulders(kept, fitted, misfit, i) ||
    isSteepEnd(kept, i);
  // One feature puts several readings in doubt, and they are cleared together.
  const groups: number[][] = [];
  for (const i of [...suspects].sort((a, b) => a - b)) {
    const group = groups.at(-1);
    if (group && i - group[group.length - 1] <= NEIGHBOURS) group.push(i);
    else groups.push([i]);
  }
  return groups.flatMap((group) => {
    // A good reading that an outlier had put in doubt fits again, and is no sign of a feature.
    const far = group.filter((i) => misfit[i] > THRESHOLD);
    return far.some(isFeature) ? [] : far;
  });
}

function standsAlone(misfit: Float64Array, weights: Float64Array, i: number): boolean {
  const worst = worstNeighbour(misfit, weights, i, NEIGHBOURS);
  if (worst >= THRESHOLD) return false;
  const nearest = [-1, 1].flatMap((direction) => neighbours(weights, i, direction, 1));
  if (nearest.length === 2) return misfit[i] > Math.max(THRESHOLD, CONTRAST * worst);
  // Past the last reading kept, a signal that bends away looks the same, so it takes more.
  return Math.abs(nearest[0] - i) <= 2 && misfit[i] > CONTRAST * THRESHOLD;
}

/** Whether the gap left by reading i holds a jump of the signal that accounts for its misfit. */
function isAtJump({ t, y, weights }: SplineReadings, fitted: number, i: number): boolean {
  const [left, right] = [-1, 1].map((direction) => neighbours(weights, i, direction, NEIGHBOURS));
  if (left.length < 2 || right.length < 2) return false;
  const slope = (a: number, b: number): number => Math.abs((y[a] - y[b]) / (t[a] - t[b]));
  const beside = Math.max(...[left, right].map((side) => slope(side[0], side[side.length - 1])));
  const isLarge = Math.abs(y[right[0]] - y[left[0]]) > Math.abs(y[i] - fitted);
  return isLarge && slope(left[0], right[0]) > CONTRAST * beside;
}

/** Whether the residuals around reading i rise and fall by degrees. A dropout has no flanks. */
function isOnPeak(y: Float64Array, fitted: Float64Array, misfit: Float64Array, i: number): boolean {
  const height = (j: number): number => (y[j] - fitted[j]) / (y[i] - fitted[i]);
  return [-1, 1].every((direction) => {
    let foot = i;
    while (misfit[foot + direction] > FLANK_MISFIT && height(foot + direction) > LOWEST_FOOT) {
      foot += direction;
    }
    return height(foot) < HIGHEST_FOOT;
  });
}

/**
 * A flexible fit climbs part of a peak whose top was left out. The nearest readings on each side
 * then lie above it, and the next ones below.
 */
function hasShoulders(
  { y, weights }: SplineReadings,
  fitted: Float64Array,
  misfit: Float64Array,
  i: number,
): boolean {
  const sides = [-1, 1].map((direction) => neighbours(weights, i, direction, 2));
  if (sides.some((side) => side.length < 2)) return false;
  const toward = (j: number): number =>
    misfit[j] * Math.sign((y[j] - fitted[j]) * (y[i] - fitted[i]));
  const [left, right] = sides.map(([near, next]) => toward(near) - toward(next));
  return (left + right) / 2 > Math.max(SHOULDER_MISFIT, SHOULDER_HEIGHT * misfit[i]);
}

/** Whether reading i lies past the last one kept, and only carries its trend on more steeply. */
function isSteepEnd({ t, y, weights }: SplineReadings, i: number): boolean {
  const inner = [-1, 1].map((direction) => neighbours(weights, i, direction, 2));
  if (inner[0].length > 0 && inner[1].length > 0) return false;
  const [near, next] = inner.flat();
  const slope = (a: number, b: number): number => (y[a] - y[b]) / (t[a] - t[b]);
  const steepening = slope(i, near) / slope(near, next);
  return steepening > 1 && steepening < STEEPENING;
}

/** The largest misfit among the `reach` nearest readings with a weight on each side. */
export function worstNeighbour(
  misfit: Float64Array,
  weights: Float64Array,
  i: number,
  reach: number,
): number {
  const near = [-1, 1].flatMap((direction) => neighbours(weights, i, direction, reach));
  return Math.max(0, ...near.map((j) => misfit[j]));
}

/** The nearest readings with a weight on one side of reading i. */
function neighbours(weights: Float64Array, i: number, direction: number, count: number): number[] {
  const found: number[] = [];
  for (
    let j = i + direction;
    found.length < count && j >= 0 && j < weights.length;
    j += direction
  ) {
    if (weights[j] > 0) found.push(j);
  }
  return found;
}
