// The smoothing spline with nothing to tune: an average of the cubic, quintic and septic.
import { stage } from '../../core/progress.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { scaled } from '../../core/vectors.js';
import { type SplineEngine, type SplineReadings, withSplineFilter } from '../../wasm/spline.js';
import { FEWEST_TO_DOUBT_NOISE } from '../noise-mismatch.js';
import { estimateNoise } from '../noise.js';
import { type Blend, blendSplines, residualNoise } from './blend.js';
import { estimateCorrelation } from './noise-model.js';
import { fitWithoutOutliers, leaveOut, type RobustFit } from './outliers.js';
import {
  checkSplineParameters,
  describeModel,
  type SplineModel,
  type SplineParameters,
  type SplineRequest,
} from './parameters.js';
import { addOutputPoints, countReadings, scaleReadings, type Units } from './readings.js';
import { restoreUnits } from './restore.js';
import { findRounding, type Rounding } from './rounding.js';
import { searchComponents } from './search.js';
import { listWarnings } from './warnings.js';

export { SPLINE_PARAMETERS, type SplineParameters } from './parameters.js';

/** The input of `fitSpline`. Only `parameters` is checked there. */
interface SplineProblem {
  /** In any units. It must not decrease, and may repeat. */
  x: Float64Array;
  /** Complete. */
  y: Float64Array;
  /** Proportional to the inverse of each sample's standard deviation. 0 leaves a sample out. */
  weights?: Float64Array;
  /** Sorted output points; x by default. */
  at?: Float64Array;
  /** Of the derivative: 0 to 3. */
  order: number;
  /** Standard deviation of a sample of median weight. */
  noise?: number;
  /** The user's `SplineParameters`, unchecked. */
  parameters?: Record<string, unknown>;
  onProgress?: ProgressCallback;
}

/** All in the units given. */
export interface SplineFit {
  /** These three are at the output points. */
  value: Float64Array;
  derivative: Float64Array;
  derivativeError: Float64Array;
  /** At x. */
  fitted: Float64Array;
  noise: number;
  parameters: Required<SplineParameters>;
  rule: string;
  warnings: Warning[];
}

/** A problem in the units of the filter. */
interface Task {
  engine: SplineEngine;
  readings: SplineReadings;
  units: Units;
  request: SplineRequest;
  order: number;
  variance?: number;
  rounding?: Rounding;
  progress: ProgressCallback;
}

interface Fit {
  model: SplineModel;
  blend: Blend;
}

/** Smooths and differentiates. `engine` is there for the benchmark's twin. */
export function fitSpline(
  problem: SplineProblem,
  engine: SplineEngine = withSplineFilter,
): SplineFit {
  const { x, at = x, order, noise } = problem;
  const task = prepareTask(problem, engine);
  const { readings, request, rounding, units } = task;
  const { fit, outliers } = fitRobustly(task);
  const kept = leaveOut(readings, outliers);
  const level = noise ?? residualNoise(kept, fit.blend) * units.scale;
  const redundancy = rounding ? x.length / rounding.worth : 1;
  const output = at === x ? fit.blend : blendAt(task, kept, fit.model, x, at);
  const result = {
    ...restoreUnits(output, (level / units.scale) * Math.sqrt(redundancy), units, order),
    fitted: scaled(fit.blend.value, units.scale, 1, units.offset),
    noise: level,
    parameters: describeModel(fit.model, request.rejectSpikes),
    rule: request.components ? 'given' : noise === undefined ? 'gcv' : 'predictive-risk',
    warnings: listWarnings({
      outliers: outliers.length,
      correlation: request.correlation === undefined ? fit.model.correlation : 0,
      step: rounding && isStaircase(task) ? rounding.step * units.scale : 0,
      givenNoise: noise,
      shownNoise: noise ? shownNoise(kept, fit.blend) * units.scale : level,
      isSaturated: fit.model.components[0].p === countReadings(x, kept.weights).count,
    }),
  };
  task.progress(1);
  return result;
}

function prepareTask(problem: SplineProblem, engine: SplineEngine): Task {
  const { x, y, weights, order, noise, parameters = {}, onProgress = () => {} } = problem;
  const request = checkSplineParameters(parameters, order, countReadings(x, weights).sites);
  const { readings, units } = scaleReadings(x, y, weights);
  const variance = noise === undefined ? undefined : (noise / units.scale) ** 2;
  const rounding = findRounding(readings.y);
  return { engine, readings, units, request, order, variance, rounding, progress: onProgress };
}

/** A noise level given too low leaves no residuals, so differences are consulted as well. */
function shownNoise(readings: SplineReadings, blend: Blend): number {
  if (readings.y.length < FEWEST_TO_DOUBT_NOISE) return 0;
  return Math.max(residualNoise(readings, blend), estimateNoise(readings.y, readings.t));
}

function fitRobustly(task: Task): RobustFit<Fit> {
  const { readings, request, rounding } = task;
  let done = 0;
  const fitWith = (given?: SplineModel): RobustFit<Fit> => {
    const fitTo = (kept: SplineReadings): Fit => {
      // The number of fits is not known ahead, so each takes a share of what is left.
      const progress = stage(task.progress, done, (done += 0.7 * (1 - done)));
      const model = given ?? chooseModel(task, kept, stage(progress, 0, 0.5));
      return {
        model,
        blend: blendSplines(
          task.engine,
          kept,
          model,
          task.units.spacing,
          task.order,
          stage(progress, 0.5, 1),
        ),
      };
    };
    if (!request.rejectSpikes) return { fit: fitTo(readings), outliers: [], isFirst: true };
    return fitWithoutOutliers(readings, (rounding?.step ?? 0) / 2, fitTo);
  };
  const { components, correlation = 0 } = request;
  if (components) return fitWith({ components, correlation });
  const automatic = fitWith();
  // Ending on the path that given parameters take makes the returned ones repeat the result.
  return automatic.isFirst ? automatic : fitWith(automatic.fit.model);
}

/** Whether rounding, and not noise, limits what the readings tell. */
function isStaircase({ readings, rounding }: Task): boolean {
  return rounding !== undefined && rounding.worth < readings.y.length;
}

function chooseModel(
  task: Task,
  readings: SplineReadings,
  progress: ProgressCallback,
): SplineModel {
  const { engine, request, variance, rounding, units } = task;
  const correlation =
    request.correlation ?? (isStaircase(task) ? 0 : estimateCorrelation(engine, readings));
  const noise = { correlation, variance, stairs: isStaircase(task) ? rounding : undefined };
  const components = searchComponents(engine, readings, request.candidates, noise, progress);
  for (const component of components) component.bandwidth *= units.spacing;
  return { components, correlation };
}

function blendAt(
  { engine, units, order }: Task,
  readings: SplineReadings,
  model: SplineModel,
  x: Float64Array,
  at: Float64Array,
): Blend {
  const { points, outputs } = addOutputPoints(readings, x, at, units);
  const blend = blendSplines(engine, points, model, units.spacing, order, () => {});
  for (const key of Object.keys(blend) as (keyof Blend)[]) {
    const picked = new Float64Array(at.length);
    for (let j = 0; j < at.length; j++) picked[j] = blend[key][outputs[j]];
    blend[key] = picked;
  }
  return blend;
}
