// Three ways to solve (M / dt + θ S) d = r, where a held node's row reads d = r.
import { checkSize } from '../../core/limits.js';
import { createFactorizer } from '../../wasm/lu.js';
import { bandIndex, createBand } from '../../wasm/matrices.js';
import { solveTridiagonalSystems, type Tridiagonal } from '../../wasm/tridiagonal.js';
import type { VectorSpace } from '../../wasm/vectors.js';
import type { Balance } from './balance.js';
import { narrowOrder } from './ordering.js';
import { bandsAlong, faceDiagonal, type Stiffness } from './stiffness.js';

/** The weights of a step. `dt` is infinite for a steady state. */
export interface StepWeights {
  dt: number;
  theta: number;
  reactionTheta: number;
}

/** Returns undefined if the matrix is singular. */
export type Solve = (rhs: Float64Array) => Float64Array | undefined;

export type Factor = (stiffness: Stiffness, weights: StepWeights) => Solve;

/** The way that suits the problem. */
export function chooseFactor(balance: Balance, space: VectorSpace): Factor {
  if (balance.problem.isSplit) return splitFactor(balance);
  if (balance.problem.domain.axes.length !== 1) return bandFactor(balance, space);
  return (stiffness, weights) => {
    const matrix = lineMatrix(balance, stiffness, weights, true, (node) => node, 1);
    return (rhs) => solveTridiagonalSystems(matrix, rhs);
  };
}

/** The matrix along one axis, with the share `reaction` of the reaction. */
function lineMatrix(
  balance: Balance,
  stiffness: Stiffness,
  { dt, theta, reactionTheta }: StepWeights,
  isX: boolean,
  place: (node: number) => number,
  reaction: number,
): Tridiagonal {
  const matrix = bandsAlong(balance, stiffness, isX, place);
  const { lower, diagonal, upper } = matrix;
  balance.mass.forEach((mass, node) => {
    const row = place(node);
    const own = mass / dt + reaction * reactionTheta * stiffness.decay[node];
    lower[row] *= theta;
    upper[row] *= theta;
    diagonal[row] = mass === 0 ? 1 : own + theta * diagonal[row];
  });
  return matrix;
}

/** Douglas's (1962) product of one factor for each direction, in place of the matrix. */
function splitFactor(balance: Balance): Factor {
  const { mass, problem } = balance;
  const [width, height] = problem.domain.axes.map(({ nodes }) => nodes.length);
  const places = Int32Array.from(mass, (_, k) => (k % width) * height + Math.floor(k / width));
  const between = new Float64Array(mass.length);
  return (stiffness, weights) => {
    const rows = lineMatrix(balance, stiffness, weights, true, (node) => node, 0.5);
    const columns = lineMatrix(balance, stiffness, weights, false, (node) => places[node], 0.5);
    return (rhs) => {
      const swept = solveTridiagonalSystems(rows, rhs);
      if (!swept) return undefined;
      swept.forEach((value, k) => (between[places[k]] = value * (mass[k] / weights.dt || 1)));
      const solution = solveTridiagonalSystems(columns, between);
      return solution && swept.map((_, k) => solution[places[k]]);
    };
  };
}

function bandFactor(balance: Balance, space: VectorSpace): Factor {
  const { mass, edges, problem } = balance;
  const rows = narrowOrder(mass.length, edges);
  const reach = edges.from.reduce(
    (most, a, k) => Math.max(most, Math.abs(rows[a] - rows[edges.to[k]])),
    0,
  );
  if (problem.scheme.isSteady || problem.scheme.theta > 0) {
    const cure = "use fewer nodes, or on a rectangle take time steps with method 'adi'";
    checkSize('The number of matrix entries', (3 * reach + 1) * mass.length, cure);
  }
  const factorize = createFactorizer(space);
  const vector = space.create();
  const ordered = new Float64Array(mass.length);
  return (stiffness, { dt, theta, reactionTheta }) => {
    const bandwidth = theta === 0 ? 0 : reach;
    const band = createBand(mass.length, bandwidth, bandwidth);
    const put = (a: number, b: number, value: number): void => {
      band.data[bandIndex(band, rows[a], rows[b])] = mass[a] > 0 ? value : Number(a === b);
    };
    faceDiagonal(balance, stiffness).forEach((own, k) =>
      put(k, k, mass[k] / dt + theta * own + reactionTheta * stiffness.decay[k]),
    );
    for (let edge = 0; edge < edges.from.length && theta > 0; edge++) {
      put(edges.from[edge], edges.to[edge], theta * stiffness.byTo[edge]);
      put(edges.to[edge], edges.from[edge], -theta * stiffness.byFrom[edge]);
    }
    const solve = factorize(band);
    return (rhs) => {
      if (!solve) return undefined;
      rhs.forEach((value, k) => (ordered[rows[k]] = value));
      space.write(vector, ordered);
      solve(vector, vector);
      const solution = space.read(vector);
      return rhs.map((_, k) => solution[rows[k]]);
    };
  };
}
