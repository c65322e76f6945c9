import { dot } from '../../core/vectors.js';
import type { WeightedInverse } from '../../regularize/fixed-point/inverse.js';
import type { Iteration } from '../../regularize/fixed-point/iterate.js';
import { multiplyVector } from '../../wasm/multiply.js';
import type { ProfileModel } from './model.js';
import type { ProfileProblem } from './problem.js';

/**
 * The start beside a held face fades unseen, so there the answer is the prior. This bends a
 * uniform prior toward the faces' temperatures as far as the data favour: fully for a wall that
 * was held all along, and not at all for one that is quenched at the first time.
 */
export function towardHeldFaces(
  { body, front, back, logs }: ProfileProblem,
  model: ProfileModel,
  { matrix, norms }: WeightedInverse,
  { prior, data, forward }: Iteration,
  uniform: number,
): Float64Array {
  if (!front.held && !back.held) return prior;
  const pivot = logs[0].depth;
  const ramps = model.basis.grid.depth.map((depth) => {
    const [{ held }, faceDepth] = depth < pivot ? [front, 0] : [back, body.thickness];
    return held ? ((held.at(0) - uniform) * (depth - pivot)) / (faceDepth - pivot) : 0;
  });
  const bend = model.basis.amplitudes(ramps);
  const response = multiplyVector(matrix, bend);
  const weighted = response.map((value, i) => value * norms.data[i]);
  const unexplained = forward(prior).map((value, i) => data[i] - value);
  const share = Math.min(Math.max(dot(weighted, unexplained) / dot(weighted, response) || 0, 0), 1);
  return prior.map((value, j) => value + share * bend[j]);
}
