// Reference values are from NumPy runs of the same methods, and from Bratu's exact solution.
import { describe, expect, test } from 'vitest';
import { arnoldi } from '../../bindings/solvers/krylov/arnoldi.js';
import { fom, gmres } from '../../bindings/solvers/krylov/gmres.js';
import { newton } from '../../bindings/solvers/newton/index.js';
import { bandsToCsr, convectionDiffusion, multiplyBands } from '../support/matrices.js';
import { linspace, maxAbs, maxError } from '../support/measures.js';
import {
  bratu,
  convectedSquare,
  filled,
  lossOfOrthogonality,
  secondDifference,
} from './newton-krylov-cases.js';

const expectWithin = (value, reference, margin) =>
  expect(Math.abs(value - reference)).toBeLessThanOrEqual(margin);

describe("Bratu's problem", () => {
  function solve(options) {
    const result = newton({ ...bratu(), ...options });
    expect(result.status).toBe('converged');
    expectWithin(result.x[49], 0.640194026, 1e-8);
    return result;
  }

  test.each([
    ['newton', 4, 4],
    [{ name: 'shamanskii', interval: 2 }, 5, 3],
    [{ name: 'shamanskii', interval: 3 }, 7, 3],
    ['chord', 18, 1],
  ])('%j takes %i iterations and %i Jacobians', (method, iterations, jacobians) => {
    expect(solve({ method })).toMatchObject({ iterations, jacobians });
  });

  test('Shamanskii without an interval keeps a Jacobian that halves the residual', () => {
    expect(solve({ method: 'shamanskii' }).jacobians).toBe(1);
  });

  test.each([
    ['dense', 99],
    [{ lower: 1, upper: 1 }, 3],
  ])('differences, %j, cost %i calls a Jacobian', (jacobian, calls) => {
    const { iterations, jacobians, evaluations } = solve({ jacobian });
    expect(iterations).toBeLessThanOrEqual(5);
    expect(evaluations).toBe(1 + iterations + calls * jacobians);
  });

  test('matrix-free with a preconditioner', () => {
    const result = solve({ jacobian: 'matrix-free', preconditioner: secondDifference(99) });
    expect(result.iterations).toBeLessThanOrEqual(6);
    expect(result.linearIterations).toHaveLength(result.iterations);
    expect(Math.max(...result.linearIterations)).toBeLessThanOrEqual(5);
  });

  test.each([{}, { jacobian: { lower: 1, upper: 1 } }])(
    '99,999 nodes end by the step test: %j',
    (options) => {
      const { x, status } = newton({ ...bratu(99_999), tolerance: 1e-12, ...options });
      expect(status).toBe('converged');
      expectWithin(x[49_999], 0.640146696, 1e-7);
    },
  );

  test('past the turning point there is no root', () => {
    const { status, evaluations } = newton(bratu(99, 4));
    expect(status).toBe('line-search-failed');
    expect(evaluations).toBeLessThan(1000);
  });
});

describe('line searches', () => {
  test.each([
    ['halving', -1.0625],
    ['two-point', -0.98],
    ['three-point', -1.022605],
  ])("%s on Rosenbrock's equations", (lineSearch, first) => {
    const options = { f: ([x, y]) => [10 * (y - x * x), 1 - x], start: [-1.2, 1], lineSearch };
    expectWithin(newton({ ...options, maxIterations: 1 }).x[0], first, 1e-5);
    expect(maxError(newton(options).x, [1, 1])).toBeLessThan(1e-9);
  });

  test.each([
    ['halving', 12],
    ['two-point', 7],
    ['three-point', 12],
  ])('%s on atan x', (lineSearch, iterations) => {
    const result = newton({ f: Math.atan, start: 10, lineSearch });
    expectWithin(result.x, 0, 1e-9);
    expectWithin(result.iterations, iterations, 1);
  });

  test('atan x diverges without one', () => {
    const { converged, x } = newton({ f: Math.atan, start: 10, lineSearch: 'none' });
    expect(converged).toBe(false);
    expect(Math.abs(x)).toBeGreaterThan(1000);
  });

  test('ln x recovers from a trial outside its domain', () => {
    const result = newton({ f: Math.log, start: 10 });
    expect(result).toMatchObject({ status: 'converged', iterations: 6 });
    expectWithin(result.x, 1, 1e-9);
  });
});

test('unknowns thirteen decades apart', () => {
  const f = ([x, y]) => [x / 1e6 - 2, Math.log(y / 1e-7) - 1];
  const { x, iterations } = newton({ f, start: [1e6, 1e-7], scale: [1e6, 1e-7] });
  expect(iterations).toBeLessThanOrEqual(8);
  expect(maxError([x[0] / 1e6, x[1] / 1e-7], [2, Math.E])).toBeLessThan(1e-9);
});

describe('convection and diffusion on a square', () => {
  const problem = convectedSquare();
  const { matrix } = problem;

  test.each([
    ['GMRES', gmres, {}, 89],
    ['FOM', fom, {}, 89],
    ['GMRES(20)', gmres, { restart: 20 }, 208],
    ['GMRES with line solves', gmres, { preconditioner: 'tridiagonal' }, 64],
    ['GMRES on sparse rows', gmres, { matrix: bandsToCsr(matrix) }, 89],
    ['GMRES on a function', gmres, { matrix: (v) => multiplyBands(matrix, v) }, 89],
  ])('%s', (_, solve, options, steps) => {
    const { x, iterations, status } = solve({ ...problem, ...options });
    expect(status).toBe('converged');
    expectWithin(iterations, steps, 0.03 * steps);
    expectWithin(maxAbs(x), 39.373596, 1e-5);
  });

  test.each([
    ['GMRES', gmres, 0.686761],
    ['FOM', fom, 2.843794],
  ])('the residual of %s at step 10', (_, solve, relative) => {
    expectWithin(solve(problem).residuals[10] / 32, relative, 1e-5);
    expectWithin(solve({ ...problem, maxIterations: 10 }).residual / 32, relative, 1e-5);
  });

  test.each([1e-12, 1e-200, 1e200])('a matrix times %d takes the same steps', (factor) => {
    expect(gmres({ ...problem, matrix: convectionDiffusion(32, factor) }).iterations).toBe(89);
  });
});

describe('Arnoldi', () => {
  const diagonal = (values) => ({
    matrix: { offsets: [0], bands: [values] },
    start: filled(100, 1),
  });

  test.each([
    ['classical', 1e-7],
    ['modified', 1e-7],
    ['twice', 1e-13],
  ])('%s Gram-Schmidt stays orthogonal to %d', (orthogonalization, limit) => {
    expect(lossOfOrthogonality(orthogonalization)).toBeLessThan(limit);
  });

  test('the extreme Ritz values come first', () => {
    const { real } = arnoldi({ ...diagonal(linspace(1, 100, 100)), steps: 30 }).ritzValues;
    expect(maxError([real[0], real[29]], [1.000642, 99.999358])).toBeLessThan(1e-5);
  });
});

test.each([
  ['GMRES', gmres, 1],
  ['FOM', fom, NaN],
])('%s solves a cyclic shift at the last step', (_, solve, before) => {
  const matrix = (v) => v.map((_, i) => v[(i + 7) % 8]);
  const { x, residuals } = solve({ matrix, rhs: [1, 0, 0, 0, 0, 0, 0, 0] });
  expect([...residuals]).toEqual([1, ...filled(7, before), 0]);
  expect(maxError(x, [0, 0, 0, 0, 0, 0, 0, 1])).toBe(0);
});
