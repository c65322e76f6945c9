// Guo and Murio's march (Murio, 1993, chapter 4): smooth once, then step by centred differences.
import { checkChoice } from '../../core/check.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { resampleCubic } from '../../core/interpolate.js';
import { evenSamples } from '../../core/sampling.js';
import { gaussianWeights } from '../../regularize/mollifier.js';
import { quasiOptimal } from '../../regularize/quasi-optimality.js';
import type { CauchyData } from '../../wasm/march.js';
import { marchPlanes } from '../../wasm/plane-march.js';
import { largestAmplification } from './amplification.js';
import {
  checkRadius,
  checkSteps,
  checkStride,
  onlySlab,
  type PlaneSolver,
  radiusLadder,
  spanOf,
  stepOf,
} from './method.js';
import { disturbedFront, noiseEffect } from './noise-probe.js';
import { type Coefficient, marchNonlinear } from './nonlinear-march.js';
import { planesAround, planesAt, planPath } from './path.js';
import { filterPlanes, smoothLine } from './smoothing.js';

/** The smoothing along the face is the narrowest that holds noise to this share of the answer's spread. */
const NOISE_SHARE = 0.02;

export const guoMurio: PlaneSolver = {
  parameters: ['form', 'radius', 'lateralRadius', 'steps', 'lateralStride', 'edges', 'coefficient'],
  prepare(problem, given, progress) {
    const { positions, times } = problem.grid;
    const { thickness } = problem;
    const slab = onlySlab(problem, 'guo-murio');
    const form = checkChoice('method.form', given.form, ['leapfrog', 'euler']);
    const edges = checkChoice('method.edges', given.edges, ['extrapolate', 'mask']);
    const steps = checkSteps(given.steps) ?? 5;
    const coefficient = checkCoefficient(given.coefficient);
    const givenRadius = checkRadius('radius', given.radius, times, 's');
    const givenLateral = checkRadius('lateralRadius', given.lateralRadius, positions, 'm');
    const lateralStride =
      checkStride('lateralStride', given.lateralStride) ??
      Math.max(1, Math.round((0.2 * thickness) / stepOf(positions) + 1e-6));

    // The stride is stretched a little if need be, so that the march reaches both edges.
    const cells = Math.max(3, Math.floor((positions.length - 1) / lateralStride));
    const stride = (positions.length - 1) / cells;
    const coarse =
      stride === 1 ? positions : evenSamples(positions[0], spanOf(positions) / cells, cells + 1);
    const grid = { positions: coarse, times };
    const path = planPath([slab], form, steps, [stepOf(times), stepOf(coarse)]);
    const lostAt = (depth: number): number => {
      const passes = Math.max(...planesAround(path, depth).map(([reached]) => reached));
      return form === 'euler' || passes === 0 ? passes : passes / 2 + 1;
    };
    if (edges === 'mask' && 2 * lostAt(thickness) >= Math.min(coarse.length, times.length)) {
      throw invalid(
        'method.edges is "mask", which leaves nothing of this grid. Take fewer method.steps, or extrapolate.',
      );
    }

    const lateralWeightsFor = (radius: number): Float64Array =>
      gaussianWeights(radius / stepOf(positions));
    const weightsFor = (radius: number): Float64Array => gaussianWeights(radius / stepOf(times));
    const asItIs = (line: Float64Array): Float64Array => line;
    const smoothAlong = (front: CauchyData, radius: number): CauchyData => {
      const weights = lateralWeightsFor(radius);
      const along = (line: Float64Array): Float64Array => {
        const smoothed = smoothLine(line, weights);
        return stride === 1 ? smoothed : resampleCubic(positions, smoothed, coarse);
      };
      return filterPlanes(front, positions.length, along, asItIs);
    };
    const march = (smoothed: CauchyData, radius: number, depths: number[]): CauchyData[] => {
      const weights = weightsFor(radius);
      const start = filterPlanes(smoothed, coarse.length, asItIs, (line) =>
        smoothLine(line, weights),
      );
      return planesAt(path, depths, start.flow.length, (kept) =>
        coefficient
          ? marchNonlinear(start, problem, grid, path.passes, kept, coefficient)
          : marchPlanes(start, coarse.length, path.passes, kept, 'linear'),
      );
    };
    const backFlow = (smoothed: CauchyData, radius: number): Float64Array =>
      march(smoothed, radius, [thickness])[0].flow;
    const widest = Math.min(thickness, spanOf(positions));
    const searchRadius = (): number => {
      const smoothed = smoothAlong(problem.front, givenLateral ?? 0.6 * widest);
      return quasiOptimal((width) => backFlow(smoothed, width), radiusLadder(problem), progress);
    };
    const radius = givenRadius ?? searchRadius();
    const searchLateral = (): number => {
      const fronts = [problem.front, disturbedFront(problem)];
      // Any narrower, and the errors of the rim grow too much even on exact data.
      for (let width = 0.5 * widest; width < widest; width *= 1.25) {
        const [back, other] = fronts.map(
          (front) => march(smoothAlong(front, width), radius, [thickness])[0],
        );
        if (noiseEffect(problem, back, other).share <= NOISE_SHARE) return width;
      }
      return widest;
    };
    const lateralRadius = givenLateral ?? searchLateral();
    return {
      parameters: { form, radius, lateralRadius, steps, lateralStride, edges },
      rule:
        givenRadius === undefined
          ? 'quasi-optimality'
          : givenLateral === undefined
            ? 'noise-share'
            : 'given',
      grid,
      carry: (front, depths) => march(smoothAlong(front, lateralRadius), radius, depths),
      lostAt: edges === 'mask' ? lostAt : undefined,
      amplification: largestAmplification(
        path.passes,
        problem.resistance,
        { weights: lateralWeightsFor(lateralRadius), stride },
        { weights: weightsFor(radius), stride: 1 },
      ),
    };
  },
};

function checkCoefficient(value: unknown): Coefficient | undefined {
  if (value === undefined || typeof value === 'function') return value as Coefficient | undefined;
  throw invalid(
    `method.coefficient must be a function (depth, x, t, temperature, flux), not ${describe(value)}.`,
  );
}
