// Liu's (1994) march. The temperature follows the flow of the step before, which looks like a
// misprint but is what keeps the scheme stable, at the price of a first-order bias.
import { checkBoolean, checkOptionalNumber } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { dot } from '../../core/vectors.js';
import { gaussianWeights } from '../../regularize/mollifier.js';
import type { CauchyData } from '../../wasm/march.js';
import { marchPlanes } from '../../wasm/plane-march.js';
import { largestAmplification } from './amplification.js';
import { thin } from './grid.js';
import {
  checkRadius,
  checkSteps,
  checkStride,
  onlySlab,
  type PlaneSolver,
  spanOf,
  stepOf,
} from './method.js';
import { checkPlanes, planesAt, planPath } from './path.js';
import { acrossPlanes, marchToSides } from './side-march.js';
import { extrapolate, filterPlanes, smoothLine } from './smoothing.js';

/** The Gaussian along an axis, and the samples of the march on which it lies whole. */
interface WorkingAxis {
  /** In samples. */
  radius: number;
  weights: Float64Array;
  stride: number;
  from: number;
  to: number;
}

/** A cubic through the rim's neighbours needs this many columns. */
const FEWEST_POINTS = 6;

/** Times at each end that dynamical mollification hardly smooths, and extrapolates instead. */
const RAW_TIMES = 3;

export const liu: PlaneSolver = {
  parameters: [
    'radius',
    'lateralRadius',
    'steps',
    'stride',
    'lateralStride',
    'perturbation',
    'fluxCorrection',
    'dynamical',
    'sideMarch',
  ],
  prepare(problem, given) {
    const { positions, times } = problem.grid;
    const { thickness } = problem;
    const slab = onlySlab(problem, 'liu');
    const steps = checkSteps(given.steps, 3) ?? 20;
    const dynamical = checkBoolean('method.dynamical', given.dynamical, false);
    const sideMarch = checkBoolean('method.sideMarch', given.sideMarch, false);
    const fluxCorrection = checkBoolean('method.fluxCorrection', given.fluxCorrection, sideMarch);
    if (sideMarch && !fluxCorrection) {
      throw invalid('method.sideMarch finds no flux of its own. Leave method.fluxCorrection out.');
    }
    const radius =
      checkRadius('radius', given.radius, times, 's') ??
      Math.min(spanOf(times), 4 * problem.delay) / 15;
    const lateralRadius =
      checkRadius('lateralRadius', given.lateralRadius, positions, 'm') ?? spanOf(positions) / 15;
    const inTime = workingAxis(times, radius, given.stride, ['radius', 'stride']);
    const along = workingAxis(positions, lateralRadius, given.lateralStride, [
      'lateralRadius',
      'lateralStride',
    ]);
    const [timeStep, spacing] = [inTime.stride * stepOf(times), along.stride * stepOf(positions)];
    const perturbation =
      checkOptionalNumber('method.perturbation', given.perturbation, { min: 0, unit: 'm' }) ??
      Math.min((8 * spacing ** 2) / thickness, 0.02 * thickness);

    const path = planPath([slab], 'lagged', steps, [timeStep, spacing], perturbation);
    const width = working(positions, along).length;
    const grid = {
      positions: sideMarch ? thin(positions, along.stride) : working(positions, along),
      times: dynamical ? thin(times, inTime.stride) : working(times, inTime),
    };
    if (dynamical && grid.times.length < 2 * RAW_TIMES + 5) {
      throw invalid(
        `method.dynamical needs ${2 * RAW_TIMES + 5} times to march on. Lower method.stride, or record more.`,
      );
    }
    const points = grid.positions.length * grid.times.length;
    if (fluxCorrection) checkPlanes(steps + 1, points);

    const march = (start: CauchyData, kept: number[]): CauchyData[] => {
      if (!fluxCorrection) return marchPlanes(start, width, path.passes, kept, 'cubic');
      const planes = marchPlanes(start, width, path.passes, path.layers[0].reached, 'cubic');
      const h = thickness / steps;
      const inner = planes.map(({ temperature }) => temperature);
      const diffusivity = slab.conductivity / slab.capacity;
      const sides = {
        before: along.from / along.stride,
        inner: width,
        width: grid.positions.length,
      };
      const temperatures = sideMarch
        ? marchToSides(inner, sides, [h, spacing, diffusivity * timeStep])
        : inner;
      const flows = acrossPlanes(temperatures, h / slab.conductivity);
      return kept.map((i) => ({ temperature: temperatures[i], flow: flows[i] }));
    };
    const isGiven = given.radius !== undefined && given.lateralRadius !== undefined;
    return {
      parameters: {
        radius,
        lateralRadius,
        steps,
        stride: inTime.stride,
        lateralStride: along.stride,
        perturbation,
        fluxCorrection,
        dynamical,
        sideMarch,
      },
      rule: isGiven ? 'given' : 'a-priori',
      grid,
      carry(front, depths) {
        const start = filterPlanes(
          front,
          positions.length,
          (line) => smoothEvenly(line, along),
          (line) => (dynamical ? smoothDynamically : smoothEvenly)(line, inTime),
        );
        return planesAt(path, depths, points, (kept) => march(start, kept));
      },
      amplification: largestAmplification(path.passes, problem.resistance, along, inTime),
    };
  },
};

function workingAxis(
  axis: Float64Array,
  width: number,
  givenStride: unknown,
  names: string[],
): WorkingAxis {
  const radius = width / stepOf(axis);
  const stride =
    checkStride(names[1], givenStride) ?? Math.max(1, Math.round(0.375 * radius + 1e-6));
  const weights = gaussianWeights(radius);
  const reach = weights.length >> 1;
  const from = stride * Math.ceil(reach / stride);
  const to = axis.length - 1 - reach;
  if (to - from >= (FEWEST_POINTS - 1) * stride) return { radius, weights, stride, from, to };
  throw invalid(
    `"liu" drops three radii at each end, which leaves fewer than ${FEWEST_POINTS} points to march on. Lower method.${names[0]} or method.${names[1]}, or use the method "polynomial".`,
  );
}

function working(line: Float64Array, { stride, from, to }: WorkingAxis): Float64Array {
  return thin(line, stride, from, to);
}

function smoothEvenly(line: Float64Array, axis: WorkingAxis): Float64Array {
  return working(smoothLine(line, axis.weights), axis);
}

/** Near an end the radius is a third of the distance to it. */
function smoothDynamically(
  line: Float64Array,
  { radius, weights, stride }: WorkingAxis,
): Float64Array {
  const values = thin(smoothLine(line, weights), stride);
  const last = values.length - 1;
  for (let n = RAW_TIMES; n <= last - RAW_TIMES; n++) {
    const i = n * stride;
    const room = Math.min(i, line.length - 1 - i);
    if (room >= 3 * radius) continue;
    values[n] = dot(gaussianWeights(room / 3), line.subarray(i - room, i + room + 1));
  }
  for (let n = RAW_TIMES - 1; n >= 0; n--) {
    extrapolate(values, n, 1, 4);
    extrapolate(values, last - n, -1, 4);
  }
  return values;
}
