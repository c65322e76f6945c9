// The quasi-optimality rule (Tikhonov and Glasko, 1965): take the smoothing at which the answer
// changes least. It needs no noise level.
import { rmsDifference } from '../core/statistics.js';
import type { ProgressCallback } from '../core/types.js';

/** Widths of smoothing, from `least` on, each about a quarter more than the last. */
export interface Ladder {
  least: number;
  /** Wide smoothing flattens any answer, so pass this only while the changes keep falling. */
  usual: number;
  most: number;
  /** Widths are whole multiples of this, if it is given. */
  grain?: number;
}

const RATIO = 1.25;

/** Past the usual width, the search ends this many widths after the best one. */
const PATIENCE = 3;

/** The ends of a record are left out of the comparison, by this share each. */
const END_SHARE = 0.1;

/** The width whose answer is nearest that of the next width. Answers that overflow are ignored. */
export function quasiOptimal(
  answerAt: (width: number) => Float64Array,
  ladder: Ladder,
  progress: ProgressCallback,
): number {
  const widths = rungsOf(ladder);
  if (widths.length === 1) return widths[0];
  const middleAt = (width: number): Float64Array => {
    const answer = answerAt(width);
    const margin = Math.floor(END_SHARE * answer.length);
    return answer.subarray(margin, answer.length - margin);
  };
  let [best, leastChange] = [0, Infinity];
  let previous = middleAt(widths[0]);
  for (let k = 1; k < widths.length; k++) {
    if (widths[k] > ladder.usual && leastChange < Infinity && k > best + PATIENCE) break;
    const next = middleAt(widths[k]);
    const isFinite = previous.every(Number.isFinite) && next.every(Number.isFinite);
    const change = isFinite ? rmsDifference(previous, next) : Infinity;
    if (change < leastChange) [best, leastChange] = [k - 1, change];
    previous = next;
    progress(k / widths.length);
  }
  return widths[best];
}

function rungsOf({ least, most, grain }: Ladder): number[] {
  const widths = new Set<number>();
  for (let width = Math.min(least, most); width <= most; width *= RATIO) {
    widths.add(grain ? grain * Math.max(1, Math.floor(width / grain)) : width);
  }
  return [...widths];
}
