import { mollification } from './mollification.js';

/** The methods that invert one sensor's evenly sampled log. */
export const CLASSICAL_METHODS = { mollification };
