// The radiating plate of Pereverzyev, Pinnau and Siedow (2005), in SI units. Its data come from a
// separate solver: backward Euler on a finer grid, with first-order upwind rays.
import { fixedPoint, initialTemperature } from '../../bindings/index.js';
import { sumOver } from '../support/conduction.js';
import { linspace, medianOfDraws, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const SIGMA = 5.67051e-8;
const COSINES = [0.0694318442, 0.3300094782, 0.6699905218, 0.9305681558];
const WEIGHTS = [0.1739274226, 0.3260725774, 0.3260725774, 0.1739274226];
const STEPS = 400;
const SCALED_TIME = linspace(0, 0.1, 101);

const shape = (z) => -sumOver(1, 8, (i) => (8 * Math.cos(2 * Math.PI * i * z)) / (2 * i) ** 4);

export const trueProfile = (z) => 800 + (400 * (shape(z) - shape(0))) / (shape(0.5) - shape(0));

/** The face's history from a profile on even nodes, for the optical thickness tau and gain L / k. */
export function faceHistory(start, tau, gain) {
  const u = Float64Array.from(start);
  const n = u.length - 1;
  const dt = 0.1 / STEPS;
  const r = dt * n * n;
  const pivots = new Float64Array(n + 1).fill(1 + 2 * r);
  for (let i = 1; i <= n; i++) pivots[i] -= ((i === 1 || i === n ? 2 : 1) * r * r) / pivots[i - 1];
  const black = new Float64Array(n + 1);
  const history = [u[0]];
  const heat = dt * gain * tau * SIGMA;
  for (let step = 1; step <= STEPS; step++) {
    for (let i = 0; i <= n; i++) {
      black[i] = u[i] * u[i] * u[i] * u[i];
      u[i] -= 4 * heat * black[i];
    }
    for (let m = 0; m < 4; m++) {
      const kept = COSINES[m] / (COSINES[m] + tau / n);
      const share = 2 * heat * WEIGHTS[m];
      for (let i = 0, inward = 300 ** 4, outward = inward; i <= n; i++) {
        if (i > 0) inward = kept * inward + (1 - kept) * black[i];
        if (i > 0) outward = kept * outward + (1 - kept) * black[n - i];
        u[i] += share * inward;
        u[n - i] += share * outward;
      }
    }
    for (let i = 1; i <= n; i++) u[i] += ((i === n ? 2 : 1) * r * u[i - 1]) / pivots[i - 1];
    u[n] /= pivots[n];
    for (let i = n - 1; i >= 0; i--) u[i] = (u[i] + (i === 0 ? 2 : 1) * r * u[i + 1]) / pivots[i];
    if (step % 4 === 0) history.push(u[0]);
  }
  return Float64Array.from(history);
}

const histories = new Map();

export function exactHistory(gain) {
  if (!histories.has(gain))
    histories.set(gain, faceHistory(linspace(0, 1, 401).map(trueProfile), 0.5, gain));
  return histories.get(gain);
}

/** A plate `gain` metres thick, with uniform noise of the given amplitude. */
export function plate(amplitude, random, gain = 0.01) {
  const capacity = 2.5e6;
  return {
    wall: { layers: [{ thickness: gain, conductivity: 1, volumetricHeatCapacity: capacity }] },
    time: SCALED_TIME.map((t) => t * capacity * gain * gain),
    sensors: [
      {
        depth: 0,
        temperature: exactHistory(gain).map((y) => y + amplitude * random.uniform(-1, 1)),
      },
    ],
    radiation: { absorption: 0.5 / gain, ambient: 300 },
  };
}

export const errorOf = ({ depths, temperature }) =>
  relativeError(
    temperature,
    depths.map((depth) => trueProfile(depth / depths.at(-1))),
  );

/** The median relative error of 10 draws. */
export const plateError = (amplitude, more = {}, gain = 0.01) =>
  medianOfDraws(10, (random) =>
    errorOf(initialTemperature({ ...plate(amplitude, random, gain), ...more })),
  );

/** The paper's own settings. */
export const balancing = (amplitude, more) => ({
  noise: amplitude / Math.sqrt(3),
  method: {
    name: 'fixed-point',
    rule: 'balancing',
    balance: 0.07,
    smallestAlpha: 1e-10,
    prior: 0,
    fallback: false,
    ...more,
  },
});

/** The contraction over pairs of the paper's broken lines, each taken on 24 cosines. */
export function plateContraction(tau, gain, count) {
  const random = createRandom(0);
  const nodes = linspace(0, 1, 101);
  const modes = Array.from({ length: 24 }, (_, j) => j);
  const wave = (j, z) => (j === 0 ? 1 : Math.SQRT2 * Math.cos(j * Math.PI * z));
  const trapezoid = nodes.map((_, i) => (i % 100 === 0 ? 0.005 : 0.01));
  const draw = () => {
    const knots = [0, 1, 2, 3, 4].map(
      (k) => 1000 + (k === 0 ? 0 : 100 * Math.floor(random.uniform(-3, 4))),
    );
    const line = nodes.map((z) => {
      const k = Math.min(Math.floor(4 * z), 3);
      return knots[k] + (4 * z - k) * (knots[k + 1] - knots[k]);
    });
    return modes.map((j) => sumOver(0, 100, (i) => trapezoid[i] * line[i] * wave(j, nodes[i])));
  };
  const pairs = [];
  while (pairs.length < count) {
    const [u, v] = [draw(), draw()];
    if (u.some((value, j) => value !== v[j])) pairs.push([u, v]);
  }
  const remainder = (u) => {
    const start = nodes.map((z) => sumOver(0, 23, (j) => u[j] * wave(j, z)));
    const plain = faceHistory(start, tau, 0);
    return faceHistory(start, tau, gain).map((value, i) => value - plain[i]);
  };
  return fixedPoint({
    matrix: Array.from(SCALED_TIME, (t) =>
      modes.map((j) => wave(j, 0) * Math.exp(-((j * Math.PI) ** 2) * t)),
    ),
    remainder,
    data: exactHistory(gain),
    prior: modes.map((j) => (j === 0 ? 800 : 0)),
    weights: { data: trapezoid.map((weight) => 0.1 * weight) },
    contraction: pairs,
    maxIterations: 1,
  }).contraction;
}
