import type { Clock } from '../core/clock.js';
import { WellposedError } from '../core/error.js';
import { extent } from '../core/statistics.js';
import type { ProgressCallback } from '../core/types.js';
import { type Face, radiates, signalsOf } from './boundary.js';
import { buildGrid, type Grid, probeAt } from './grid.js';
import { inFront, nodalProfile, profileFeatures } from './initial-profile.js';
import { withLinearStepper } from './linear-stepper.js';
import { gradedNodes, type Resolution } from './nodes.js';
import { withNonlinearStepper } from './nonlinear-stepper.js';
import type { Table } from './property.js';
import { endsOf } from './stepper.js';
import {
  adaptiveMarcher,
  CURRENT,
  fixedMarcher,
  type FixedScheme,
  INITIAL,
} from './time-marching.js';
import { type Body, dependsOnTemperature } from './wall.js';

/** A checked forward problem. */
export interface Simulation {
  body: Body;
  clock: Clock;
  front: Face;
  back: Face;
  initial: Table;
  /** Where the temperature is wanted. */
  depths: ArrayLike<number>;
}

/** How to solve it. What is left out is chosen for an error under 0.1% of the range. */
export interface SimulationSettings {
  grid?: Grid;
  scheme?: FixedScheme;
  /** A temperature range that errors are small against, if it exceeds the solution's own. */
  range?: number;
  progress?: ProgressCallback;
}

/** A function is looked at in at least this many steps, however few times are asked for. */
const STEPS_OVER_FUNCTIONS = 256;

function longestStep({ body, clock, front, back }: Simulation): number {
  const hasFunction =
    [front, back].flatMap(signalsOf).some((signal) => signal.kind === 'function') ||
    body.layers.some((layer) => typeof layer.source === 'function');
  return hasFunction ? clock.duration / STEPS_OVER_FUNCTIONS : Infinity;
}

/** What a grid must resolve for this problem. */
export function resolutionOf(simulation: Simulation): Resolution {
  const { clock, initial, depths } = simulation;
  const features = profileFeatures(initial);
  return {
    shortest: Math.min(extent(clock.steps.subarray(1))[0], longestStep(simulation)),
    longest: clock.duration,
    deepest: Math.max(extent(depths)[1], features.at(-1)?.depth ?? 0),
    fineness: dependsOnTemperature(simulation.body) ? 1.5 : 1,
    features,
  };
}

/** The temperature at each depth and time. */
export function simulate(
  simulation: Simulation,
  settings: SimulationSettings = {},
): Float64Array[] {
  const { body, clock, front, back, initial, depths } = simulation;
  const count = clock.elapsed.length;
  const histories = Array.from(depths, (depth) =>
    new Float64Array(count).fill(inFront(initial, depth)),
  );
  if (count === 1) return histories;

  const grid = settings.grid ?? buildGrid(body, gradedNodes(body, resolutionOf(simulation)));
  const reference = initial.value[0];
  const problem = { grid, clock, front, back, reference };
  const start = nodalProfile(grid, initial).map((temperature) => temperature - reference);
  for (const { face, node } of endsOf(problem)) {
    if (face.held) start[node] = face.held.at(0) - reference;
  }
  const [coldest, hottest] = extent(start);
  // The last term keeps rounding errors from driving the step size.
  const range = Math.max(hottest - coldest, settings.range ?? 0, 1e-5 * Math.abs(reference));
  const probes = Array.from(depths, (depth) => probeAt(grid, depth));
  const isLinear = !dependsOnTemperature(body) && !radiates(front) && !radiates(back);

  (isLinear ? withLinearStepper : withNonlinearStepper)(problem, (stepper) => {
    const { states } = stepper;
    states.write(CURRENT, start);
    states.write(INITIAL, start);
    const march = settings.scheme
      ? fixedMarcher(stepper, settings.scheme)
      : adaptiveMarcher(stepper, range, longestStep(simulation));
    for (let i = 1; i < count; i++) {
      march(clock.elapsed[i - 1], clock.steps[i]);
      probes.forEach(({ first, weights }, d) => {
        let rise = 0;
        for (let k = 0; k < weights.length; k++)
          rise += weights[k] * states.get(CURRENT, first + k);
        histories[d][i] = reference + rise;
      });
      settings.progress?.(i / (count - 1));
    }
  });
  if (histories.every((history) => Number.isFinite(history[count - 1]))) return histories;
  throw new WellposedError(
    'no-solution',
    'The temperatures overflow. Check the boundaries, the sources and their units.',
  );
}
