// The schemes follow Carr (2024). Reference values are from NumPy runs against exact solutions.
import erfc from '@stdlib/math-base-special-erfc';
import { expect, test } from 'vitest';
import { solveTransport } from '../../bindings/problems/transport/index.js';
import { linspace } from '../support/measures.js';
import {
  boundaryLayer,
  driftingMode,
  exponentialDiffusivity,
  fisherWave,
  fixed,
  forcedCosine,
  lineError,
  modeOnTriangles,
  sineDecay,
  stretched,
} from './transport-cases.js';

const expectWithin = (value, reference, margin) =>
  expect(Math.abs(value - reference)).toBeLessThanOrEqual(margin);

test.each([
  ['Crank-Nicolson', 51, 50, 1.091e-4, sineDecay, {}],
  ['Crank-Nicolson', 101, 100, 2.727e-5, sineDecay, {}],
  ['backward Euler', 51, 50, 3.721e-3, sineDecay, { theta: 1 }],
  ['backward Euler', 101, 100, 1.838e-3, sineDecay, { theta: 1 }],
  ['forward Euler', 51, 625, 1.695e-4, sineDecay, { theta: 0 }],
  ['Robin and gradient ends', 41, 40, 7.292e-4, forcedCosine, {}],
  ['Robin and gradient ends', 81, 80, 1.823e-4, forcedCosine, {}],
  ['IMEX', 41, 40, 1.098e-2, forcedCosine, { reactionTheta: 0 }],
  ['IMEX', 81, 80, 5.582e-3, forcedCosine, { reactionTheta: 0 }],
  ["Fisher's wave", 101, 20, 1.674e-4, fisherWave, {}],
  ["Fisher's wave", 201, 40, 4.187e-5, fisherWave, {}],
  ['D = exp u', 21, 20, 1.21e-5, exponentialDiffusivity, {}],
  ['D = exp u', 41, 40, 3.011e-6, exponentialDiffusivity, {}],
])('%s, %i nodes, %i steps: error %d', (_, nodes, steps, reference, error, options) => {
  expectWithin(error(nodes, steps, options), reference, 0.05 * reference);
  const byDefault = { theta: undefined, weighting: undefined, ...options };
  expectWithin(error(nodes, steps, byDefault), reference, 0.05 * reference);
});

test.each([
  ['averaged', -0.42887, ['high-peclet']],
  ['upwind', 0.166667, []],
  ['fitted', 0.006738, []],
  ['auto', 0.006738, []],
])('a steady boundary layer with %s faces', (weighting, reference, codes) => {
  const { u, peclet, warnings } = boundaryLayer(weighting);
  expectWithin(u[9], reference, 1e-6);
  expectWithin(peclet, 5, 1e-12);
  expect(warnings.map(({ code }) => code)).toEqual(codes);
});

test('closed ends conserve the total', () => {
  const { history, volumes } = solveTransport({
    x: stretched(41),
    time: linspace(0, 1, 101),
    initial: (x) => Math.exp(-50 * (x - 0.3) ** 2),
    velocity: 1,
    diffusivity: 0.1,
    history: true,
  });
  const total = (u) => u.reduce((sum, value, i) => sum + value * volumes[i], 0);
  expect(history[100][40]).toBeGreaterThan(1);
  expectWithin(total(history[100]) / total(history[0]), 1, 1e-12);
});

test('cells carry the exact flux through two layers', () => {
  const { u } = solveTransport({
    x: linspace(0, 1, 21),
    grid: 'cell',
    steady: true,
    diffusivity: (x) => (x < 0.5 ? 1 : 0.01),
    left: fixed(1),
    right: fixed(0),
  });
  expectWithin((1 - u[0]) / 0.025, 1 / 50.5, 1e-12);
  expectWithin((0.01 * u[19]) / 0.025, 1 / 50.5, 1e-12);
});

const rod = { x: linspace(0, 1, 21), diffusivity: 1, left: fixed(0), right: fixed(0) };

test.each([
  [0, 1.257742e-3],
  [0.25, 2.515485e-3],
])('the stability limit at θ = %d', (theta, reference) => {
  const run = (dt) => solveTransport({ ...rod, time: [0, dt], initial: 1, theta });
  const isFlagged = (dt) => run(dt).warnings.some(({ code }) => code === 'unstable-step');
  expectWithin(run(1e-4).stabilityLimit, reference, 1e-9);
  expect([0.99, 1.01].map((share) => isFlagged(share * reference))).toEqual([false, true]);
});

test('a Robin end tightens the stability limit', () => {
  const left = { type: 'robin', a: 100, b: 1, value: 0 };
  const { stabilityLimit } = solveTransport({
    ...rod,
    left,
    time: [0, 1e-4],
    initial: 1,
    theta: 0,
  });
  expectWithin(stabilityLimit, 4.1e-4, 5e-6);
});

test('a spike undershoots only past the monotonicity limit', () => {
  const initial = rod.x.map((_, i) => Number(i === 10));
  const [short, long] = [1, 5].map((r) =>
    solveTransport({ ...rod, initial, time: [0, r / 400], theta: 0.5 }),
  );
  expect(Math.min(...short.u)).toBeGreaterThanOrEqual(0);
  expect(short.warnings).toEqual([]);
  expectWithin(Math.min(...long.u), -0.39698, 1e-4);
  expect(long.warnings).toMatchObject([{ code: 'non-monotone-step' }]);
});

test('a jump at the boundary is damped by default', () => {
  const exact = (x, t) => (x === 0 ? 1 : erfc(x / (2 * Math.sqrt(t))));
  const error = (options) =>
    lineError(exact, linspace(0, 1, 101), 0.01, 10, { initial: 0, ...options });
  expectWithin(error({}), 5.6e-2, 1e-3);
  expect(error({ dampedStart: true })).toBeLessThan(1.5e-3);
  expect(error({ theta: undefined })).toBeLessThan(1.5e-3);
});

test.each(['unsplit', 'adi'])('a drifting mode on a square, %s', (method) => {
  expect(driftingMode(method)).toBeLessThan(4e-4);
});

test('a mode on triangles', () => {
  expect(modeOnTriangles()).toBeLessThan(1.2e-3);
});
