// The polynomial march. Along the face the data are polynomials, whose second derivative is exact
// and needs nothing beyond the edges. Their coefficients are smoothed in time and marched.
import { checkNumber, checkOptionalNumber, checkSamples, isSamples } from '../../core/check.js';
import { transposeField } from '../../core/field.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { quasiOptimal } from '../../regularize/quasi-optimality.js';
import type { CauchyData } from '../../wasm/march.js';
import { columnOf } from '../../wasm/matrices.js';
import { emptyPlane } from '../../wasm/plane-march.js';
import { assemble, faceBasis, highestDegree, project } from './basis.js';
import { checkRadius, checkSteps, type PlaneSolver, radiusLadder } from './method.js';
import { type Expansion, marchPatch } from './patch-march.js';
import { blendIn, coverFace, cutOut, type Patch } from './patches.js';
import type { PlaneProblem } from './problem.js';

const MOST_DEGREE = 30;

/** The automatic rule looks no higher. */
const USUAL_DEGREE = 10;

/** A degree whose history is this share of the largest is no sensor's error. */
const LEADING_SHARE = 0.1;

/** In thicknesses. */
const PATCH_LENGTH = 4;

export const polynomial: PlaneSolver = {
  parameters: ['degree', 'fluxDegree', 'radius', 'steps', 'patchLength'],
  prepare(problem, given, progress) {
    const { grid, noise, thickness } = problem;
    const width = grid.positions.length;
    const patchLength =
      checkOptionalNumber('method.patchLength', given.patchLength, { above: 0, unit: 'm' }) ??
      PATCH_LENGTH * thickness;
    const patches = coverFace(grid.positions, patchLength);
    const degree = checkDegrees('degree', given.degree, patches);
    const fluxDegree = checkDegrees('fluxDegree', given.fluxDegree, patches) ?? degree;
    const givenRadius = checkRadius('radius', given.radius, grid.times, 's');
    const steps = checkSteps(given.steps) ?? 10;

    const expand = (front: CauchyData, patch: Patch, degrees: number[]): Expansion => {
      const basis = faceBasis(grid.positions.subarray(patch.from, patch.to), Math.max(...degrees));
      const histories = [front.temperature, front.flow].map((plane) =>
        project(cutOut(plane, width, patch), basis),
      );
      return { basis, histories, degrees };
    };
    const radiusFor = (expansions: Expansion[], report: ProgressCallback): number =>
      givenRadius ??
      quasiOptimal(
        (radius) => backFlows(problem, expansions, radius, steps),
        radiusLadder(problem),
        report,
      );

    const chooseDegrees = (patch: Patch, k: number): number[] => {
      if (degree && fluxDegree) return [degree[k], fluxDegree[k]];
      const ceiling = Math.min(USUAL_DEGREE, patch.shares.length - 1);
      const wide = expand(problem.front, patch, [ceiling, fluxDegree?.[k] ?? ceiling]);
      const found = [
        highestDegree(wide.histories[0], ceiling, noise.temperature),
        fluxDegree?.[k] ?? highestDegree(wide.histories[1], ceiling, noise.flow),
      ];
      progress((0.5 * k) / patches.length);
      // Errors that do not vary in time, such as sensors' offsets, make every degree stand out.
      if (ceiling < 6 || Math.max(...found) < ceiling - 1) return found;
      const capped = (most: number): number[] => [
        Math.min(found[0], most),
        fluxDegree?.[k] ?? Math.min(found[1], most),
      ];
      const radius = radiusFor([expand(problem.front, patch, capped(3))], () => {});
      const answerAt = (most: number): Float64Array =>
        marchPatch(problem, { ...wide, degrees: capped(most) }, radius, steps, [thickness])[0].flow;
      const most = Math.max(...found);
      const leading = leadingDegree(wide, problem.resistance);
      // Terms that do not fade with the degree may all be offsets.
      const least = leading < ceiling - 1 ? leading : 0;
      return capped(steadiestDegree(answerAt, least, most));
    };
    const expansions = patches.map((patch, k) =>
      expand(problem.front, patch, chooseDegrees(patch, k)),
    );
    const radius = radiusFor(expansions, stage(progress, 0.5, 1));
    const listed = (which: number): number | number[] =>
      patches.length === 1
        ? expansions[0].degrees[which]
        : expansions.map(({ degrees }) => degrees[which]);
    return {
      parameters: { degree: listed(0), fluxDegree: listed(1), radius, steps, patchLength },
      rule:
        givenRadius === undefined
          ? 'quasi-optimality'
          : degree === undefined
            ? 'significance'
            : 'given',
      grid,
      carry(front, depths) {
        const planes = depths.map(() => emptyPlane(front.flow.length));
        patches.forEach((patch, k) => {
          const { basis, degrees } = expansions[k];
          const expansion = front === problem.front ? expansions[k] : expand(front, patch, degrees);
          marchPatch(problem, expansion, radius, steps, depths).forEach(
            ({ temperature, flow }, d) => {
              const part = {
                temperature: assemble(temperature, basis),
                flow: assemble(flow, basis),
              };
              blendIn(planes[d], width, patch, part);
            },
          );
        });
        return planes;
      },
    };
  },
};

/** Reads one degree for all the patches, or one for each. */
function checkDegrees(name: string, value: unknown, patches: Patch[]): number[] | undefined {
  if (value === undefined) return undefined;
  const rule = { integer: true, min: 0, max: Math.min(MOST_DEGREE, patches[0].shares.length - 1) };
  if (!isSamples(value)) return patches.map(() => checkNumber(`method.${name}`, value, rule));
  return [
    ...checkSamples(`method.${name}`, value, {
      ...rule,
      alignedWith: ['the list of patches', patches.length],
    }),
  ];
}

/** The back's flow in all the coefficients. Time runs slowest, so that a search can leave out its ends. */
function backFlows(
  problem: PlaneProblem,
  expansions: Expansion[],
  radius: number,
  steps: number,
): Float64Array {
  const width = problem.grid.times.length;
  const height = expansions.reduce((sum, { basis }) => sum + basis.bend.rows, 0);
  const data = new Float64Array(width * height);
  let filled = 0;
  for (const expansion of expansions) {
    const [{ flow }] = marchPatch(problem, expansion, radius, steps, [problem.thickness]);
    data.set(flow, filled);
    filled += flow.length;
  }
  return transposeField({ data, width, height }).data;
}

/** The highest degree that holds much of the data. Those below may be steady only by being empty. */
function leadingDegree({ histories }: Expansion, resistance: number): number {
  const sizes = Array.from({ length: histories[0].columns }, (_, degree) => {
    const [temperature, flow] = histories.map((history) => columnOf(history, degree));
    return Math.sqrt(dot(temperature, temperature) + resistance ** 2 * dot(flow, flow));
  });
  const threshold = LEADING_SHARE * Math.max(...sizes);
  return sizes.reduce((highest, size, degree) => (size > threshold ? degree : highest), 0);
}

/** The degree that the next two change least: two, because a symmetric field has no odd ones. */
function steadiestDegree(
  answerAt: (degree: number) => Float64Array,
  least: number,
  most: number,
): number {
  const recent = [answerAt(least), answerAt(least + 1)];
  let [best, leastChange] = [most, Infinity];
  for (let degree = least + 2; degree <= most; degree++) {
    recent.push(answerAt(degree));
    const change = rmsDifference(recent.shift()!, recent[1]);
    if (change < leastChange) [best, leastChange] = [degree === most ? most : degree - 2, change];
  }
  return best;
}
