// Searches in one variable. Callers pass the logarithm of a parameter that spans decades.

/** A point and the objective there. */
export interface Minimum {
  x: number;
  value: number;
}

/** How closely to look. Both are in the units of x. */
interface SearchSteps {
  /** Spacing of the first, coarse look. */
  step: number;
  /** Accuracy of the answer. */
  tolerance: number;
}

type Objective = (x: number) => number;

const GOLDEN_SECTION = 0.3819660112501051;

/** An objective that fails with `NaN` counts as infinitely bad there. */
function evaluate(objective: Objective, x: number): Minimum {
  const value = objective(x);
  return { x, value: Number.isNaN(value) ? Infinity : value };
}

/** The lowest minimum on [low, high]: an even scan, then a refinement around its best point. */
export function scanMinimum(
  objective: Objective,
  low: number,
  high: number,
  { step, tolerance }: SearchSteps,
): Minimum {
  const intervals = Math.max(1, Math.ceil((high - low) / step));
  const points = Array.from({ length: intervals + 1 }, (_, i) =>
    evaluate(objective, low + ((high - low) * i) / intervals),
  );
  const best = points.reduce((kept, point, i) => (point.value < points[kept].value ? i : kept), 0);
  const left = points[Math.max(best - 1, 0)];
  const right = points[Math.min(best + 1, intervals)];
  return refineMinimum(objective, left, points[best], right, tolerance);
}

/** The minimum on [low, high] that lies downhill from `start`. */
export function descendToMinimum(
  objective: Objective,
  start: number,
  low: number,
  high: number,
  { step, tolerance }: SearchSteps,
): Minimum {
  const visit = (x: number): Minimum => evaluate(objective, Math.min(Math.max(x, low), high));
  let best = visit(start);
  let left = visit(best.x - step);
  let right = visit(best.x + step);
  for (let stride = step; Math.min(left.value, right.value) < best.value; stride *= 1.5) {
    if (left.value < right.value) [left, best, right] = [visit(left.x - stride), left, best];
    else [left, best, right] = [best, right, visit(right.x + stride)];
  }
  return refineMinimum(objective, left, best, right, tolerance);
}

/** Brent's (1973) method, from a point that is no higher than the two that enclose it. */
export function refineMinimum(
  objective: Objective,
  left: Minimum,
  middle: Minimum,
  right: Minimum,
  tolerance: number,
): Minimum {
  let [low, high] = [left.x, right.x];
  let best = middle;
  let [second, third] = left.value < right.value ? [left, right] : [right, left];
  let move = high - low;
  let earlierMove = move;
  while (Math.max(best.x - low, high - best.x) > tolerance) {
    const widerSide = (best.x < (low + high) / 2 ? high : low) - best.x;
    const toVertex = parabolaVertex(best, second, third) - best.x;
    const isInside = best.x + toVertex > low && best.x + toVertex < high;
    const isConverging = isInside && Math.abs(toVertex) < Math.abs(earlierMove) / 2;
    earlierMove = isConverging ? move : widerSide;
    move = isConverging ? toVertex : GOLDEN_SECTION * widerSide;
    if (Math.abs(move) < tolerance / 2) move = (Math.sign(widerSide) * tolerance) / 2;

    const trial = evaluate(objective, best.x + move);
    if (trial.value < best.value) {
      if (move > 0) low = best.x;
      else high = best.x;
      [best, second, third] = [trial, best, second];
    } else {
      if (move > 0) high = trial.x;
      else low = trial.x;
      if (trial.value <= second.value || second.x === best.x) [second, third] = [trial, second];
      else if (trial.value <= third.value || third.x === best.x) third = trial;
    }
  }
  return best;
}

function parabolaVertex(a: Minimum, b: Minimum, c: Minimum): number {
  const r = (a.x - b.x) * (a.value - c.value);
  const q = (a.x - c.x) * (a.value - b.value);
  return a.x - ((a.x - c.x) * q - (a.x - b.x) * r) / (2 * (q - r));
}

/**
 * Where an increasing function crosses zero on [low, high], by bisection. If it does not,
 * `found` is false and x is the end that comes nearest.
 */
export function findCrossing(
  increasing: Objective,
  low: number,
  high: number,
  tolerance: number,
): { x: number; found: boolean } {
  if (increasing(low) > 0) return { x: low, found: false };
  if (increasing(high) < 0) return { x: high, found: false };
  for (let width = high - low; width > tolerance; width /= 2) {
    const middle = (low + high) / 2;
    if (increasing(middle) < 0) low = middle;
    else high = middle;
  }
  return { x: (low + high) / 2, found: true };
}
