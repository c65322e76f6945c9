import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { collocate, heatEquation } from './basis.js';
import type { Solution } from './least-squares.js';
import { pointsInside } from './outline.js';
import type { Problem } from './problem.js';

const MAX_POINTS = 2000;

/** Square collocation (Iijima and Onishi): every point is a centre, and carries one condition. */
export function fitCollocation(problem: Problem, rho: number): Solution {
  const readings = [...problem.temperatures, ...problem.gradients];
  const count = readings.length + (problem.interior ?? readings).length;
  checkSize('The number of collocation points', count, 'use "least-squares"', MAX_POINTS);
  const interior = problem.interior ?? pointsInside(problem.outline, readings.length);
  const conditions = [...readings, ...heatEquation(interior, problem.fourier)];
  if (new Set(conditions.map(({ x, y, t }) => `${x} ${y} ${t}`)).size < count) {
    throw invalid(
      'Collocation takes one condition at each place and time. Remove the repeats, or use "least-squares".',
    );
  }
  const values = new Float64Array(count).map((_, i) => readings[i]?.value ?? 0);
  return {
    ...collocate(conditions, values, rho),
    modes: readings.length,
    noise: problem.noise ?? 0,
  };
}
