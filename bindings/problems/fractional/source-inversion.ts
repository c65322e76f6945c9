// Wang, Qiu, Rui and Zhang (2025) find a derivative as the source of a transport equation. That
// equation has a closed-form solution, which leaves one tridiagonal system.
import { solveTridiagonalSystems } from '../../wasm/tridiagonal.js';
import type { SourceMethodName } from './types.js';

/** How a method's misfit treats the two ends of the record. */
interface Misfit {
  /** Its weight, in multiples of a one-way misfit. */
  weight: number;
  /** Its freedom at the first and at the last node. */
  free: [first: number, last: number];
  /** The strength with which it ties the two ends together. */
  coupling: number;
}

function misfitOf(name: SourceMethodName, cells: number): Misfit {
  switch (name) {
    case 'forward':
      return { weight: 1, free: [0, 1], coupling: 0 };
    case 'backward':
      return { weight: 1, free: [1, 0], coupling: 0 };
    case 'joint':
      return { weight: 2, free: [0, 0], coupling: 1 / (cells + 3) };
    case 'sum':
      return { weight: 4, free: [0, 0], coupling: 1 / 2 };
  }
}

/** The regularized derivative of even values on [0, 1]. */
export function invertSource(
  name: SourceMethodName,
  values: Float64Array,
  alpha: number,
): Float64Array {
  const cells = values.length - 1;
  // The methods need data that vanish at both ends.
  const chord = values[cells] - values[0];
  const slopes = new Float64Array(cells);
  for (let i = 0; i < cells; i++) slopes[i] = (values[i + 1] - values[i]) * cells - chord;

  const misfit = misfitOf(name, cells);
  const multipliers = solveMultipliers(misfit, (alpha * cells * cells) / misfit.weight, slopes);
  const source = new Float64Array(cells + 1);
  source[0] = chord + multipliers[0];
  for (let i = 1; i < cells; i++) source[i] = chord + (multipliers[i - 1] + multipliers[i]) / 2;
  source[cells] = chord + multipliers[cells - 1];
  return source;
}

/** One multiplier per cell. The coupling of the ends has rank one (Sherman and Morrison). */
function solveMultipliers(
  { free, coupling }: Misfit,
  stiffness: number,
  slopes: Float64Array,
): Float64Array {
  const last = slopes.length - 1;
  const lower = new Float64Array(last + 1).fill(1 / 4 - stiffness, 1);
  const upper = new Float64Array(last + 1).fill(1 / 4 - stiffness, 0, last);
  const diagonal = new Float64Array(last + 1).fill(1 / 2 + 2 * stiffness);
  diagonal[0] += 1 / 4 + (free[0] - 1) * stiffness;
  diagonal[last] += 1 / 4 + (free[1] - 1) * stiffness;
  // The matrix is positive definite.
  const solve = (rhs: Float64Array): Float64Array =>
    solveTridiagonalSystems({ lower, diagonal, upper }, rhs, 1, rhs) ?? rhs.fill(NaN);

  const multipliers = solve(slopes);
  if (coupling === 0) return multipliers;
  const response = solve(new Float64Array(last + 1).fill(1).fill(0, 1, last));
  const tie = coupling * stiffness;
  const share =
    (tie * (multipliers[0] + multipliers[last])) / (1 + tie * (response[0] + response[last]));
  for (let i = 0; i <= last; i++) multipliers[i] -= share * response[i];
  return multipliers;
}
