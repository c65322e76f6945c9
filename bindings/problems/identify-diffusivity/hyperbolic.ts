// Mejía and Murio's (1993) march in x of γ² u_tt + u_t = (a u_x)_x + f. The start gives the
// diffusivity of each cell, which then carries the whole record across that cell.
import { extent, rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { marchInSpace } from '../../wasm/march.js';

/** Smoothed data on an even grid, with steps h in x and k in time. */
interface MarchProblem {
  h: number;
  k: number;
  /** u at the first time, on the nodes that can be reached. */
  initial: Float64Array;
  /** u and its gradient at the first node. */
  value: Float64Array;
  gradient: Float64Array;
  /** Of the first cell. */
  diffusivity: number;
  /** A record per node. */
  source: Float64Array[];
}

interface March {
  /** Per cell. It stops short before one that is not positive. */
  diffusivity: Float64Array;
  /** u at each node, each record a sample shorter than the last. */
  records: Float64Array[];
}

/** The trial values of γ √a / length: the first, the ratio between neighbours, and their number. */
const FIRST_GAMMA = 0.03;
const GAMMA_RATIO = 1.3;
const TRIALS = 11;

/** So many trials must fit under the limit of stability, even if that lowers the first. */
const FEWEST_TRIALS = 4;

export function march(problem: MarchProblem, relaxationTime: number): March {
  const { h, k, initial, source } = problem;
  const diffusivity = [problem.diffusivity];
  const records = [problem.value.slice(), problem.value.map((u, n) => u + h * problem.gradient[n])];
  records.forEach((record, j) => (record[0] = initial[j]));
  const storage = Float64Array.of(h / (2 * k));
  const curvature = Float64Array.of((h * relaxationTime) / (k * k));
  for (let j = 1; j < initial.length - 1; j++) {
    const [before, here, last] = [records[j - 1], records[j], diffusivity[j - 1]];
    const flow = here.map((u, n) => (last * (u - before[n])) / h - h * source[j][n]);
    const startFlow = flow[0] + (h * (here[1] - here[0])) / k;
    const next = (h * startFlow) / (initial[j + 1] - initial[j]);
    if (!(next > 0 && next < Infinity)) break;
    const step = { storage, curvature, resistance: Float64Array.of(h / next) };
    const record = new Float64Array(here.length - 1);
    record[0] = initial[j + 1];
    record.set(marchInSpace({ temperature: here, flow }, step).temperature, 1);
    diffusivity.push(next);
    records.push(record);
  }
  return { diffusivity: Float64Array.from(diffusivity), records };
}

/** The greatest γ² for which a march through these diffusivities is stable. */
export function stabilityLimit({ h, k }: MarchProblem, diffusivity: ArrayLike<number>): number {
  return extent(diffusivity)[0] * (k / h) ** 2;
}

/**
 * The γ² at which the diffusivity changes least on the way to the next trial, with that change as a
 * share of its size. If no two neighbours get through, it is the one that gets farthest.
 */
export function chooseRelaxation(
  problem: MarchProblem,
  progress: ProgressCallback,
): { relaxationTime: number; change: number } {
  const cells = problem.initial.length - 1;
  const crossing = (cells * problem.h) ** 2 / problem.diffusivity;
  const limit = stabilityLimit(problem, [problem.diffusivity]);
  const ratio = GAMMA_RATIO ** 2;
  const first = Math.min(FIRST_GAMMA ** 2 * crossing, limit / ratio ** FEWEST_TRIALS);
  // Later samples cannot reach the start within the march.
  const early = { ...problem, value: problem.value.subarray(0, cells + 1) };
  let best = { relaxationTime: first, change: Infinity };
  let farthest = 0;
  let previous: Float64Array | undefined;
  for (let i = 0; i < TRIALS && first * ratio ** i < limit; i++) {
    const relaxationTime = first * ratio ** i;
    const { diffusivity } = march(early, relaxationTime);
    const isStable = relaxationTime < stabilityLimit(problem, diffusivity);
    const isSound = isStable && diffusivity.length === cells;
    if (isSound && previous) {
      const change = rmsDifference(previous, diffusivity);
      if (change < best.change) best = { relaxationTime: first * ratio ** (i - 1), change };
    } else if (isStable && best.change === Infinity && diffusivity.length > farthest) {
      [best.relaxationTime, farthest] = [relaxationTime, diffusivity.length];
    }
    previous = isSound ? diffusivity : undefined;
    progress((i + 1) / TRIALS);
  }
  return { ...best, change: best.change / problem.diffusivity };
}
