import { gaussianWeights } from '../../regularize/mollifier.js';
import { squaredGain } from '../../regularize/slope-radius.js';

/** A mollified slope counts from this many times the noise in it, which is greater at the ends. */
export const CLEAR_OF_NOISE = 10;

/** Gaussian weights for a radius in samples, which may be 0. */
export function weightsOf(radius: number): Float64Array {
  return radius < 1e-3 ? Float64Array.of(1) : gaussianWeights(radius);
}

/** What white noise leaves in the slope of mollified samples, away from the ends. */
export function slopeNoise(noise: number, radius: number, step: number): number {
  return (noise * Math.sqrt(squaredGain(weightsOf(radius / step), 1))) / step;
}
