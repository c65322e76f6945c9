// The arithmetic around a scoring pass of the spline filter.
import type { SplineReadings, SplineScore, SplineSettings } from './spline.js';

/** The rows from the first index up to the second. */
export type Run = [from: number, to: number];

/** The two lanes of a score differ from the roughness by this much, in its logarithm. */
export const NUDGE = 1e-3;

/** Shorter runs do not repay the switch to fixed rotations. */
const SHORTEST_RUN = 32;

/** After this many of its memory lengths, the rotations of a filter repeat to about 13 digits. */
const SETTLING = 18;

/**
 * The score from the costs, and then the log determinants, at a roughness nudged up and down.
 * The residual part of the one and the degrees of freedom are their slopes.
 */
export function scoreFromTotals(
  totals: ArrayLike<number>,
  links: number,
  { p, correlation }: SplineSettings,
): SplineScore {
  const cost = Math.sqrt(totals[0]) * Math.sqrt(totals[1]);
  const costSlope = cost > 0 ? Math.log(totals[0] / totals[1]) / (2 * NUDGE) : 0;
  return {
    cost,
    squares: cost * Math.max(1 + costSlope, 0),
    freedom: p + (totals[2] - totals[3]) / (2 * NUDGE),
    logDeterminant: (totals[2] + totals[3]) / 2 + links * Math.log(1 - correlation ** 2),
  };
}

/** The long runs of readings with one positive step and one positive weight. */
export function findUniformRuns({ t, weights }: SplineReadings): Run[] {
  const runs: Run[] = [];
  for (let i = 1, from = 0; i <= t.length; i++) {
    const step = t[from + 1] - t[from];
    if (i < t.length && t[i] - t[i - 1] === step && weights[i] === weights[from]) continue;
    if (i - from > SHORTEST_RUN && step > 0 && weights[from] > 0) runs.push([from, i]);
    from = i;
  }
  return runs;
}

/** The part of each uniform run in which the rotations no longer change. */
export function settledRuns(
  runs: Run[],
  { t, weights }: SplineReadings,
  { p, roughness, correlation }: SplineSettings,
): Run[] {
  const noiseMemory = 1 / (1 - Math.abs(correlation));
  return runs.flatMap(([from, to]): Run[] => {
    const step = t[from + 1] - t[from];
    const power = ((1 + Math.abs(correlation)) * noiseMemory * step) / weights[from] ** 2;
    const bandwidth = (power / roughness) ** (1 / (2 * p)) / step;
    const memory = bandwidth / Math.sin(Math.PI / (2 * p)) + noiseMemory + 1;
    const settled = from + Math.ceil(SETTLING * memory);
    return to - settled > SHORTEST_RUN ? [[settled, to]] : [];
  });
}
