import type { Clock } from '../../core/clock.js';

/** A time at which the plate is solved. */
export interface Level {
  time: number;
  /** The rate of change is the sum of these times the values now, one level back and two. */
  rates: [number, number, number];
}

/** Past this growth of the step, the two-step formula amplifies errors. */
const STEEPEST_GROWTH = 3;

/** The steps that lead up to each sample, when the usual interval has `substeps`. */
export function stepCounts({ steps, medianStep }: Clock, substeps: number): Float64Array {
  return steps.map((step) => step && Math.max(1, Math.round((substeps * step) / medianStep)));
}

/** Backward differences of order 1 or 2, and the level of each sample. */
export function buildLevels(
  clock: Clock,
  substeps: number,
  order: number,
): { levels: Level[]; sampled: number[] } {
  const levels: Level[] = [{ time: 0, rates: [0, 0, 0] }];
  let previous = 0;
  const sampled = Array.from(stepCounts(clock, substeps), (count, i) => {
    const step = clock.steps[i] / count;
    for (let left = count - 1; left >= 0; left--) {
      const ratio = order === 2 && step <= STEEPEST_GROWTH * previous ? step / previous : 0;
      const latest = (1 + 2 * ratio) / (1 + ratio) / step;
      const earliest = ratio ** 2 / (1 + ratio) / step;
      const time = clock.elapsed[i] - left * step;
      levels.push({ time, rates: [latest, -latest - earliest, earliest] });
      previous = step;
    }
    return levels.length - 1;
  });
  return { levels, sampled };
}
