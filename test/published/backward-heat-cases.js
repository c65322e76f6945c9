// The backward problems of Xu, Deng and Wei (2025) and of Tuan et al.
import { slabMode } from '../../bindings/models/two-slabs.js';
import { backwardHeat, backwardTwoPlates, simulateHeat } from '../../bindings/index.js';
import { linspace, maxError, medianOfDraws, relativeError } from '../support/measures.js';
import { LAYERED_WALLS } from './layered-walls.js';

const { PI, sin, cos, exp, max } = Math;
const DRAWS = 20;

export const withNoise = (values, noise, random) =>
  values.map((value) => value + noise * random.gaussian());

/** The median relative error of `solve(noisy readings)`. */
const medianError = (later, truth, noise, solve) =>
  medianOfDraws(DRAWS, (random) =>
    relativeError(solve(withNoise(later, noise, random)).temperature, truth),
  );

/** A layered wall read at the interior nodes of the paper's grid. */
export function layeredCase(name) {
  const { thickness, layers, exact } = LAYERED_WALLS[name];
  const cells = 60 * thickness;
  const depths = linspace(0, thickness, cells + 1).slice(1, -1);
  const held = (depth) => ({ type: 'temperature', value: (t) => exact(depth, t) });
  return {
    options: { wall: { layers }, depths, elapsed: 1, front: held(0), back: held(thickness) },
    scheme: { cells, timeSteps: 30 },
    later: depths.map((x) => exact(x, 1)),
    truth: depths.map((x) => exact(x, 0)),
  };
}

export function layeredError(name, method, usesPaperGrid = true) {
  const { options, scheme, later, truth } = layeredCase(name);
  return medianError(later, truth, 1e-3, (temperature) =>
    backwardHeat({ ...options, ...(usesPaperGrid && scheme), temperature, method }),
  );
}

/** The paper's own set-up for its second wall: the largest error. */
export function paperSetUpError(method) {
  const { options, scheme, later, truth } = layeredCase('B');
  const error = options.depths.map((x) => 0.001 * sin(x));
  const { temperature } = backwardHeat({
    ...options,
    ...scheme,
    temperature: later.map((value, i) => value + error[i]),
    noise: Math.hypot(...error) / Math.sqrt(error.length),
    prior: 0,
    dampedStart: false,
    method,
  });
  return maxError(temperature, truth);
}

/** A twentyfold jump in heat capacity, with data from a run eight times finer. */
export function capacityJumpError(method) {
  const layers = [
    { thickness: 0.5, conductivity: 0.05, volumetricHeatCapacity: 1 },
    { thickness: 0.5, conductivity: 0.2, volumetricHeatCapacity: 20 },
  ];
  const zero = { type: 'temperature', value: 0 };
  const [depths, fine] = [linspace(0.01, 0.99, 99), linspace(0, 1, 801)];
  const shared = { wall: { layers }, front: zero, back: zero, depths };
  const initialTemperature = { depth: fine, value: fine.map((x) => sin(PI * x)) };
  const run = simulateHeat({
    ...shared,
    time: [0, 1],
    initialTemperature,
    cells: 800,
    substeps: 400,
  });
  const later = run.temperature.map(([, end]) => end);
  return medianError(
    later,
    depths.map((x) => sin(PI * x)),
    1e-3,
    (temperature) =>
      backwardHeat({ ...shared, temperature, elapsed: 1, cells: 100, timeSteps: 50, method }),
  );
}

/** The paper's two materials. */
export const slabPair = (front, back) => [
  { thickness: front, conductivity: 3.42, capacity: 3.42 / 0.838 },
  { thickness: back, conductivity: 1.05, capacity: 1.05 / 0.339 },
];

export const wallOf = (slabs) => ({
  layers: slabs.map(({ capacity, ...rest }) => ({ ...rest, volumetricHeatCapacity: capacity })),
});

/** A profile after 0.1 s, by its series. The amplitudes come from the midpoint rule. */
function evolve(slabs, profile, count, lateral = 0) {
  const [contact, length] = [slabs[0].thickness, slabs[0].thickness + slabs[1].thickness];
  const points = linspace(length / 16000, length - length / 16000, 8000);
  const weights = points.map((x) => slabs[Number(x > contact)].capacity);
  const total = weights.reduce((sum, weight) => sum + weight);
  const terms = Array.from({ length: count }, (_, n) => {
    const { rate, at } = slabMode(slabs, n, lateral);
    const overlap = points.reduce((sum, x, i) => sum + weights[i] * profile(x) * at(x), 0);
    return { at, amplitude: (overlap / total) * exp(-0.1 * rate) };
  });
  return (x) => terms.reduce((sum, { at, amplitude }) => sum + amplitude * at(x), 0);
}

export const SLAB_PROFILES = {
  roof: (depth) => (depth < 5 ? max(depth - 5, -2.5) : max(5 - depth, -1.5)),
  step: (depth) => Number(depth < 5),
};

export function twoSlabError(name, noise) {
  const slabs = slabPair(5, 3);
  const depths = linspace(0, 8, 200);
  const later = depths.map(evolve(slabs, SLAB_PROFILES[name], 200));
  return medianError(later, depths.map(SLAB_PROFILES[name]), noise, (temperature) =>
    backwardHeat({ wall: wallOf(slabs), depths, temperature, elapsed: 0.1, method: 'cutoff' }),
  );
}

/** The per-slab interpolant of the roof at x = -50/19 and 27/19 from the contact. */
export function perSlabValues(modes) {
  const depths = [5 - 50 / 19, 5 + 27 / 19, ...linspace(0, 5, 13), ...linspace(5, 8, 13)];
  return backwardHeat({
    wall: wallOf(slabPair(5, 3)),
    depths,
    temperature: depths.map(SLAB_PROFILES.roof),
    elapsed: 1e-12,
    method: { name: 'cutoff', modes, fit: 'per-slab' },
  }).temperature.slice(0, 2);
}

/** T = cos(t) g(x) under the source that sustains it: the largest error with 20 modes. */
export function slabSourceError() {
  const slabs = slabPair(5, 3);
  const shape = (depth) => cos((PI * (depth - 5)) / (depth < 5 ? 5 : 3));
  const layers = wallOf(slabs).layers.map((layer, i) => {
    const { conductivity, capacity, thickness } = slabs[i];
    const stiffness = conductivity * (PI / thickness) ** 2;
    return { ...layer, source: (x, t) => (stiffness * cos(t) - capacity * sin(t)) * shape(x) };
  });
  const depths = linspace(0, 8, 200);
  const temperature = depths.map((x) => cos(0.1) * shape(x));
  const method = { name: 'cutoff', modes: 20 };
  const result = backwardHeat({ wall: { layers }, depths, temperature, elapsed: 0.1, method });
  return maxError(result.temperature, depths.map(shape));
}

export function platesCase() {
  const slabs = slabPair(1, 1);
  const x = Float64Array.from({ length: 41 * 21 }, (_, i) => (i % 41) / 20);
  const y = x.map((_, i) => Math.floor(i / 41) / 20);
  const across = (depth) => -cos(PI * (depth - 1));
  const evolved = evolve(slabs, across, 40, PI);
  return {
    options: { wall: wallOf(slabs), height: 1, x, y, elapsed: 0.1 },
    later: x.map((depth, i) => evolved(depth) * cos(PI * y[i])),
    truth: x.map((depth, i) => across(depth) * cos(PI * y[i])),
  };
}

export function platesError(noise) {
  const { options, later, truth } = platesCase();
  return medianError(later, truth, noise, (temperature) =>
    backwardTwoPlates({ ...options, temperature }),
  );
}
