// Murio (1993), chapter 1: mollified derivatives on 101 samples with uniform noise.
import { evenPositions, medianError, sample, wave } from '../support/derivatives.js';
import { rms, rmsError } from '../support/measures.js';

const DRAWS = 25;
const x = evenPositions(101);
export const parabola = { signal: (at) => at - (at * at) / 2, slope: (at) => 1 - at, bound: 0.02 };
export const slow = { signal: wave(2), slope: wave(2, 1), bound: 0.01 };
export const fast = { signal: wave(5), slope: wave(5, 1), bound: 0.1 };

/** The median error of the slope: by default, relative rms over all samples. */
export function slopeError({ signal, slope, bound }, parameters, options, measure) {
  const draw = (random) => ({
    x,
    y: x.map((at) => signal(at) + random.uniform(-bound, bound)),
    method: { name: 'gaussian', ...parameters },
    ...options,
  });
  return medianError(DRAWS, draw, slope, measure);
}

/** The book measures three radii in from each end. */
function interiorError(example, radius, measure) {
  const at = x.filter((point) => Math.abs(point - 0.5) <= 0.5 - 3 * radius + 1e-9);
  return slopeError(example, { radius }, { at }, measure);
}

/** The L2 norm of the error, as in example 1. */
export const absoluteError = (example, radius) =>
  interiorError(
    example,
    radius,
    (found, exact) => rmsError(found, exact) * Math.sqrt(0.01 * exact.length),
  );

/** The rms error over the rms of the computed slope, as in examples 2 and 3. */
export const errorShare = (example, radius) =>
  interiorError(example, radius, (found, exact) => rmsError(found, exact) / rms(found));

/** The slope rule on 1001 samples of exp x with Gaussian noise of 0.003. */
export function denseError() {
  const dense = evenPositions(1001);
  const draw = (random) => ({
    x: dense,
    y: sample(Math.exp, dense, 0.003, random),
    method: 'gaussian',
  });
  return medianError(15, draw, Math.exp);
}
