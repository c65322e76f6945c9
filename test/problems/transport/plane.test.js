import { describe, expect, test } from 'vitest';
import { solveTransport2d } from '../../../bindings/problems/transport/index.js';
import {
  fisher,
  fixed,
  planeError,
  squareMesh,
  stretched,
} from '../../published/transport-cases.js';
import { expectRefusal } from '../../support/errors.js';
import { linspace, maxError } from '../../support/measures.js';

const phase = (x, y, t) => 2 * (x - t) + (y + t / 2) + 1;
const wave = (x, y, t) => Math.exp(-1.1 * t) * Math.sin(phase(x, y, t));
const slope = (x, y, t) => Math.exp(-1.1 * t) * Math.cos(phase(x, y, t));
const physics = { diffusivity: { x: 0.2, y: 0.3 }, velocity: { x: 1, y: -0.5 } };
const rectangle = (n) => ({ x: stretched(n + 1), y: linspace(0, 1, n + 3) });

function expectSecondOrder(errorAt, limit) {
  const [coarse, fine] = [10, 20].map(errorAt);
  expect(fine).toBeLessThan(limit);
  expect(coarse / fine).toBeGreaterThan(3.2);
}

describe.each([
  ['constant coefficients', {}],
  ['functions', { reaction: () => 0 }],
  ['unsplit steps', { method: 'unsplit' }],
])('%s', (_, engine) => {
  const mixed = {
    right: { type: 'gradient', value: (...at) => 2 * slope(...at) },
    bottom: { type: 'flux', value: (...at) => -0.5 * wave(...at) - 0.3 * slope(...at) },
    top: { type: 'robin', a: 2, b: 1, value: (...at) => 2 * wave(...at) + slope(...at) },
  };
  test.each([
    ['vertex', 'held', {}],
    ['vertex', 'mixed', mixed],
    ['cell', 'held', {}],
    ['cell', 'mixed', mixed],
  ])('second order on a %s grid with moving %s sides', (grid, _, sides) => {
    const options = { ...physics, ...engine, ...sides, grid };
    expectSecondOrder((n) => planeError(wave, 0.5, n, { ...rectangle(n), ...options }), 5e-3);
  });

  test('long steps after a jump stay near the bounds', () => {
    const x = linspace(0, 1, 31);
    const { u } = solveTransport2d({
      ...engine,
      x,
      y: x,
      time: linspace(0, 0.1, 6),
      initial: 1,
      diffusivity: 1,
      boundary: fixed(0),
    });
    const series = (x) =>
      [1, 3].reduce(
        (sum, k) =>
          sum +
          (4 / (k * Math.PI)) * Math.sin(k * Math.PI * x) * Math.exp(-0.1 * (k * Math.PI) ** 2),
        0,
      );
    const exact = u.data.map((_, k) => series(x[k % 31]) * series(x[Math.floor(k / 31)]));
    expect(maxError(u.data, exact)).toBeLessThan(0.02);
  });
});

test.each(['adi', 'unsplit'])('nonlinear problems keep the second order, %s', (method) => {
  const oblique = (x, y, t) => fisher(0.6 * x + 0.8 * y, t);
  const reaction = (x, y, t, u) => u * (1 - u);
  const square = (n, from, to) => ({
    x: linspace(from, to, n + 1),
    y: linspace(from, to, n + 1),
    method,
  });
  expectSecondOrder((n) => planeError(oblique, 2, n, { ...square(n, -5, 5), reaction }), 1e-3);
  const swelling = (x, y, t) => Math.log((1 + 0.6 * x + 0.8 * y) ** 2 / (2 - 2 * t));
  const diffusivity = (x, y, t, u) => Math.exp(u);
  expectSecondOrder((n) => planeError(swelling, 0.3, n, { ...square(n, 0, 1), diffusivity }), 1e-3);
});

test('ADI on cells says that moving sides cost accuracy', () => {
  const options = {
    ...rectangle(4),
    grid: 'cell',
    method: 'adi',
    time: [0, 1e-4],
    initial: 0,
    diffusivity: 1,
  };
  const warningsOf = (value) => solveTransport2d({ ...options, left: fixed(value) }).warnings;
  expect(warningsOf((x, y, t) => t)).toMatchObject([{ code: 'split-boundary' }]);
  expect(warningsOf((x, y) => y)).toEqual([]);
});

test('long steps with a steep D(u) keep their bounds by default', () => {
  const x = linspace(0, 1, 21);
  const { u } = solveTransport2d({
    x,
    y: x,
    time: linspace(0, 0.1, 6),
    initial: 0,
    diffusivity: (x, y, t, u) => Math.exp(3 * u),
    left: fixed(1),
  });
  expect(Math.max(...u.data)).toBe(1);
  expect(Math.min(...u.data)).toBeGreaterThan(0.9);
});

