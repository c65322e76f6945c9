import { checkOptionalNumber } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import type { Diagnostics, ProgressCallback } from '../../core/types.js';
import type { Ladder } from '../../regularize/quasi-optimality.js';
import type { CauchyData } from '../../wasm/march.js';
import type { Grid } from './grid.js';
import type { PlaneProblem, Slab } from './problem.js';

/** A method whose parameters are settled. */
export interface PlaneContinuation extends Pick<Diagnostics, 'parameters' | 'rule'> {
  /** Where the planes that `carry` returns lie. */
  grid: Grid;
  /** The planes at each depth, from any plane of the front face. */
  carry(front: CauchyData, depths: number[]): CauchyData[];
  /** How many columns and rows on each side of the plane at a depth are to be masked. */
  lostAt?(depth: number): number;
  amplification?: number;
}

/** A method of `sidewaysHeat2d`. It checks the values of its own parameters. */
export interface PlaneSolver {
  parameters: readonly string[];
  prepare(
    problem: PlaneProblem,
    parameters: Record<string, unknown>,
    progress: ProgressCallback,
  ): PlaneContinuation;
}

export const spanOf = (axis: Float64Array): number => axis[axis.length - 1] - axis[0];

export const stepOf = (axis: Float64Array): number => spanOf(axis) / (axis.length - 1);

/** Reads `method.steps`. */
export function checkSteps(value: unknown, min = 1): number | undefined {
  return checkOptionalNumber('method.steps', value, { integer: true, min, max: 1000 });
}

/** Reads the radius of a Gaussian along an axis, which it may not exceed. */
export function checkRadius(
  name: string,
  value: unknown,
  axis: Float64Array,
  unit: string,
): number | undefined {
  return checkOptionalNumber(`method.${name}`, value, { above: 0, max: spanOf(axis), unit });
}

/** Reads a stride. */
export function checkStride(name: string, value: unknown): number | undefined {
  return checkOptionalNumber(`method.${name}`, value, { integer: true, min: 1 });
}

/** The wall's only layer. */
export function onlySlab({ slabs }: PlaneProblem, method: string): Slab {
  if (slabs.length === 1) return slabs[0];
  throw invalid(`"${method}" serves a wall of one layer. Use the method "polynomial".`);
}

/** The radii in time to try, in s. Nothing faster than 0.005 diffusion times crosses a wall. */
export function radiusLadder({ grid, delay }: PlaneProblem): Ladder {
  const most = spanOf(grid.times) / 6;
  const least = Math.max(
    Math.min(2 * stepOf(grid.times), delay / 2),
    stepOf(grid.times) / 2,
    0.005 * delay,
  );
  return { least, usual: Math.min(most, delay / 2), most };
}
