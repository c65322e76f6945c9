import { gaussianWeights, smooth } from '../../regularize/mollifier.js';
import type { CauchyData } from '../../wasm/march.js';
import { columnOf, type DenseMatrix } from '../../wasm/matrices.js';
import { marchCoefficients } from '../../wasm/plane-march.js';
import type { FaceBasis } from './basis.js';
import { stepOf } from './method.js';
import { checkPlanes, planesAt, planPath } from './path.js';
import type { PlaneProblem } from './problem.js';

/** A patch's data as polynomials. Pairs are for the temperature and the flow. */
export interface Expansion {
  basis: FaceBasis;
  histories: DenseMatrix[];
  /** Higher terms are dropped. */
  degrees: number[];
}

/** The coefficients' histories at each depth, smoothed with a radius in s and laid end to end. */
export function marchPatch(
  { grid, slabs, delay }: PlaneProblem,
  { basis, histories, degrees }: Expansion,
  radius: number,
  steps: number,
  depths: number[],
): CauchyData[] {
  const timeStep = stepOf(grid.times);
  const samples = radius / timeStep;
  const weights = gaussianWeights(samples, 4);
  const fitted = Math.max(6, Math.round(4 * samples + 1e-6));
  const ends = { left: 'parabola', right: 'parabola', fitted } as const;
  // On dense samples, differences between neighbours would magnify rounding errors past the signal.
  const reach = Math.max(1, Math.floor(Math.min(samples / 4, (0.01 * delay) / timeStep) + 1e-6));
  const path = planPath(slabs, 'leapfrog', steps, [reach * timeStep, basis.length]);
  const margin = reach * path.passes.length;
  const length = grid.times.length + 2 * margin;
  const points = basis.bend.rows * length;
  checkPlanes(1, points);
  const [temperature, flow] = histories.map((columns, k) => {
    const smoothed = new Float64Array(points);
    for (let term = 0; term <= degrees[k]; term++) {
      smoothed.set(smooth(columnOf(columns, term), weights, ends, margin), term * length);
    }
    return smoothed;
  });
  return planesAt(path, depths, points, (kept) =>
    marchCoefficients({ temperature, flow }, basis.bend, path.passes, kept, reach),
  );
}
