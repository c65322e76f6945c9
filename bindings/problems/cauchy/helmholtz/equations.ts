// The finite-difference Cauchy system A U = B. Its row scaling sets the weights of the functional.
import { cubicStencil, type Stencil } from '../../../core/interpolate.js';
import { evenShares } from '../inputs.js';
import { applyRow, combineRows, unitRow } from './lines.js';
import type { EdgeData, Problem } from './problem.js';

/** One row of the system. Nodes are numbered by rows. */
export interface Equation {
  nodes: number[];
  weights: number[];
  /** The right-hand side of each part. */
  targets: number[];
  /** The standard deviation of the noise in the right-hand side. */
  noise: number;
}

export function cauchyEquations(problem: Problem): Equation[] {
  const { grid, value, derivative, source, partCount } = problem;
  const { columns, rows, hy } = grid;
  const equations: Equation[] = [];
  const add = (
    firstRow: number,
    lines: Stencil[],
    target: (part: number) => number,
    noise = 0,
    scale = 1,
  ): void => {
    const equation: Equation = { nodes: [], weights: [], targets: [], noise: scale * noise };
    lines.forEach(({ first, weights }, n) => {
      for (let j = 0; j < weights.length; j++) {
        if (weights[j] === 0) continue;
        equation.nodes.push((firstRow + n) * columns + first + j);
        equation.weights.push(scale * weights[j]);
      }
    });
    for (let part = 0; part < partCount; part++) equation.targets.push(scale * target(part));
    equations.push(equation);
  };
  const forcing = (part: number, row: number, line: Stencil): number =>
    part < source.length ? hy * hy * applyRow(line, source[part], row * columns) : 0;

  // The two edge conditions hold at the samples, wherever those lie between the nodes.
  const shares = evenShares(columns);
  const weightOf = ({ at }: EdgeData): number => Math.sqrt(Math.min(1, columns / at.length));
  value.at.forEach((share, i) => {
    const target = (part: number): number => value.parts[part]?.[i] ?? 0;
    add(0, [cubicStencil(shares, share)], target, value.noise, weightOf(value));
  });
  derivative.at.forEach((share, i) => {
    const line = cubicStencil(shares, share);
    const around = line.weights.map((_, j) => operatorRow(problem, 0, line.first + j));
    const lines = [combineRows(around, line.weights), combineRows([line], [2])];
    const target = (part: number): number =>
      forcing(part, 0, line) + 2 * hy * (derivative.parts[part]?.[i] ?? 0);
    add(0, lines, target, 2 * hy * derivative.noise, weightOf(derivative));
  });
  for (let n = 1; n < rows - 1; n++) {
    for (let j = 0; j < columns; j++) {
      const node = unitRow(j);
      add(n - 1, [node, operatorRow(problem, n, j), node], (part) => forcing(part, n, node));
    }
  }
  return equations;
}

/** Row j of (hy / hx)² T + hy² k² η - 2, where T is the second difference, one-sided at the ends. */
function operatorRow({ grid, stiffness }: Problem, n: number, j: number): Stencil {
  const { columns, hx, hy } = grid;
  let second = { first: j - 1, weights: [1, -2, 1] };
  if (j === 0) second = { first: 0, weights: [2, -5, 4, -1] };
  if (j === columns - 1) second = { first: j - 3, weights: [-1, 4, -5, 2] };
  const diagonal = hy * hy * stiffness[n * columns + j] - 2;
  return combineRows([second, unitRow(j)], [(hy / hx) ** 2, diagonal]);
}
