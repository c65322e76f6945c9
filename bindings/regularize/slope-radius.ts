import { dot } from '../core/vectors.js';
import { scanMinimum } from '../solvers/search.js';
import { centredDerivative } from './centred-differences.js';
import type { Ends } from './extension.js';
import { radiusRange } from './mollifier-radius.js';
import { type Mollifier, mollifierWeights, smooth } from './mollifier.js';

/** What the radius is for. `noise` is the standard deviation of y. */
interface SlopeGoal {
  mollifier: Mollifier;
  ends: Ends;
  order: number;
  noise: number;
  /** Reads even samples at the points where errors count. */
  read: (values: Float64Array) => Float64Array;
}

/**
 * The radius, in samples, with the least estimated error in a derivative of even samples. The
 * radius that suits the values smooths too little for that, and is the lower limit here. The bias
 * is measured on `pilot`, a smooth fit to them, and the variance follows from the weights.
 * Several pilots, such as the rows of a field, share one radius.
 */
export function slopeRadius(
  pilot: Float64Array | Float64Array[],
  valueRadius: number,
  goal: SlopeGoal,
): number {
  const { mollifier, ends, order, noise, read } = goal;
  const lines = Array.isArray(pilot) ? pilot : [pilot];
  const [, widest] = radiusRange(mollifier, lines[0].length);
  if (valueRadius >= widest) return widest;
  const squaredError = (logRadius: number): number => {
    const weights = mollifierWeights(mollifier, Math.exp(logRadius));
    let squaredBias = 0;
    for (const line of lines) {
      const change = smooth(line, weights, ends).map((value, i) => value - line[i]);
      const bias = read(centredDerivative(change, 1, order));
      squaredBias += dot(bias, bias) / bias.length;
    }
    return squaredBias / lines.length + noise * noise * squaredGain(weights, order);
  };
  const steps = { step: 0.4, tolerance: 0.01 };
  return Math.exp(scanMinimum(squaredError, Math.log(valueRadius), Math.log(widest), steps).x);
}

/** The variance that unit white noise leaves in the derivative. */
export function squaredGain(weights: Float64Array, order: number): number {
  const margin = order + 2;
  const padded = new Float64Array(weights.length + 2 * margin);
  padded.set(weights, margin);
  const response = centredDerivative(padded, 1, order);
  return dot(response, response);
}
