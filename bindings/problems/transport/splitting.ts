import type { Warning } from '../../core/types.js';
import { hasFixedMatrix, isUniform, type Problem } from './problem.js';

export type PlaneMethod = 'auto' | 'adi' | 'unsplit';

/** Nodes up to which a band factorization of the whole grid is cheap. */
const SMALL_GRID = 11_000;

/** Shares of the duration at which boundary values are compared, off any simple period. */
const PROBES = [0.013, 0.382, 0.707, 1];

/** Whether steps alternate between the directions. It adds a warning if that costs accuracy. */
export function choosesSplit(problem: Problem, method: PlaneMethod, warnings: Warning[]): boolean {
  const { domain, scheme } = problem;
  if (method === 'unsplit' || scheme.isSteady) return false;
  const mayJoin = method === 'auto' && domain.x.length <= SMALL_GRID;
  // A function may depend on u, which a split step only linearises.
  if (mayJoin && !hasFixedMatrix(problem)) return false;
  // Only there do the sweeps get end values that agree with each other.
  const hasConsistentEnds = !domain.axes[0].isCellCentred && isUniform(problem);
  if (hasConsistentEnds || !hasMovingBoundary(problem)) return true;
  if (mayJoin) return false;
  if (scheme.substeps !== 'auto') {
    const message =
      "ADI steps lose accuracy beside boundary values that change in time. Check with more substeps, or use method: 'unsplit'.";
    warnings.push({ code: 'split-boundary', message });
  }
  return true;
}

function hasMovingBoundary({ domain, scheme }: Problem): boolean {
  return domain.outerFaces.some(({ condition: { value }, x, y }) => {
    const first = value.at(x, y, 0);
    return PROBES.some((share) => value.at(x, y, share * scheme.clock.duration) !== first);
  });
}
