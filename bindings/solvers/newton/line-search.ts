/** How to shorten a rejected step: by one of two parabolas, by halves, or not at all. */
export type LineSearch = 'three-point' | 'two-point' | 'halving' | 'none';

/** A step length, and the squared residual there as a share of the one at length 0. */
interface Trial {
  length: number;
  merit: number;
}

const MAX_CUTS = 30;

/**
 * Backtracks until the residual has fallen enough (Armijo, 1966). `ratioAt` gives its norm
 * relative to the present one, and `fullRatio` is that of the whole step. Returns the length
 * accepted, which is the last one tried, or undefined.
 */
export function backtrack(
  ratioAt: (length: number) => number,
  fullRatio: number,
  search: LineSearch,
  sufficientDecrease: number,
): number | undefined {
  if (search === 'none') return Number.isFinite(fullRatio) ? 1 : undefined;
  let length = 1;
  let ratio = fullRatio;
  let earlier: Trial | undefined;
  for (let cuts = 0; !(ratio < 1 - sufficientDecrease * length); cuts++) {
    if (cuts === MAX_CUTS) return undefined;
    const latest = Number.isFinite(ratio ** 2) ? { length, merit: ratio ** 2 } : undefined;
    const proposal = latest && parabolaMinimum(search, latest, earlier);
    length = Math.min(Math.max(proposal ?? Infinity, 0.1 * length), 0.5 * length);
    earlier = latest;
    ratio = ratioAt(length);
  }
  return length;
}

function parabolaMinimum(
  search: LineSearch,
  { length, merit }: Trial,
  earlier?: Trial,
): number | undefined {
  // Along an exact Newton direction, the merit starts with a slope of -2.
  if (search === 'two-point') return length ** 2 / (merit - 1 + 2 * length);
  if (search === 'halving' || !earlier) return undefined;
  const chord = (merit - 1) / length;
  const earlierChord = (earlier.merit - 1) / earlier.length;
  const curvature = (chord - earlierChord) / (length - earlier.length);
  return curvature > 0 && curvature < Infinity ? (length - chord / curvature) / 2 : undefined;
}
