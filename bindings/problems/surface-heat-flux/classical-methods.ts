import { beck } from './classical/beck.js';
import { conjugateGradient } from './classical/conjugate-gradient.js';
import { fourier } from './classical/fourier.js';
import { hyperbolic } from './classical/hyperbolic.js';
import { intermediate } from './classical/intermediate.js';
import { mollification } from './classical/mollification.js';
import { tikhonov } from './classical/tikhonov.js';
import { timeDifferences } from './classical/time-differences.js';

/** The methods that invert one sensor's evenly sampled log. */
export const CLASSICAL_METHODS = {
  mollification,
  tikhonov,
  'conjugate-gradient': conjugateGradient,
  beck,
  hyperbolic,
  intermediate,
  fourier,
  'time-differences': timeDifferences,
};
