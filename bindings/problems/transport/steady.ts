import { WellposedError } from '../../core/error.js';
import { withVectors } from '../../wasm/vectors.js';
import type { Balance } from './balance.js';
import { ImplicitStep } from './implicit-step.js';
import { hasFixedMatrix } from './problem.js';
import { faceDiagonal, fullStiffness, type Stiffness } from './stiffness.js';

/** The state in which nothing changes, with the conditions of the last time. */
export function solveSteady(balance: Balance, guess: Float64Array): Float64Array {
  const t = balance.problem.scheme.clock.duration;
  if (isUnanchored(balance, t, guess)) {
    throw new WellposedError(
      'no-solution',
      "The steady equations are singular: in all or part of the domain, no boundary or reaction sets the level of u. Give a boundary of type 'value' or 'robin' and a diffusivity above 0, or step in time. If a coefficient depends on u, try another guess as initial.",
    );
  }
  return withVectors(guess.length, (space) => {
    const step = new ImplicitStep(balance, space);
    const u = step.take(guess, t, t, { dt: Infinity, theta: 1, reactionTheta: 1 });
    if (u?.every(Number.isFinite)) return u;
    const cure = hasFixedMatrix(balance.problem)
      ? 'The equations are singular: check diffusivity and the boundaries.'
      : 'Give a closer guess as initial, or step in time toward it.';
    throw new WellposedError('no-solution', `No steady state was found. ${cure}`, {
      cause: step.refusal,
    });
  });
}

/**
 * True if the Jacobian's columns or rows sum to zero over some connected part of the domain, which
 * rounding hides from LU.
 */
function isUnanchored(balance: Balance, t: number, u: Float64Array): boolean {
  const { edges, held, open } = balance;
  const stiffness = fullStiffness(balance, t, u);
  const diagonal = faceDiagonal(balance, stiffness);
  const rowSums = diagonal.slice();
  edges.from.forEach((from, edge) => {
    rowSums[from] += stiffness.byTo[edge];
    rowSums[edges.to[edge]] -= stiffness.byFrom[edge];
  });
  const parts = connectedParts(balance, stiffness);
  const leaky = new Set(
    open.filter((_, k) => stiffness.loss[k] !== 0).map(({ from }) => parts[from]),
  );
  const anchored = new Set(held.map(({ from }) => parts[from]));
  parts.forEach((part, node) => {
    const feelsLevel = Math.abs(rowSums[node]) > 1e-14 * Math.abs(diagonal[node]);
    if (stiffness.decay[node] !== 0 || (feelsLevel && leaky.has(part))) anchored.add(part);
  });
  return parts.some((part) => !anchored.has(part));
}

/** For each node, one that stands for all that it exchanges flux with. */
function connectedParts({ edges, mass }: Balance, { byFrom, byTo }: Stiffness): Int32Array {
  const parent = new Int32Array(mass.length).map((_, node) => node);
  const root = (node: number): number => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  edges.from.forEach((from, edge) => {
    if (byFrom[edge] !== 0 || byTo[edge] !== 0) parent[root(edges.to[edge])] = root(from);
  });
  return parent.map((_, node) => root(node));
}