test.each(['vertex', 'cell'])(
  'ADI on a %s grid is the same with and without its kernel',
  (grid) => {
    const sides = { left: fixed(1), top: { type: 'robin', a: 2, b: 1, value: 3 } };
    const options = {
      ...rectangle(9),
      ...physics,
      ...sides,
      grid,
      method: 'adi',
      time: [0, 1],
      substeps: 7,
      theta: 0.5,
      initial: 1,
    };
    const [fast, general] = [2, () => 2].map(
      (reaction) => solveTransport2d({ ...options, reaction }).u.data,
    );
    expect(maxError(fast, general)).toBeLessThan(1e-11);
  },
);

test('a steady rectangle is exact for a quadratic', () => {
  const exact = (x, y) => x * x + 2 * y * y;
  expect(
    planeError(exact, 1, 1, { ...rectangle(8), steady: true, initial: undefined, reaction: -6 }),
  ).toBeLessThan(1e-12);
});

describe('triangles', () => {
  const warped = (side) => {
    const { x, y, triangles } = squareMesh(side);
    return { x: x.map((x, k) => x - 0.3 * x * (1 - x) * y[k]), y, triangles };
  };

  test('advection and mixed conditions keep the second order', () => {
    const boundary = [
      { where: (x) => x === 1, type: 'gradient', value: (...at) => 2 * slope(...at) },
      fixed(wave),
    ];
    expectSecondOrder(
      (n) => planeError(wave, 0.5, n, { mesh: warped(n + 1), ...physics, boundary }),
      5e-3,
    );
  });

  test('a closed mesh conserves the total', () => {
    const { history, volumes } = solveTransport2d({
      mesh: warped(9),
      ...physics,
      time: [0, 1],
      substeps: 10,
      initial: (x, y) => x + y,
      history: true,
    });
    const [before, after] = history.map((u) =>
      u.reduce((sum, value, k) => sum + value * volumes[k], 0),
    );
    expect(after / before).toBeCloseTo(1, 12);
  });

  test('a part that no condition reaches has no steady state', () => {
    const mesh = {
      x: [0, 1, 0, 2, 3.1, 2.3],
      y: [0, 0, 1, 0, 0.1, 0.7],
      triangles: [
        [0, 1, 2],
        [3, 5, 4],
      ],
    };
    const boundary = [{ where: (x) => x === 0, ...fixed(1) }];
    expectRefusal(
      () => solveTransport2d({ mesh, boundary, steady: true, diffusivity: 1, reaction: 1 }),
      /singular/,
      'no-solution',
    );
  });

  test.each([
    [[0, 1, 4], /mesh\.triangles/],
    [[0, 1, 2], /Node 3/],
    [[0, 1, 1, 0, 2, 3], /no area/],
    [[0, 1, 2, 0, 1, 3], /overlap/],
  ])('refuses the triangles %j', (triangles, message) => {
    const mesh = { x: [0, 1, 1, 0], y: [0, 0, 1, 1], triangles };
    expectRefusal(
      () => solveTransport2d({ mesh, time: [0, 1], initial: 0, diffusivity: 1 }),
      message,
    );
  });
});

const base = { ...rectangle(4), time: [0, 1], initial: 0, diffusivity: 1 };

test('a result restarts the next call', () => {
  const options = { ...base, ...physics, theta: 0.5, left: fixed(1) };
  const { u, history } = solveTransport2d({ ...options, time: [0, 1, 2], history: true });
  expect(
    maxError(solveTransport2d({ ...options, initial: history[1] }).u.data, u.data),
  ).toBeLessThan(1e-12);
});

test.each([
  [{ velocity: 1 }, /velocity/],
  [{ diffusivity: { x: 1 } }, /diffusivity\.y/],
  [{ initial: { data: [1, 2], width: 2, height: 1 } }, /5 by 7/],
  [{ reaction: () => NaN }, /^reaction\(.*NaN/],
  [{ top: fixed(() => NaN) }, /^top\.value\(.*NaN/],
  [{ steady: true, method: 'adi' }, /takes time steps/],
  [{ botom: fixed(0) }, /botom/],
])('refuses %j', (options, message) =>
  expectRefusal(() => solveTransport2d({ ...base, ...options }), message),
);

test('refuses a grid that is too large', () => {
  const x = linspace(0, 1, 10_000);
  expectRefusal(() => solveTransport2d({ ...base, x, y: x }), /coarser/, 'too-large');
});
