import { WellposedError } from '../../core/error.js';
import type { Tridiagonal } from '../../wasm/tridiagonal.js';
import type { Balance } from './balance.js';
import { hasFixedFaces, heldValue } from './problem.js';

/** The derivatives of what leaves each volume. Rows of held nodes are to be ignored. */
export interface Stiffness {
  /** Of each edge's flux by u at its start, and by u at its end. */
  byFrom: Float64Array;
  byTo: Float64Array;
  /** Of each open face's outflow. */
  loss: Float64Array;
  /** Of what the reaction removes from each volume. */
  decay: Float64Array;
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** The result, or undefined if a coefficient refuses the state at which it is probed. */
function probe<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof WellposedError) return undefined;
    throw error;
  }
}

function differenceStep(balance: Balance, t: number, u: Float64Array): number {
  return 1e-8 * (largestMagnitude(u) || comingSize(balance, t, u) || 1);
}

/** A state of zeros has no unit, so it borrows one from what the sources are about to add. */
function comingSize(balance: Balance, t: number, u: Float64Array): number {
  const { edges, held, mass, problem } = balance;
  const inflow = new Float64Array(u.length);
  balance.addInflow(inflow, t, u, 1, 1);
  const inertia = mass.map((value) => value / (problem.scheme.clock.medianStep || Infinity));
  balance.couple(t, u).conductance.forEach((value, edge) => {
    inertia[edges.from[edge]] += Math.abs(value);
    inertia[edges.to[edge]] += Math.abs(value);
  });
  const change = inflow.map((value, node) => inertia[node] && value / inertia[node]);
  for (const face of held) change[face.from] = heldValue(face, t);
  return largestMagnitude(change);
}

/** The stiffness with D and v frozen at the state u. */
export function frozenStiffness(balance: Balance, t: number, u: Float64Array): Stiffness {
  const { domain, reaction } = balance.problem;
  const { flow, conductance } = balance.couple(t, u);
  const decay = new Float64Array(u.length);
  if (reaction.kind === 'function') {
    const shift = differenceStep(balance, t, u);
    u.forEach((value, node) => {
      if (balance.mass[node] === 0) return;
      const fall = probe(
        () => reaction.atNode(node, t, value) - reaction.atNode(node, t, value + shift),
      );
      decay[node] = (domain.volumes[node] * (fall ?? 0)) / shift;
    });
  }
  return {
    byFrom: conductance.map((value, edge) => value + flow[edge]),
    byTo: conductance.map((value) => -value),
    loss: Float64Array.from(balance.open, (face) => balance.exchange(face, t, u[face.from]).loss),
    decay,
  };
}

/** The Jacobian. Only the change of the coefficients is differenced, so linear terms are exact. */
export function fullStiffness(balance: Balance, t: number, u: Float64Array): Stiffness {
  const stiffness = frozenStiffness(balance, t, u);
  if (hasFixedFaces(balance.problem)) return stiffness;
  const { from, to } = balance.edges;
  const shift = differenceStep(balance, t, u);
  const base = balance.couple(t, u);
  const addChange = (slopes: Float64Array, shiftFrom: number, shiftTo: number): void => {
    const moved = probe(() => balance.couple(t, u, shiftFrom, shiftTo)) ?? base;
    for (let edge = 0; edge < slopes.length; edge++) {
      const carried = (moved.flow[edge] - base.flow[edge]) * u[from[edge]];
      const conducted =
        (moved.conductance[edge] - base.conductance[edge]) * (u[to[edge]] - u[from[edge]]);
      slopes[edge] += (carried - conducted) / shift;
    }
  };
  addChange(stiffness.byFrom, shift, 0);
  addChange(stiffness.byTo, 0, shift);
  balance.open.forEach((face, k) => {
    const value = u[face.from];
    const before = balance.exchange(face, t, value);
    const after = probe(() => balance.exchange(face, t, value + shift)) ?? before;
    const given = face.condition.value.at(face.x, face.y, t);
    stiffness.loss[k] +=
      ((after.loss - before.loss) * value - (after.gain - before.gain) * given) / shift;
  });
  return stiffness;
}

/** The diagonal that the faces give, without the reaction. */
export function faceDiagonal({ edges, open, mass }: Balance, stiffness: Stiffness): Float64Array {
  const diagonal = new Float64Array(mass.length);
  for (let edge = 0; edge < edges.from.length; edge++) {
    diagonal[edges.from[edge]] += stiffness.byFrom[edge];
    diagonal[edges.to[edge]] -= stiffness.byTo[edge];
  }
  open.forEach(({ from }, k) => (diagonal[from] += stiffness.loss[k]));
  return diagonal;
}

/**
 * The faces' stiffness along one axis of a grid, as one tridiagonal matrix with the lines laid
 * end to end. `place` gives a node's row. Held nodes have rows of zeros.
 */
export function bandsAlong(
  { problem, edges, open, mass }: Balance,
  { byFrom, byTo, loss }: Stiffness,
  isX = true,
  place = (node: number): number => node,
): Tridiagonal {
  const { y } = problem.domain;
  const [lower, diagonal, upper] = [0, 1, 2].map(() => new Float64Array(mass.length));
  for (let edge = 0; edge < byFrom.length; edge++) {
    const from = edges.from[edge];
    const to = edges.to[edge];
    if ((y[from] === y[to]) !== isX) continue;
    const row = place(from);
    if (mass[from] > 0) {
      diagonal[row] += byFrom[edge];
      upper[row] = byTo[edge];
    }
    if (mass[to] > 0) {
      lower[row + 1] = -byFrom[edge];
      diagonal[row + 1] -= byTo[edge];
    }
  }
  open.forEach(({ from, normalY }, k) => {
    if ((normalY === 0) === isX) diagonal[place(from)] += loss[k];
  });
  return { lower, diagonal, upper };
}

/**
 * True if the matrix is clearly safe to eliminate without row exchanges: no coupling of the wrong
 * sign, and dominant rows or dominant columns.
 */
export function needsNoPivots({ lower, diagonal, upper }: Tridiagonal): boolean {
  let rows = true;
  let columns = true;
  for (let i = 0; i < diagonal.length; i++) {
    const slack = 1e-9 * Math.abs(diagonal[i]);
    if (lower[i] > slack || upper[i] > slack) return false;
    const isHeld = diagonal[i] === 0 && lower[i] === 0 && upper[i] === 0;
    rows &&= diagonal[i] + lower[i] + upper[i] >= -slack;
    columns &&= isHeld || diagonal[i] + (lower[i + 1] ?? 0) + (upper[i - 1] ?? 0) >= -slack;
  }
  return rows || columns;
}
