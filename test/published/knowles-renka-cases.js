// Knowles and Renka (2014), table 1, and harder cases for the automatic rules. The published
// figures are single draws of noise; each measure here is the median of 25.
import {
  evenPositions,
  medianError,
  randomPositions,
  sample,
  wave,
} from '../support/derivatives.js';
import { linspace, maxAbs, maxError, mean, rmsError, subtract } from '../support/measures.js';

const DRAWS = 25;

const tikhonov =
  (smoothness) =>
  ({ x, y }) => ({
    noise: rmsError(y, x.map(Math.cos)),
    method: {
      name: 'tikhonov',
      smoothness,
      rule: 'discrepancy',
      cells: x.length - 1,
      firstValue: Math.cos(-0.5),
    },
  });

/** The options of each row of the table. */
const SETTINGS = {
  'degree 2': () => ({ method: { name: 'polynomial', degree: 2 } }),
  'Tikhonov 0': tikhonov(0),
  'Tikhonov 1': tikhonov(1),
  'Tikhonov 2': tikhonov(2),
  'cubic spline': ({ noise }) => ({ noise, method: 'cubic-spline' }),
  mollifier: ({ x }) => ({
    at: x.filter((at) => Math.abs(at) <= 0.2),
    method: { name: 'friedrichs', radius: 0.3 },
  }),
  'Knowles-Wallace': () => ({ method: 'knowles-wallace' }),
  default: () => ({}),
};

/** cos x on [-0.5, 0.5]: the largest error over the largest slope. */
export function cosineError(row, count, noise) {
  const x = linspace(-0.5, 0.5, count);
  const draw = (random) => {
    const y = sample(Math.cos, x, noise, random);
    return { x, y, ...SETTINGS[row]({ x, y, noise }) };
  };
  const measure = (found, exact) => maxError(found, exact) / maxAbs(exact);
  return medianError(DRAWS, draw, (at) => -Math.sin(at), measure);
}

/** sin 2πx at 200 random points with noise of 0.02: the relative rms error. */
export function scatteredError(method) {
  const draw = (random) => {
    const x = randomPositions(200, random);
    return { x, y: sample(wave(1), x, 0.02, random), method };
  };
  return medianError(DRAWS, draw, wave(1, 1));
}

/** |x - 0.5| at 100 points with noise of 0.01: the mean absolute error. */
export function cornerError(method) {
  const x = evenPositions(100);
  const draw = (random) => ({ x, y: sample((at) => Math.abs(at - 0.5), x, 0.01, random), method });
  const measure = (found, exact) => mean(subtract(found, exact).map(Math.abs));
  return medianError(DRAWS, draw, (at) => Math.sign(at - 0.5), measure);
}
