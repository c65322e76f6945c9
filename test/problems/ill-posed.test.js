import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { solveIllPosed } from '../../bindings/problems/ill-posed/index.js';
import { baart, discretize, phillips, shaw, withNoise } from '../published/fredholm-cases.js';
import { expectRefusal } from '../support/errors.js';
import { maxError, overDraws, relativeError, rms, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const METHODS = ['tikhonov', 'truncated-svd', 'landweber', 'conjugate-gradient'];
const { matrix, exact, truth } = discretize(phillips, 50, 40);
const noise = 0.01 * rms(exact);
const data = withNoise(exact, 0.01, createRandom(0));
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const repeated = ({ diagnostics }) => ({ name: diagnostics.method, ...diagnostics.parameters });

const A = new Matrix(matrix.map((row) => [...row]));
function penalty(order) {
  let rows = Matrix.eye(40).to2DArray();
  for (let k = 0; k < order; k++)
    rows = rows.slice(1).map((row, i) => row.map((entry, j) => entry - rows[i][j]));
  return new Matrix(rows).transpose().mmul(new Matrix(rows));
}
const hessian = (order, alpha) => A.transpose().mmul(A).add(penalty(order).mul(alpha));
const column = (values) => Matrix.columnVector([...values]);

describe.each([0, 1, 2])('order %i', (order) => {
  const prior = truth.map((_, i) => Math.sin(i / 5));
  const method = { name: 'tikhonov', alpha: 0.03, order };
  const load = A.transpose()
    .mmul(column(data))
    .add(penalty(order).mmul(column(prior)).mul(0.03));

  test('Tikhonov solves its normal equations, and propagates the noise', () => {
    const { solution, solutionError } = solveIllPosed({ matrix, data, prior, method, noise });
    expect(maxError(solution, solve(hessian(order, 0.03), load).to1DArray())).toBeLessThan(1e-9);
    const gains = solve(hessian(order, 0.03), A.transpose()).to2DArray();
    expect(
      relativeError(
        solutionError,
        gains.map((row) => noise * Math.hypot(...row)),
      ),
    ).toBeLessThan(1e-9);
  });

  test('the non-negative solution meets the Karush-Kuhn-Tucker conditions', () => {
    const { solution } = solveIllPosed({ matrix, data, prior, method, nonNegative: true });
    const gradient = hessian(order, 0.03).mmul(column(solution)).sub(load).to1DArray();
    expect(Math.min(...solution)).toBe(0);
    solution.forEach((value, i) =>
      expect(Math.abs(Math.min(value, gradient[i]))).toBeLessThan(1e-5),
    );
  });

  test.each(METHODS)('%s is accurate, repeats itself, and ignores units', (name) => {
    const options = { matrix, data, method: { name, order } };
    const result = solveIllPosed(options);
    expect(relativeError(result.solution, truth)).toBeLessThan(0.1);
    expect(codes(result)).toEqual([]);
    const again = solveIllPosed({ ...options, method: repeated(result) });
    expect(again.solution).toEqual(result.solution);
    expect(again.diagnostics.rule).toBe('given');
    const { solution } = solveIllPosed({
      ...options,
      matrix: matrix.map((row) => row.map((entry) => 1e-12 * entry)),
      data: data.map((value) => 1e12 * value),
    });
    expect(
      relativeError(
        solution.map((value) => 1e-24 * value),
        result.solution,
      ),
    ).toBeLessThan(1e-3);
  });
});

test.each(['gcv', 'likelihood', 'discrepancy', 'l-curve', 'quasi-optimality'])(
  'the rule %s works with every method',
  (rule) => {
    const problem = discretize(shaw, 32);
    const data = withNoise(problem.exact, 1e-3, createRandom(0));
    for (const name of METHODS) {
      const result = solveIllPosed({
        matrix: problem.matrix,
        data,
        method: { name, rule },
        curves: true,
      });
      expect(relativeError(result.solution, problem.truth), name).toBeLessThan(0.4);
      expect(result.diagnostics.rule).toBe(rule);
      expect(result.curve.chosen).toBeGreaterThanOrEqual(Math.min(...result.curve.parameter));
      expect(result.curve.chosen).toBeLessThanOrEqual(Math.max(...result.curve.parameter));
    }
  },
);

test.each(METHODS)('%s takes exact data, with and without the constraint', (method) => {
  const problem = discretize(shaw, 48);
  for (const nonNegative of [false, true]) {
    const result = solveIllPosed({
      matrix: problem.matrix,
      data: problem.exact,
      method,
      nonNegative,
    });
    expect(relativeError(result.solution, problem.truth)).toBeLessThan(0.02);
    expect(codes(result)).toEqual([]);
  }
});

test('several sets of data, with gaps of their own, give what each gives alone', () => {
  const sets = overDraws(3, (random) => withNoise(exact, 0.01, random));
  sets[1][7] = NaN;
  const fractions = [];
  const { results } = solveIllPosed({
    matrix,
    data: sets,
    onProgress: (share) => fractions.push(share),
  });
  expect(results).toEqual(sets.map((set) => solveIllPosed({ matrix, data: set })));
  expect(Math.abs(results[1].fitted[7] - exact[7])).toBeLessThan(3 * noise);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('a datum with a large noise of its own counts for little', () => {
  const [spoilt, each] = [data.slice().fill(100, 20, 21), data.map(() => noise).fill(100, 20, 21)];
  const { solution } = solveIllPosed({ matrix, data: spoilt, noise: each });
  expect(relativeError(solution, truth)).toBeLessThan(0.1);
});

test('a Field and a small operator give what the rows give', () => {
  const { solution } = solveIllPosed({ matrix, data });
  const field = { data: matrix.flatMap((row) => [...row]), width: 40, height: 50 };
  const operator = {
    apply: (x) => A.mmul(column(x)).to1DArray(),
    adjoint: (y) => A.transpose().mmul(column(y)).to1DArray(),
  };
  expect(solveIllPosed({ matrix: field, data }).solution).toEqual(solution);
  expect(solveIllPosed({ operator, data }).solution).toEqual(solution);
});

test('doubtful answers carry a warning', () => {
  const codesOf = (options) => codes(solveIllPosed({ matrix, data, ...options }));
  expect(codesOf({ noise: noise / 10 })).toEqual(['noise-mismatch']);
  expect(codesOf({ method: { name: 'tikhonov', alpha: 1e-12 } })).toEqual(['noise-amplified']);
  expect(codesOf({ data: data.map((value) => -value), nonNegative: true })).toContain(
    'constraint-conflict',
  );
  expect(codesOf({ data: createRandom(0).array(50) })).toContain('poor-fit');
  const plain = solveIllPosed({
    matrix: [
      [2, 1],
      [1, 3],
    ],
    data: [3, 4],
  });
  expect(maxError(plain.solution, [1, 1])).toBeLessThan(1e-12);
  expect(codes(plain)).toEqual(['assumed-noise']);
});

describe('an operator that is not factored', () => {
  const n = 260;
  const taps = Array.from({ length: 13 }, (_, k) => Math.exp(-(((k - 6) / 3) ** 2)) / 5);
  const blur = (x) => {
    const y = new Float64Array(n);
    for (let i = 0; i < n; i++) {
      for (let j = Math.max(0, i - 6); j < Math.min(n, i + 7); j++) y[i] += taps[j - i + 6] * x[j];
    }
    return y;
  };
  const operator = { apply: blur, adjoint: blur };
  const peaks = new Float64Array(n).map((_, i) => Math.max(0, Math.sin(i / 9)) ** 2);
  const blurred = withNoise(blur(peaks), 0.02, createRandom(0)).fill(NaN, 100, 102);
  const rows = Array.from(peaks, (_, j) => blur(new Float64Array(n).fill(1, j, j + 1)));

  test.each([
    [{ method: 'tikhonov' }],
    [{ method: 'landweber' }],
    [{ method: 'conjugate-gradient' }],
    [{ method: { name: 'tikhonov', order: 1 }, nonNegative: true }],
  ])('comes close to its matrix, and repeats itself, %j', (options) => {
    const result = solveIllPosed({ operator, data: blurred, ...options });
    const given = { data: blurred, ...options, method: repeated(result) };
    const factored = solveIllPosed({ matrix: rows, data: blurred, ...options });
    expect(rmsError(result.solution, peaks)).toBeLessThan(1.3 * rmsError(factored.solution, peaks));
    expect(result.diagnostics.noise / (0.02 * rms(blur(peaks)))).toBeCloseTo(1, 0.5);
    expect(codes(result)).toEqual([]);
    expect(solveIllPosed({ operator, ...given }).solution).toEqual(result.solution);
    expect(
      rmsError(solveIllPosed({ matrix: rows, ...given }).solution, result.solution),
    ).toBeLessThan(1e-4);
  });

  test('is refused if its adjoint is wrong', () => {
    const adjoint = (y) => blur(y).map((value) => 2 * value);
    expectRefusal(
      () => solveIllPosed({ operator: { apply: blur, adjoint }, data: blurred }),
      /not the transpose/,
    );
  });
});

test('a matrix past the limit is refused unread, and the matrix-free way is named', () => {
  const call = (size, options) => () => solveIllPosed({ data: new Float64Array(size), ...options });
  const identity = { apply: (x) => x, adjoint: (y) => y };
  const cure = /operator: \{ apply, adjoint \}/;
  expectRefusal(call(2049, { matrix: { length: 2049, 0: { length: 2049 } } }), cure, 'too-large');
  expectRefusal(call(9, { matrix: { data: [], width: 1e7, height: 9 } }), cure, 'too-large');
  expectRefusal(call(5000, { operator: identity, method: 'truncated-svd' }), cure, 'too-large');
});

test('bad input is refused', () => {
  const call = (options) => () => solveIllPosed({ matrix, data, ...options });
  expectRefusal(call({ nonnegative: true }), /nonNegative/);
  expectRefusal(call({ matrix: undefined }), /either matrix/);
  expectRefusal(call({ data: [1, 2] }), /50 rows but data has 2/);
  expectRefusal(call({ data: data.map(() => NaN) }), /too few measured/);
  expectRefusal(call({ data: [data, [1]] }), /data\[1\] has 1/);
  expectRefusal(call({ matrix: [[1, NaN]], data: [1] }), /matrix\[0\]\[1\]/);
  expectRefusal(call({ prior: [1] }), /prior has 1/);
  expectRefusal(call({ method: { name: 'tikhonov', order: 3 } }), /method.order/);
  expectRefusal(call({ method: { name: 'tikhonov', rule: 'lcurve' } }), /l-curve/);
  expectRefusal(
    call({ method: { name: 'conjugate-gradient', iterations: 3, rule: 'gcv' } }),
    /Leave one out/,
  );
  const blind = {
    matrix: [
      [1, -1, 0],
      [0, 1, -1],
    ],
    data: [1, 2],
    method: { name: 'tikhonov', order: 1 },
  };
  expectRefusal(call(blind), /mean of the solution/, 'no-solution');
});

test.each(METHODS)('%s is not led far astray by one large draw of the noise', (method) => {
  for (const equation of [shaw, phillips, baart]) {
    const { matrix, exact, truth } = discretize(equation, 24);
    const data = overDraws(40, (random) => withNoise(exact, 0.05, random));
    const { results } = solveIllPosed({ matrix, data, method });
    const errors = results.map(({ solution }) => relativeError(solution, truth));
    // The lowest minimum of GCV gives errors of 20 to 400 on these draws.
    expect(Math.max(...errors)).toBeLessThan(2);
  }
});

test('CGLS takes no last step that leaves it much worse than Tikhonov', () => {
  const { matrix, exact, truth } = discretize(baart, 64);
  const data = overDraws(40, (random) => withNoise(exact, 0.01, random));
  const [cgls, tikhonov] = ['conjugate-gradient', 'tikhonov'].map((method) => {
    const { results } = solveIllPosed({ matrix, data, method });
    return Math.max(...results.map(({ solution }) => relativeError(solution, truth)));
  });
  expect(cgls).toBeLessThan(1.2 * tikhonov);
});

test('too many steps of CGLS bring a warning', () => {
  const after = (iterations) =>
    solveIllPosed({ matrix, data, method: { name: 'conjugate-gradient', iterations } });
  expect(codes(after(5))).toEqual([]);
  expect(codes(after(200))).toEqual(['noise-amplified']);
});
