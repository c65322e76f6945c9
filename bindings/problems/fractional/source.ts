// The four source inversions: integrate to a whole order, then differentiate with a penalty.
import { checkOptionalNumber, checkSamples } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { type EvenGrid, toEvenGrid } from '../../core/even-grid.js';
import { resample } from '../../core/interpolate.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import { estimateNoise } from '../../regularize/noise.js';
import { type Frame, valuesAtNodes } from './frame.js';
import { integrateEven, nearestAlpha, sourceSolver } from './source-problem.js';
import { type SplineEstimate, splineEstimate } from './spline.js';
import type { Estimate, Task } from './task.js';
import type { SourceMethodName } from './types.js';

/** The keys of `SourceMethod`. */
export const SOURCE_PARAMETERS = ['alpha', 'endValues', 'endSlopes'];

/** A source inversion. The spline method is its pilot for whatever is not given. */
export function sourceEstimate(
  name: SourceMethodName,
  task: Task,
  parameters: Record<string, unknown>,
): Estimate {
  const { frame, order } = task;
  const { span, series } = frame;
  if (Math.abs(Math.log10(span)) > 140) {
    throw invalid(`x spans ${brief(span)}, and alpha goes as its square. Give x in another unit.`);
  }
  const givenAlpha = checkOptionalNumber('method.alpha', parameters.alpha, { min: 0 });
  let pilot: SplineEstimate | undefined;
  const getPilot = (): SplineEstimate =>
    (pilot ??= splineEstimate({ ...task, progress: stage(task.progress, 0, 0.5) }, {}));

  const values = readEnds(0, parameters, frame, getPilot);
  const slopes = order > 1 ? readEnds(1, parameters, frame, getPilot) : undefined;
  const start = slopes ? [values.own[0], slopes.own[0]] : [values.own[0]];

  const grid = gridWithEnds(frame, values.own);
  const solve = sourceSolver(name, grid.y, order, slopes?.own ?? []);
  const target = (): Float64Array => resample(frame.nodes, getPilot().caputo, grid.x);
  const alpha =
    givenAlpha ?? span * span * nearestAlpha(solve, target(), stage(task.progress, 0.5, 1));
  const caputo = solve(alpha / span / span);
  return {
    caputo: resample(grid.x, caputo, frame.nodes),
    start,
    parameters: { alpha, endValues: values.callers, ...(slopes && { endSlopes: slopes.callers }) },
    rule: givenAlpha === undefined ? 'pilot' : 'given',
    noise: task.noise ?? pilot?.noise ?? estimateNoise(series.y, series.x),
    residual: rmsDifference(
      resample(grid.x, integrateBack(caputo, order, start), series.x),
      series.y,
    ),
    warnings: [...grid.warnings, ...(pilot?.warnings ?? [])],
  };
}

/**
 * The values (derivative 0) or slopes (1) at both ends, in the frame's terms and in the caller's.
 * The pilot's pass through the caller's units too, so that the parameters repeat a result exactly.
 */
function readEnds(
  derivative: 0 | 1,
  parameters: Record<string, unknown>,
  frame: Frame,
  getPilot: () => SplineEstimate,
): { own: number[]; callers: number[] } {
  const key = derivative === 0 ? 'endValues' : 'endSlopes';
  const unit = frame.unit * (frame.direction / frame.span) ** derivative;
  const inOrderOfX = (pair: number[]): number[] =>
    frame.direction > 0 ? pair : [pair[1], pair[0]];
  const callers =
    parameters[key] === undefined
      ? inOrderOfX([getPilot().start, getPilot().end].map((state) => state[derivative] * unit))
      : [...checkSamples(`method.${key}`, parameters[key], { alignedWith: ['[first, last]', 2] })];
  return { own: inOrderOfX(callers).map((value) => value / unit), callers };
}

/** Even samples over the nodes. The methods take both end samples as exact, so these are set. */
function gridWithEnds(frame: Frame, ends: number[]): EvenGrid {
  const { values, warnings } = valuesAtNodes(frame);
  [values[0], values[values.length - 1]] = ends;
  const grid = toEvenGrid({ x: frame.nodes, y: values });
  return grid.isResampled ? grid : { ...grid, warnings };
}

/** The even samples that have this Caputo derivative and this start. */
function integrateBack(
  caputo: Float64Array,
  order: number,
  [level, slope = 0]: number[],
): Float64Array {
  const cells = caputo.length - 1;
  return integrateEven(caputo, order).map((rise, i) => level + (slope * i) / cells + rise);
}
