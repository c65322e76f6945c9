// Minimises |A U - B|² + penalty by banded Cholesky on the normal equations.
import { fixedFractions } from '../../../core/fixed-uniforms.js';
import { checkSize } from '../../../core/limits.js';
import { solveBanded, type SymmetricBanded, zeroBanded } from '../../../wasm/banded.js';
import { columnOf, createDense, type DenseMatrix } from '../../../wasm/matrices.js';
import { multiplyThin } from '../../../wasm/multiply.js';
import { cauchyEquations, type Equation } from './equations.js';
import { type AxisTerms, axisTerms, type Form } from './penalty.js';
import type { Problem } from './problem.js';

/** Fields by rows, end to end. */
export interface Solution {
  /** The real part, and the imaginary one if there is one. */
  parts: Float64Array;
  /** The answers to draws of noise alone. */
  probes: Float64Array;
}

/** Takes alpha, the Gaussian's standard deviation, in units of the depth. Undefined if rounding defeats the factorization. */
type Solver = (alpha: number) => Solution | undefined;

const PROBES = 2;
const MOST_BAND_ENTRIES = 20_000_000;
const MOST_LITERAL_NODES = 2500;

export function createSolver(problem: Problem, form: Form): Solver {
  const { columns, rows, hx, hy } = problem.grid;
  const size = columns * rows;
  if (form === 'literal') {
    checkSize('columns × rows', size, 'use the method "banded"', MOST_LITERAL_NODES);
  }
  const entries = size * (6 * Math.min(columns, rows) + 7);
  checkSize('The size of the band matrix', entries, 'use fewer rows or columns', MOST_BAND_ENTRIES);

  // The band is narrowest when the shorter axis runs fastest.
  const isWide = columns >= rows;
  const place = new Int32Array(size).map((_, node) =>
    isWide ? (node % columns) * rows + Math.floor(node / columns) : node,
  );
  const equations = cauchyEquations(problem).map((equation) => ({
    ...equation,
    nodes: equation.nodes.map((node) => place[node]),
  }));
  const span = equations.reduce(
    (most, { nodes }) => Math.max(most, Math.max(...nodes) - Math.min(...nodes)),
    0,
  );
  const rhs = normalSides(equations, size, problem.partCount);

  return (alpha) => {
    const across = axisTerms(form, 0, columns, hx, alpha);
    const down = axisTerms(form, 1, rows, hy, alpha);
    const [slow, fast] = isWide ? [across, down] : [down, across];
    const matrix = zeroBanded(size, Math.max(span, slow.reach * fast.size + fast.reach));
    addKronecker(matrix, slow, fast);
    addNormal(matrix, equations);
    const solved = solveBanded(matrix, rhs)?.solution;
    if (!solved) return undefined;
    const fields = new Float64Array(solved.length);
    for (let first = 0; first < solved.length; first += size) {
      for (let node = 0; node < size; node++) fields[first + node] = solved[first + place[node]];
    }
    const split = problem.partCount * size;
    return { parts: fields.subarray(0, split), probes: fields.subarray(split) };
  };
}

/** A' B for each part, and then for each probe: noise of the data's size with pseudo-random signs. */
function normalSides(equations: Equation[], size: number, partCount: number): Float64Array {
  const sides = new Float64Array((partCount + PROBES) * size);
  const fraction = fixedFractions(1);
  for (const { nodes, weights, targets, noise } of equations) {
    for (let side = 0; side < partCount + PROBES; side++) {
      const target = side < partCount ? targets[side] : fraction() > 0.5 ? noise : -noise;
      nodes.forEach((node, k) => (sides[side * size + node] += weights[k] * target));
    }
  }
  return sides;
}

function addNormal({ bandwidth, entries }: SymmetricBanded, equations: Equation[]): void {
  for (const { nodes, weights } of equations) {
    for (let a = 0; a < nodes.length; a++) {
      for (let b = 0; b < nodes.length; b++) {
        if (nodes[b] < nodes[a]) continue;
        entries[nodes[a] * bandwidth + nodes[b]] += weights[a] * weights[b];
      }
    }
  }
}

function addKronecker(matrix: SymmetricBanded, slow: AxisTerms, fast: AxisTerms): void {
  const { bandwidth, entries } = matrix;
  const { size, reach } = fast;
  // Each column is one block of the matrix, summed over the terms.
  const blocks = multiplyThin(stackTerms(fast, -reach), stackTerms(slow, 0));
  for (let i = 0; i < slow.size; i++) {
    for (let d = 0; d <= Math.min(slow.reach, slow.size - 1 - i); d++) {
      const block = columnOf(blocks, i * (slow.reach + 1) + d);
      for (let j = 0; j < size; j++) {
        const from = j * (2 * reach + 1) + reach;
        const to = (i * size + j) * (bandwidth + 1) + d * size;
        const last = Math.min(reach, size - 1 - j);
        for (let e = d === 0 ? 0 : -Math.min(reach, j); e <= last; e++) {
          entries[to + e] += block[from + e];
        }
      }
    }
  }
}

/** A column for each term, with the entries of each of its rows from the diagonal `lowest` on. */
function stackTerms({ size, reach, terms }: AxisTerms, lowest: number): DenseMatrix {
  const stacked = createDense(size * (reach + 1 - lowest), terms.length);
  let next = 0;
  for (const term of terms) {
    for (let diagonal = reach; diagonal < term.length; diagonal += 2 * reach + 1) {
      for (let d = lowest; d <= reach; d++) stacked.data[next++] = term[diagonal + d];
    }
  }
  return stacked;
}
