import { describe, expect, test } from 'vitest';
import { solveTransport } from '../../../bindings/problems/transport/index.js';
import {
  exponentialDiffusivity,
  fixed,
  lineError,
  sineDecay,
  stretched,
} from '../../published/transport-cases.js';
import { expectRefusal } from '../../support/errors.js';
import { linspace, maxError } from '../../support/measures.js';

const x = linspace(0, 1, 21);
const base = { x, time: linspace(0, 1, 11), initial: 1, diffusivity: 0.1 };
const run = (options) => solveTransport({ ...base, ...options });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe.each(['vertex', 'cell'])('on a %s grid', (grid) => {
  const wave = (x, t) => Math.exp(-0.8 * t) * Math.sin(2 * (x - t) + 1);
  const slope = (x, t) => 2 * Math.exp(-0.8 * t) * Math.cos(2 * (x - t) + 1);
  const ends = {
    value: (x) => fixed((t) => wave(x, t)),
    gradient: (x) => ({ type: 'gradient', value: (t) => slope(x, t) }),
    flux: (x, n) => ({ type: 'flux', value: (t) => -n * (wave(x, t) - 0.2 * slope(x, t)) }),
    robin: (x, n) => ({
      type: 'robin',
      a: (t) => 3 + t,
      b: 2,
      value: (t) => (3 + t) * wave(x, t) + 2 * n * slope(x, t),
    }),
  };

  test.each(Object.keys(ends))('%s ends keep the second order', (type) => {
    const options = {
      grid,
      velocity: 1,
      diffusivity: 0.2,
      left: ends[type](0, -1),
      right: ends[type](1, 1),
    };
    const [coarse, fine] = [20, 40].map((n) => lineError(wave, stretched(n + 1), 0.5, n, options));
    expect(fine).toBeLessThan(3e-3);
    expect(coarse / fine).toBeGreaterThan(3.4);
  });

  test('a nonlinear diffusivity keeps the second order', () => {
    const [coarse, fine] = [20, 40].map((n) => exponentialDiffusivity(n + 1, n, { grid }));
    expect(coarse / fine).toBeGreaterThan(3.4);
  });

  test('a front enters a medium in which D(0) = 0', () => {
    const front = (x, t) => Math.max(t - x, 0);
    const options = { grid, diffusivity: (x, t, u) => Math.max(u, 0), theta: undefined };
    expect(lineError(front, linspace(0, 1, 41), 0.5, 40, options)).toBeLessThan(0.01);
  });

  test("Burgers' shock moves at the right speed", () => {
    const shock = (x, t) => 1 / (1 + Math.exp((x - 0.3 - t / 2) / 0.04));
    const options = { grid, diffusivity: 0.02, velocity: (x, t, u) => u / 2 };
    expect(lineError(shock, linspace(0, 1, 101), 0.6, 60, options)).toBeLessThan(5e-3);
  });

  test('numbers, arrays and functions agree', () => {
    const given = { diffusivity: 0.1, velocity: -0.7, reaction: 2, capacity: 3 };
    const ends = { grid, left: fixed(2), right: { type: 'robin', a: 1, b: 2, value: 5 } };
    const { u } = run({ ...given, ...ends });
    for (const form of [(value) => u.map(() => value), (value) => () => value]) {
      const entries = Object.entries(given).map(([name, value]) => [name, form(value)]);
      expect(maxError(run({ ...Object.fromEntries(entries), ...ends }).u, u)).toBeLessThan(1e-10);
    }
  });

  test('the smallest grid stores what flows in', () => {
    const left = { type: 'flux', value: 2 };
    const { u, volumes } = run({ grid, x: [0, 1], left, right: { type: 'flux', value: 1 } });
    expect(u.reduce((sum, value, i) => sum + value * volumes[i], 0)).toBeCloseTo(4, 12);
  });
});

test('a diffusivity per interval puts a jump on a node', () => {
  const layers = { x: [0, 1, 2], diffusivity: [1, 3], left: fixed(4), right: fixed(0) };
  expect(solveTransport({ ...layers, steady: true }).u[1]).toBeCloseTo(1, 12);
});

test('pure advection stays within its bounds', () => {
  const flow = { diffusivity: 0, velocity: 0.5, initial: 0, substeps: 2 };
  const { u, warnings } = run({ ...flow, left: fixed(1), right: { type: 'gradient', value: 0 } });
  expect(u.every((value, i) => value >= 0 && value <= (u[i - 1] ?? 1))).toBe(true);
  expect(Math.abs(u[10] - 0.5)).toBeLessThan(0.06);
  expect(warnings).toEqual([]);
});

test('error control needs no step size', () => {
  expect(sineDecay(201, 1, { substeps: 'auto' })).toBeLessThan(1e-4);
  expect(exponentialDiffusivity(41, 1, { substeps: 'auto' })).toBeLessThan(1e-4);
});

test("a nonlinear steady state: Bratu's problem", () => {
  const { u } = solveTransport({
    x: linspace(0, 1, 101),
    steady: true,
    diffusivity: 1,
    reaction: (x, t, u) => 3 * Math.exp(u),
    left: fixed(0),
    right: fixed(0),
  });
  expect(u[50]).toBeCloseTo(0.640194026, 8);
});

