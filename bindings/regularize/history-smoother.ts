// Gaussian smoothing for space marches, whose repeated passes need ends that cannot run away.
import { convolveValid } from '../wasm/convolution.js';
import { extend } from './extension.js';
import { gaussianWeights, smooth } from './mollifier.js';

/** `odd` reflects through the end of a fitted parabola, which keeps the slope there. */
export const HISTORY_ENDS = ['odd', 'constant'] as const;

export type HistoryEnds = (typeof HISTORY_ENDS)[number];

/** A Gaussian filter with a radius in samples. It returns a new array of the same length. */
export function historySmoother(
  radius: number,
  ends: HistoryEnds,
): (history: Float64Array) => Float64Array {
  const weights = gaussianWeights(radius);
  if (ends === 'constant')
    return (history) => smooth(history, weights, { left: ends, right: ends });
  const half = weights.length >> 1;
  const parabolas = { left: 'parabola', right: 'parabola', fitted: Math.max(half + 1, 4) } as const;
  return (history) => {
    const last = history.length - 1;
    const beyond = extend(history, 3, weights, parabolas);
    const startShift = 3 * (beyond[2] - beyond[1]) + beyond[0] - history[0];
    const endShift = 3 * (beyond[last + 4] - beyond[last + 5]) + beyond[last + 6] - history[last];
    const padded = extend(history, half, weights, { left: 'odd', right: 'odd' });
    for (let i = 0; i < half; i++) {
      padded[i] += 2 * startShift;
      padded[padded.length - 1 - i] += 2 * endShift;
    }
    return convolveValid(padded, weights);
  };
}
