// The estimate of the contraction constant (Pereverzyev, Pinnau and Siedow, 2005).
import { WellposedError } from '../../core/error.js';
import { fixedUniforms } from '../../core/fixed-uniforms.js';
import { resample } from '../../core/interpolate.js';
import { evenSamples } from '../../core/sampling.js';
import { extent, median } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { allFinite } from '../../core/vectors.js';
import type { VectorFunction } from '../../solvers/arguments.js';
import { multiplyVector } from '../../wasm/multiply.js';
import { type WeightedInverse, weightedNorm } from './inverse.js';
import { quasiOptimalAlpha } from './rules.js';
import type { Contraction } from './types.js';

export type Pair = [Float64Array, Float64Array];

export const MOST_PAIRS = 10_000;

const KNOTS = 5;

/** Pairs made by `place` from random broken lines between -1 and 1, of `size` samples each. */
export function randomPairs(count: number, size: number, place: VectorFunction): Pair[] {
  const uniform = fixedUniforms();
  const knots = evenSamples(0, Math.max(size - 1, 1) / (KNOTS - 1), KNOTS);
  const draw = (): Float64Array =>
    place(resample(knots, knots.map(uniform), evenSamples(0, 1, size)));
  return Array.from({ length: count }, () => [draw(), draw()]);
}

export function estimateContraction(
  forward: VectorFunction,
  inverse: WeightedInverse,
  pairs: Pair[],
  progress: ProgressCallback,
): Contraction {
  const { norms } = inverse;
  const ratios = new Float64Array(pairs.length);
  const lipschitz = new Float64Array(pairs.length);
  pairs.forEach(([u, v], k) => {
    const apart = u.map((value, j) => value - v[j]);
    const [fu, fv, linear] = [forward(u), forward(v), multiplyVector(inverse.matrix, apart)];
    const rest = fu.map((value, i) => value - fv[i] - linear[i]);
    if (!allFinite(rest)) {
      throw new WellposedError(
        'no-solution',
        `The model is not finite at pair ${k} of contraction. Leave contraction out, or give pairs within its domain.`,
      );
    }
    const spectrum = inverse.project(rest);
    const distance = weightedNorm(apart, norms.solution);
    ratios[k] =
      weightedNorm(inverse.solve(spectrum, quasiOptimalAlpha(spectrum)), norms.solution) / distance;
    lipschitz[k] = weightedNorm(rest, norms.data) / distance;
    progress((k + 1) / pairs.length);
  });
  return { ratios, median: median(ratios), largest: extent(ratios)[1], lipschitz };
}