test.each([1e-12, 1e12])('units of %d and new origins change nothing', (k) => {
  const problem = (length, span, size, origin) => ({
    x: x.map((value) => length * (value + origin)),
    time: base.time.map((t) => span * (t + origin)),
    initial: 0,
    diffusivity: (x, t, u) => (length ** 2 / span) * 0.1 * (1 + (u / size) ** 2),
    velocity: length / span,
    reaction: (x, t, u) => (size / span) * (t / span - origin + 1 - (u / size) ** 2),
    left: { type: 'flux', value: (size * length) / span },
  });
  const { u } = solveTransport(problem(1, 1, 1, 0));
  const scaled = solveTransport(problem(k, 1 / k, k, 100)).u.map((value) => value / k);
  expect(maxError(scaled, u)).toBeLessThan(1e-8);
});

test.each([1e-12, 1, 1e12])('a reaction alone sets the steady level %d', (level) => {
  const { u } = solveTransport({
    x,
    steady: true,
    diffusivity: 1,
    reaction: (x, t, u) => level - u,
  });
  expect(u[3] / level).toBeCloseTo(1, 9);
});

test('history, progress and a gap in the boundary values', () => {
  const fractions = [];
  const value = base.time.map((t, i) => (i === 4 ? NaN : t));
  const result = run({ left: fixed(value), history: true, onProgress: (f) => fractions.push(f) });
  expect(result.history).toHaveLength(11);
  expect(result.history[4][0]).toBeCloseTo(0.4, 12);
  expect(result.history[10]).toEqual(result.u);
  expect(codes(result)).toContain('filled-gaps');
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('a step longer than the time of growth is flagged', () => {
  const result = run({ theta: 1, reaction: (x, t, u) => 30 * u });
  expect(result.monotonicityLimit).toBeCloseTo(1 / 30, 6);
  expect(codes(result)).toEqual(['non-monotone-step']);
});

describe('what cannot be solved ends with a reason', () => {
  const level = { type: 'gradient', value: 0 };
  test.each([
    [{ steady: true, reaction: 1 }, /singular/],
    [{ steady: true, velocity: 1, left: level, right: level }, /singular/],
    [{ steady: true, diffusivity: 0, left: fixed(1) }, /singular/],
    [
      {
        steady: true,
        diffusivity: (x) => (x > 0.3 && x < 0.4 ? 0 : 1 + x),
        reaction: 1,
        left: fixed(1),
      },
      /singular/,
    ],
    [
      {
        steady: true,
        diffusivity: 1,
        reaction: (x, t, u) => 4 * Math.exp(u),
        left: fixed(0),
        right: fixed(0),
      },
      /No steady state/,
    ],
    [{ theta: 0, diffusivity: 1e3, substeps: 20, left: fixed(0) }, /stability limit/],
    [{ theta: 0, diffusivity: () => 1e3, substeps: 20, left: fixed(0) }, /stability limit/],
    [{ reaction: (x, t, u) => 2 * u * u }, /beyond t = 0\.[45]/],
    [{ reaction: (x, t, u) => 2 * u * u, substeps: 'auto' }, /beyond t = 0\.[45]/],
  ])('%#: %j', (options, message) => expectRefusal(() => run(options), message, 'no-solution'));

  describe.each([1, 'auto'])('with substeps %s', (substeps) => {
    test.each([
      ['diffusivity', () => NaN],
      ['velocity', (x, t) => (t > 0.5 ? NaN : 1)],
      ['reaction', (x, t, u) => (u > 1.55 ? NaN : 1)],
    ])('a %s of NaN', (name, given) => {
      let calls = 0;
      const counted = (...values) => (calls++, given(...values));
      expectRefusal(() => run({ [name]: counted, substeps }), new RegExp(`^${name}\\(.*NaN`));
      expect(calls).toBeLessThan(200_000);
    });
  });
});

test.each([
  [{ diffusivty: 1 }, /diffusivty/],
  [{ diffusivity: -1 }, /diffusivity/],
  [{ diffusivity: [1, 2] }, /diffusivity/],
  [{ x: [0, 2, 1] }, /x/],
  [{ time: undefined }, /time is missing/],
  [{ initial: undefined }, /initial/],
  [{ initial: (x) => 1 / x }, /initial\(0\)/],
  [{ left: { type: 'dirichlet', value: 0 } }, /left\.type/],
  [{ left: { value: 0 } }, /left\.type/],
  [{ left: fixed(() => NaN) }, /left\.value/],
  [{ right: { type: 'robin', a: 0, b: 0, value: 1 } }, /both 0/],
  [{ weighting: 'central' }, /weighting/],
  [{ theta: 2 }, /theta/],
])('refuses %j', (options, message) => expectRefusal(() => run(options), message));

test('refuses a history that is too large', () => {
  const large = { x: linspace(0, 1, 20_000), time: linspace(0, 1, 20_000), history: true };
  expectRefusal(() => run(large), /fewer times/, 'too-large');
});
