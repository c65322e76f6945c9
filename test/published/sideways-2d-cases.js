// The two-dimensional Cauchy problems of Murio (1993, chapter 4) and Liu (1994).
import erfc from '@stdlib/math-base-special-erfc';
import { sidewaysHeat2d } from '../../bindings/index.js';
import { linspace, median, overDraws, relativeError } from '../support/measures.js';
import { measure, sample, unitWall } from '../support/planes.js';

const { cos, exp, PI, sin, sqrt, SQRT1_2 } = Math;
const DEPTH = 0.5;
const wall = unitWall(DEPTH);

/** Temperatures u(x, y, t) and their gradients in x. */
export const SOLUTIONS = {
  'Liu 1': {
    u: (x, y, t) => exp(5 - 2 * t) * sin(x) * sin(y),
    slope: (x, y, t) => exp(5 - 2 * t) * cos(x) * sin(y),
  },
  'Liu 2': {
    u: (x, y, t) => exp(5 - 4.25 * t) * sin(x / 2) * sin(2 * y),
    slope: (x, y, t) => (exp(5 - 4.25 * t) * cos(x / 2) * sin(2 * y)) / 2,
  },
  'Liu 3': {
    u: (x, y, t) => exp(t + SQRT1_2 * (x + y)),
    slope: (x, y, t) => SQRT1_2 * exp(t + SQRT1_2 * (x + y)),
  },
  'Liu 4': {
    u: (x, y, t) => (x ** 3 * y) / 3 + 3 * t * x * y + (x * y ** 3) / 6,
    slope: (x, y, t) => x * x * y + 3 * t * y + y ** 3 / 6,
  },
  'Murio 4.22': {
    u: (x, y, t) => exp(-t) * sin(SQRT1_2 * y) * sin(SQRT1_2 * x),
    slope: (x, y, t) => SQRT1_2 * exp(-t) * sin(SQRT1_2 * y) * cos(SQRT1_2 * x),
  },
};

function series(t, term) {
  let sum = 0;
  for (let n = 1; n <= 40; n++) sum += 2 * (-1) ** n * exp(-((n * PI) ** 2) * t) * term(n * PI);
  return sum;
}

const fade = (y, t) => erfc(y / (2 * sqrt(t)));

const PROBLEM_1 = {
  u: (x, y, t) => (t > 0 ? (x + series(t, (m) => sin(m * x) / m)) * fade(y, t) : 0),
  slope: (x, y, t) => (t > 0 ? (1 + series(t, (m) => cos(m * x))) * fade(y, t) : 0),
};

const PROBLEM_2 = {
  u: (x, y, t) => (1 - x) ** 2 * t * exp(t - y),
  slope: (x, y, t) => -2 * (1 - x) * t * exp(t - y),
};

/** The medians of the temperature's and the flux's error over 11 draws. */
function medians(trial) {
  const errors = overDraws(11, trial);
  return [0, 1].map((k) => median(errors.map((pair) => pair[k])));
}

/** The rms errors of temperature and flux over the fields' unmasked points that `isScored` picks. */
function rmsErrors(found, truths, isScored) {
  return ['temperature', 'flux'].map((name) => {
    let [sum, count] = [0, 0];
    truths.forEach((truth, d) => {
      truth[name].data.forEach((value, i) => {
        const estimate = isScored(found[name][d], i);
        if (Number.isNaN(estimate)) return;
        sum += (estimate - value) ** 2;
        count++;
      });
    });
    return sqrt(sum / count);
  });
}

/** Murio's strip, scored at y = 0.5 for 0 < t <= 1. */
function stripTrial(solution, positions, method, noise) {
  const time = linspace(0, 1.09, 110);
  const exact = sample(solution, 0, positions, time);
  const truth = sample(solution, DEPTH, [0.5], time.subarray(1, 101));
  const column = positions.findIndex((y) => Math.abs(y - 0.5) < 1e-9);
  return (random) => {
    const data = measure(exact, () => noise * random.gaussian());
    const result = sidewaysHeat2d({ wall, x: positions, time, ...data, method });
    const found = { temperature: [result.temperature], flux: [result.flux] };
    const pick = ({ data, width }, i) => data[(i + 1) * width + column];
    return Object.assign(rmsErrors(found, [truth], pick), { result });
  };
}

const BOOK = { name: 'guo-murio', form: 'euler', steps: 5, lateralStride: 1 };

export const problem1 = (noise, settings) =>
  stripTrial(PROBLEM_1, linspace(0, 1.9, 20), { ...BOOK, ...settings }, noise);

export function problem2(noise, radius) {
  const coefficient = (x, y, t, u, flux) => ((x - 1) * u) / (t * -flux);
  const method = { ...BOOK, radius, lateralRadius: radius, coefficient };
  return stripTrial(PROBLEM_2, linspace(0.005, 1.13, 76), method, noise);
}

export const leapfrogErrors = () =>
  medians(problem1(0.005, { form: 'leapfrog', radius: 0.04, lateralRadius: 0.3 }));

/** Liu's example 1 on a grid of `cells`, from data `stride` times finer. */
export function liuTrial({ cells = 40, stride = 10, farFace = false, ...settings }) {
  const fine = linspace(0, 1, cells * stride + 1);
  const coarse = linspace(0, 1, cells + 1);
  const exact = sample(SOLUTIONS['Liu 1'], 0, fine, fine);
  const depths = farFace ? [DEPTH] : [...linspace(0, DEPTH, settings.steps + 1)];
  const truths = depths.map((depth) => sample(SOLUTIONS['Liu 1'], depth, coarse, coarse));
  const grids = { radius: 1 / 15, lateralRadius: 1 / 15, stride, lateralStride: stride };
  const method = { name: 'liu', perturbation: 0, ...grids, ...settings };
  const pick = ({ data, width }, i) =>
    data[stride * (Math.floor(i / (cells + 1)) * width + (i % (cells + 1)))];
  return (random) => {
    const data = measure(exact, () => random.uniform(-0.005, 0.005));
    const result = sidewaysHeat2d({ wall, x: fine, time: fine, ...data, depths, method });
    return rmsErrors(result.field, truths, pick);
  };
}

export const liuErrors = (settings) => medians(liuTrial(settings));

/** A call on the unit square, and the true far face. */
export function square(name, count, random, noise = 0.005) {
  const axis = linspace(0, 1, count);
  const data = measure(sample(SOLUTIONS[name], 0, axis, axis), () => noise * random.gaussian());
  return {
    options: { wall, x: axis, time: axis, ...data },
    truth: sample(SOLUTIONS[name], DEPTH, axis, axis),
  };
}

/** The relative errors of the default method over the whole far face. */
export const polynomialErrors = (name) =>
  medians((random) => {
    const { options, truth } = square(name, 41, random);
    const result = sidewaysHeat2d(options);
    return ['temperature', 'flux'].map((key) => relativeError(result[key].data, truth[key].data));
  });
