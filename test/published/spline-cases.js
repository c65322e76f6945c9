// Cases for the default method of differentiate, shared by its tests and its validation rows.
import { differentiate } from '../../bindings/problems/differentiate/index.js';
import { evenPositions, medianError, sample, wave } from '../support/derivatives.js';
import { linspace, mean, medianOfDraws, overDraws, relativeError } from '../support/measures.js';

const bump = (x) => Math.exp(-100 * (x - 0.5) ** 2);

/** Smooth signals on [0, 1], each with its slope. */
export const SIGNALS = {
  sine: [wave(1), wave(1, 1)],
  ripple: [wave(5), wave(5, 1)],
  bump: [bump, (x) => -200 * (x - 0.5) * bump(x)],
  decay: [(x) => Math.exp(-4 * x), (x) => -4 * Math.exp(-4 * x)],
  chirp: [(x) => Math.sin(20 * x * x), (x) => 40 * x * Math.cos(20 * x * x)],
  front: [(x) => Math.tanh(20 * x - 10), (x) => 20 / Math.cosh(20 * x - 10) ** 2],
};

/** The median relative error in the slope of sin 2πx. `spacing` is 'even' or 'random'. */
export function sineError(spacing, count, noise, draws) {
  const draw = (random) => {
    const x = spacing === 'even' ? evenPositions(count) : random.array(count, 0, 1).sort();
    return { x, y: sample(wave(1), x, noise, random) };
  };
  return medianError(draws, draw, wave(1, 1));
}

/** The share of points at which the true value lies within 1.96 `derivativeError`. */
export function coveredShare({ x, derivative, derivativeError }, exact) {
  return mean(x.map((at, i) => Math.abs(derivative[i] - exact(at)) <= 1.96 * derivativeError[i]));
}

/** The mean of that share over draws of white noise. */
export function coverage([signal, slope], count, noise) {
  const x = evenPositions(count);
  const trial = (random) =>
    coveredShare(differentiate({ x, y: sample(signal, x, noise, random) }), slope);
  return mean(overDraws(12, trial));
}

/** A copy of y with 1% of it moved up or down by `size`. */
export function addOutliers(y, size, random) {
  const chosen = new Set();
  while (chosen.size < y.length / 100) chosen.add(Math.floor(random.uniform(0, y.length)));
  return y.map((value, i) => (chosen.has(i) ? value + size * Math.sign(random.gaussian()) : value));
}

/** The median factor by which 1% of outliers at 30 standard deviations raise the error. */
export function outlierCost([signal, slope], count) {
  const x = evenPositions(count);
  const error = (y) => relativeError(differentiate({ x, y }).derivative, x.map(slope));
  return medianOfDraws(9, (random) => {
    const y = sample(signal, x, 0.02, random);
    return error(addOutliers(y, 0.6, random)) / error(y);
  });
}

/** The signal plus stationary AR(1) noise of standard deviation `noise`. */
export function sampleCorrelated(signal, x, noise, correlation, random) {
  let state = random.gaussian();
  return x.map((at) => {
    state = correlation * state + Math.sqrt(1 - correlation ** 2) * random.gaussian();
    return signal(at) + noise * state;
  });
}

/** Under AR(1) noise of 0.8, the median error over that of the best degree and bandwidth. */
export function correlationCost([signal, slope], count) {
  const x = evenPositions(count);
  const exact = x.map(slope);
  const bandwidths = Array.from(linspace(Math.log(0.005), 0, 25), Math.exp);
  const manual = [3, 5, 7].flatMap((degree) =>
    bandwidths.map((bandwidth) => ({ name: 'spline', degree, bandwidth, rejectSpikes: false })),
  );
  return medianOfDraws(15, (random) => {
    const y = sampleCorrelated(signal, x, 0.05, 0.8, random);
    const error = (method) => relativeError(differentiate({ x, y, method }).derivative, exact);
    return error('spline') / Math.min(...manual.map(error));
  });
}
