// Coarsely rounded readings form a staircase. Its errors are far from independent, and
// cross-validation would follow every stair unless it knows how few the real observations are.
import { extent, median } from '../../core/statistics.js';

/** The coarse rounding of a record. */
export interface Rounding {
  step: number;
  /** The number of independent readings that the record is worth, at most its length. */
  worth: number;
}

/** Following a stair takes two degrees of freedom, so at this worth it never pays. */
const WORTH_OF_STAIR = 2;
const LEAST_WORTH = 10;

/** The rounding, if it is so coarse that readings often repeat. */
export function findRounding(y: Float64Array): Rounding | undefined {
  const step = commonStep(y);
  if (step === 0) return undefined;
  // The median goes by where the signal moves, however long it rests in between.
  const stair = median([...stairLengths(y, step), ...stairLengths(y.slice().reverse(), step)]);
  return {
    step,
    worth: Math.min(Math.max((WORTH_OF_STAIR * y.length) / stair, LEAST_WORTH), y.length),
  };
}

/** The step of which all changes are multiples, or 0. */
function commonStep(y: Float64Array): number {
  let step = Infinity;
  let repeats = 0;
  for (let i = 1; i < y.length; i++) {
    const jump = Math.abs(y[i] - y[i - 1]);
    if (jump === 0) repeats++;
    else if (jump < step) step = jump;
  }
  if (repeats < 0.2 * y.length) return 0;
  // A signal that takes only two or three levels is a switch, not a rounded curve.
  const [least, most] = extent(y);
  if (most - least < 2.5 * step) return 0;
  for (let i = 1; i < y.length; i++) {
    const steps = (y[i] - y[i - 1]) / step;
    if (Math.abs(steps - Math.round(steps)) > 0.2) return 0;
  }
  return step;
}

/** The numbers of readings between changes of level. Flicker between two levels is no change. */
function stairLengths(y: Float64Array, step: number): number[] {
  const lengths: number[] = [];
  let edge = y[0];
  for (let i = 0, start = 0; i < y.length; i++) {
    if (Math.abs(y[i] - edge) < 0.75 * step) continue;
    edge = y[i] - (Math.sign(y[i] - edge) * step) / 2;
    lengths.push(i - start);
    start = i;
  }
  return lengths;
}
