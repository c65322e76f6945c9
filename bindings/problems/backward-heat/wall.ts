import { checkProgress } from '../../core/check.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { tableWarnings } from '../../models/range-warnings.js';
import { lineSpikeWarnings } from '../../regularize/kept-spikes.js';
import { multiplyVector } from '../../wasm/multiply.js';
import { fitPerSlab } from './per-slab.js';
import { checkProblem, type Problem } from './problem.js';
import { atPresent, type Fit, fitReadings } from './readings.js';
import { report } from './report.js';
import type { BackwardHeatOptions, BackwardHeatResult } from './types.js';
import { iteratedFit, modalLinearization } from './wall-fit.js';
import { buildModel, readerAt, type WallModel } from './wall-model.js';

/** A change below this share of the readings' spread is none. */
const QUIET_SHARE = 0.1;

/**
 * The temperature profile that a wall had `elapsed` seconds before it was measured, with as much
 * detail as the noise allows. It takes every wall and boundary that `simulateHeat` does.
 *
 * @example
 * const { temperature, resolution } = backwardHeat({
 *   wall: { layers: [{ thickness: 0.05, conductivity: 16, density: 7900, specificHeat: 500 }] },
 *   depths,
 *   temperature: measured,
 *   elapsed: 10,
 * });
 */
export function backwardHeat(options: BackwardHeatOptions): BackwardHeatResult {
  const problem = checkProblem(options);
  const { body, front, back, depths, readings, method } = problem;
  const progress = checkProgress(options.onProgress);
  const model = buildModel(problem);
  progress(0.2);
  const { fit, change } = solve(problem, model, progress);
  const temperature = readerAt(
    model.grid,
    depths,
  )(model.guess).map((value, i) => value + change[i]);
  const [shallowest, deepest] = extent(atPresent(readings, depths));
  const resolution = (deepest - shallowest) / Math.max(fit.modes, 1);
  const histories = Array.from(temperature, (value, i) => Float64Array.of(value, fit.fitted[i]));
  const result = report(readings, method, {
    fit,
    temperature,
    resolution,
    hasLevelMode: !front.held && !back.held,
    sides: [{ at: depths, length: relevantDepth(problem, model, fit, resolution) }],
    warnings: [...spikeWarnings(problem), ...tableWarnings(body, depths, histories)],
  });
  progress(1);
  return result;
}

function spikeWarnings({ depths, readings }: Problem): Warning[] {
  const order = [...readings.present].sort((i, j) => depths[i] - depths[j]);
  const [y, x] = [readings.values, depths].map((values) =>
    Float64Array.from(order, (i) => values[i]),
  );
  return lineSpikeWarnings('temperature', y, x);
}

/** An endless wall counts beyond its last reading unless the profile has levelled out there. */
function relevantDepth(
  { body, depths, readings }: Problem,
  { grid }: WallModel,
  { fitted }: Fit,
  resolution: number,
): number {
  if (Number.isFinite(body.thickness)) return body.thickness;
  const deepest = extent(atPresent(readings, depths))[1];
  const [least, most] = extent(
    fitted.filter((_, i) => Math.abs(depths[i] - deepest) <= resolution),
  );
  const isQuiet = most - least <= QUIET_SHARE * readings.spread;
  return (isQuiet && extent(depths)[1]) || grid.depth[grid.depth.length - 1];
}

function solve(
  problem: Problem,
  model: WallModel,
  progress: ProgressCallback,
): { fit: Fit; change: Float64Array } {
  const { readings, method } = problem;
  const linear = model.isModal ? modalLinearization(problem, model) : undefined;
  if (method.isPerSlab) return fitPerSlab(problem, model, linear);
  const fit = linear
    ? fitReadings(readings, linear, method)
    : iteratedFit(problem, model, progress);
  return { fit, change: multiplyVector(model.shapes, fit.amplitudes) };
}
