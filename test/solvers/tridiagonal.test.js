import { expect, test } from 'vitest';
import { solveTridiagonal } from '../../bindings/solvers/tridiagonal.js';
import { expectRefusal } from '../support/errors.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { dominantMatrix } from '../support/systems.js';

const multiply = ({ lower, diagonal, upper }, x) =>
  x.map((own, i) => lower[i] * (x[i - 1] ?? 0) + diagonal[i] * own + upper[i] * (x[i + 1] ?? 0));

const system = { lower: [-1, -1], diagonal: [2, 2, 2], upper: [-1, -1], rhs: [1, 0, 1] };

test('one or several right-hand sides are solved, with bands of either length', () => {
  forLengths(300, (length, random) => {
    const matrix = dominantMatrix(length + 1, random);
    const truths = [0, 1, 2].map(() => random.array(length + 1));
    const rhs = truths.map((x) => multiply(matrix, x));
    const short = { ...matrix, lower: matrix.lower.slice(1), upper: matrix.upper.slice(0, -1) };
    expect(maxError(solveTridiagonal({ ...short, rhs: rhs[0] }).solution, truths[0])).toBeLessThan(
      1e-12,
    );
    const { solution } = solveTridiagonal({ ...matrix, rhs });
    truths.forEach((x, k) => expect(maxError(solution[k], x)).toBeLessThan(1e-12));
    expect(rhs[0]).toEqual(multiply(matrix, truths[0]));
  });
});

test('a zero on the diagonal is pivoted round', () => {
  const { solution } = solveTridiagonal({ lower: [1], diagonal: [0, 0], upper: [2], rhs: [6, 5] });
  expect(Array.from(solution)).toEqual([5, 3]);
});

test('a singular matrix has no solution', () => {
  expectRefusal(
    () => solveTridiagonal({ ...system, diagonal: [1, 2, 1] }),
    /singular/,
    'no-solution',
  );
});

test.each([
  [{ lower: [1] }, /lower has 1 values.*Give 2/],
  [{ lower: [1, 1, 1] }, /lower\[0\] lies outside/],
  [{ upper: [1, 1, 1] }, /upper\[2\] lies outside/],
  [{ rhs: [1, NaN, 1] }, /rhs\[1\]/],
  [{ rhs: [[1, 0, 1], [1]] }, /rhs\[1\] has 1 values/],
  [{ diagonal: [] }, /diagonal has too few/],
  [{ diag: [] }, /unknown option "diag"/],
])('%j is refused', (change, message) => {
  expectRefusal(() => solveTridiagonal({ ...system, ...change }), message);
});
