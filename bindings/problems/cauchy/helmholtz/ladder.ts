// The choice of radius from the changes of the field down a geometric ladder.
import { rms, rmsDifference } from '../../../core/statistics.js';
import type { ProgressCallback } from '../../../core/types.js';
import type { Form } from './penalty.js';
import type { Solution } from './solver.js';

export const RULES = ['quasi-optimality', 'difference-quotient'] as const;

export interface LadderChoice {
  radius: number;
  solution: Solution;
  curve?: { radius: Float64Array; change: Float64Array };
}

const RATIO = 0.7;
/**
 * The cut-off of the literal form pulls the field towards zero. It needs narrower mollifiers, and
 * its changes are taken relative to the field, or the emptiest field would win.
 */
const LADDERS = {
  banded: { rungs: 18, isRelative: false },
  literal: { rungs: 24, isRelative: true },
};

/** While the penalty holds noise back, a rung changes that noise by at least this share. */
const ACTIVE_CHANGE = 0.15;

/** Undefined if no two rungs could be solved. */
export function searchLadder(
  solveAt: (radius: number) => Solution | undefined,
  form: Form,
  top: number,
  rule: (typeof RULES)[number],
  progress: ProgressCallback,
): LadderChoice | undefined {
  const { rungs, isRelative } = LADDERS[form];
  const [radii, changes]: number[][] = [[], []];
  let [best, previous]: (LadderChoice | undefined)[] = [];
  let leastScore = Infinity;
  for (let n = 0; n < rungs; n++) {
    const radius = top * RATIO ** n;
    const solution = solveAt(radius);
    progress((n + 1) / rungs);
    if (!solution) continue;
    if (previous) {
      const change = rmsDifference(previous.solution.parts, solution.parts);
      const size = (isRelative && rms(previous.solution.parts)) || 1;
      const score =
        rule === 'quasi-optimality'
          ? (change / size) * stallFactor(previous.solution, solution)
          : change / (previous.radius - radius);
      if (!best || score < leastScore) [best, leastScore] = [previous, score];
      radii.push(previous.radius);
      changes.push(change);
    }
    previous = { radius, solution };
  }
  const curve = { radius: Float64Array.from(radii), change: Float64Array.from(changes) };
  return best && { ...best, curve };
}

/**
 * On a coarse grid the field also stops changing once all the noise has been let in. Pure noise
 * then stalls too, which gives such a rung away.
 */
function stallFactor(upper: Solution, lower: Solution): number {
  const change = rmsDifference(upper.probes, lower.probes);
  return change > 0 ? Math.max(1, (ACTIVE_CHANGE * rms(upper.probes)) / change) : 1;
}
