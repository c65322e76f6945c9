// Transport problems with exact solutions. Each error is the largest at a node, at the last time.
import { solveTransport, solveTransport2d } from '../../bindings/problems/transport/index.js';
import { linspace, maxError } from '../support/measures.js';

const { cos, exp, log, PI, sin, sqrt } = Math;

export const fixed = (value) => ({ type: 'value', value });

const PLAIN = { diffusivity: 1, weighting: 'averaged', theta: 0.5 };

/** Starts from `exact(x, t)`, and holds both ends to it unless the options say otherwise. */
export function lineError(exact, x, duration, steps, options) {
  const result = solveTransport({
    ...PLAIN,
    x,
    time: linspace(0, duration, steps + 1),
    initial: (x) => exact(x, 0),
    left: fixed((t) => exact(x[0], t)),
    right: fixed((t) => exact(x.at(-1), t)),
    ...options,
  });
  return maxError(
    result.u,
    result.x.map((x) => exact(x, duration)),
  );
}

export const sineDecay = (nodes, steps, options) =>
  lineError((x, t) => exp(-PI * PI * t) * sin(PI * x), linspace(0, 1, nodes), 0.1, steps, options);

export const stretched = (nodes) => linspace(0, 1, nodes).map((x) => x ** 1.5);

export const forcedCosine = (nodes, steps, options) =>
  lineError((x, t) => exp(-t) * cos(2 * x), stretched(nodes), 1, steps, {
    velocity: 1,
    diffusivity: 0.1,
    reaction: (x, t) => exp(-t) * (-0.6 * cos(2 * x) - 2 * sin(2 * x)),
    left: { type: 'robin', a: 2, b: 1, value: (t) => 2 * exp(-t) },
    right: { type: 'gradient', value: (t) => -2 * exp(-t) * sin(2) },
    ...options,
  });

/** The travelling wave of Ablowitz and Zeppetella (1979). */
export const fisher = (x, t) => (1 + exp(x / sqrt(6) - (5 * t) / 6)) ** -2;

export const fisherWave = (nodes, steps, options) =>
  lineError(fisher, linspace(-10, 15, nodes), 2, steps, {
    reaction: (x, t, u) => u * (1 - u),
    ...options,
  });

export const exponentialDiffusivity = (nodes, steps, options) =>
  lineError((x, t) => log((1 + x) ** 2 / (2 - 2 * t)), linspace(0, 1, nodes), 0.5, steps, {
    diffusivity: (x, t, u) => exp(u),
    ...options,
  });

/** u(0.9) in a steady boundary layer at the cell Péclet number 5. */
export const boundaryLayer = (weighting) =>
  solveTransport({
    x: linspace(0, 1, 11),
    steady: true,
    velocity: 1,
    diffusivity: 0.02,
    left: fixed(0),
    right: fixed(1),
    weighting,
  });

/** Starts from `exact(x, y, t)`, and holds the boundary to it unless the options say otherwise. */
export function planeError(exact, duration, steps, options) {
  const { x, y, u } = solveTransport2d({
    ...PLAIN,
    time: linspace(0, duration, steps + 1),
    initial: (x, y) => exact(x, y, 0),
    boundary: fixed(exact),
    ...options,
  });
  if (!u.data)
    return maxError(
      u,
      x.map((x, k) => exact(x, y[k], duration)),
    );
  const truth = u.data.map((_, k) => exact(x[k % u.width], y[Math.floor(k / u.width)], duration));
  return maxError(u.data, truth);
}

export const driftingMode = (method) =>
  planeError((x, y, t) => exp(x - (1.5 * PI * PI + 1) * t) * sin(PI * x) * sin(PI * y), 0.1, 40, {
    x: linspace(0, 1, 41),
    y: linspace(0, 1, 41),
    diffusivity: { x: 1, y: 0.5 },
    velocity: { x: 2 },
    boundary: fixed(0),
    method,
  });

/** The unit square with `side` nodes a side, each cell cut in two. */
export function squareMesh(side) {
  const x = Float64Array.from({ length: side * side }, (_, k) => (k % side) / (side - 1));
  const y = x.map((_, k) => Math.floor(k / side) / (side - 1));
  const triangles = [...x.keys()]
    .filter((k) => x[k] < 1 && y[k] < 1)
    .flatMap((k) => [k, k + 1, k + side + 1, k, k + side + 1, k + side]);
  return { x, y, triangles };
}

export const modeOnTriangles = () =>
  planeError((x, y, t) => exp(-1.5 * PI * PI * t) * cos(PI * x) * cos(PI * y), 0.1, 40, {
    mesh: squareMesh(41),
    diffusivity: { x: 1, y: 0.5 },
    boundary: undefined,
  });
