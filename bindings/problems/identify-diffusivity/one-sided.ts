// The diffusivity from the initial profile and the records at one end.
import { checkChoice, checkMethod, checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid, WellposedError } from '../../core/error.js';
import { fieldOfRows, rowsOf, transposeField } from '../../core/field.js';
import { stage } from '../../core/progress.js';
import { differences, dropMissing, evenSamples } from '../../core/sampling.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { chooseRelaxation, march, stabilityLimit } from './hyperbolic.js';
import { type Axes, checkCount, type Options, readAxis, readSource } from './inputs.js';
import { slopeFloor } from './quotient.js';
import { readRadii } from './radii.js';
import { type MeasuredRecord, readRecords, smoothRecord } from './records.js';
import { slopeNoise } from './slope-noise.js';
import type { OneSidedDiffusivityResult } from './types.js';

const METHODS = { hyperbolic: { parameters: ['relaxationTime', 'radius', 'ends'] } };

const MOST_CELLS = 400;
const FEWEST_CELLS = 4;

/** A time step of this many h length / a keeps every trial γ stable. Finer records are thinned. */
const STEP_RATIO = 0.5;

/** The initial slope must exceed this many times its noise. */
const CLEAR_OF_NOISE = 3;

/** An answer that changes by more than this share between trial values of γ has not settled. */
const UNSETTLED = 0.05;

export function oneSided(input: Options, progress: ProgressCallback): OneSidedDiffusivityResult {
  const { name, parameters } = checkMethod(input.method, METHODS);
  const axes = { x: readAxis('x', input.x), time: readAxis('time', input.time) };
  const { records, diffusivity: firstDiffusivity } = readRecords(input, axes);
  const warnings: Warning[] = [];
  const sourceOn = readSource(input.source, axes, warnings);
  const given = checkOptionalNumber('method.relaxationTime', parameters.relaxationTime, {
    min: 0,
    unit: 's',
  });
  const radii = readRadii(parameters.radius, {
    initial: axes.x,
    value: axes.time,
    gradient: axes.time,
  });
  const ends = checkChoice('method.ends', parameters.ends, ['parabola', 'constant']);
  const { grid, h, k } = planMarch(axes, records, firstDiffusivity);
  const cells = grid.x.length - 1;

  const smoothed = records.map((record, i) => smoothRecord(record, radii?.[i], ends));
  warnings.push(...smoothed.flatMap((record) => record.warnings));
  progress(0.4);
  const [start, value, gradient] = smoothed;
  const initial = start.at(grid.x);
  const spacing = (axes.x[axes.x.length - 1] - axes.x[0]) / (axes.x.length - 1);
  const leastRise = h * CLEAR_OF_NOISE * slopeNoise(start.noise, start.radius, spacing);
  const reach = monotoneCells(initial, leastRise);
  // Within two radii of the end, the continuation of the record can make a slope out of noise.
  if (reach < cells && reach < Math.max(FEWEST_CELLS, (2 * start.radius) / h)) {
    throw new WellposedError(
      'no-solution',
      'initial is uniform at the boundary, to within its noise, and this method divides by its slope. ' +
        'Start the record at a time when u rises or falls along the whole of x.',
    );
  }
  const problem = {
    h,
    k,
    initial: initial.subarray(0, reach + 1),
    value: value.at(grid.time),
    gradient: gradient.at(grid.time),
    diffusivity: firstDiffusivity,
    source: rowsOf(transposeField(sourceOn(grid))),
  };
  const { relaxationTime, change } =
    given === undefined
      ? chooseRelaxation(problem, stage(progress, 0.4, 0.9))
      : { relaxationTime: given, change: 0 };
  const result = march(problem, relaxationTime);
  const limit = stabilityLimit(problem, result.diffusivity);
  checkMarch(result.diffusivity.length < reach, result.records, relaxationTime, limit, warnings);

  if (change > UNSETTLED) {
    const message =
      'The diffusivity depends strongly on method.relaxationTime, so treat it as rough. ' +
      'Use less noisy data or a shorter range of x.';
    warnings.push({ code: 'noise-amplified', message });
  }
  if (reach < cells) {
    const message = `initial levels off or turns at x = ${brief(grid.x[reach])}. The march cannot pass there, and the rest is NaN.`;
    warnings.push({ code: 'masked', message });
  }
  warnings.push({
    code: 'masked',
    message:
      'field is NaN at its last times away from the first x, which the record cannot reach. This does not affect diffusivity.',
  });
  const diffusivity = padded(result.diffusivity, cells);
  const columns = Array.from(grid.x, (_, j) => padded(result.records[j] ?? [], grid.time.length));
  return {
    x: evenSamples(grid.x[0] + h / 2, h, cells),
    diffusivity,
    determined: diffusivity.map((a) => (Number.isNaN(a) ? 0 : 1)),
    field: { ...grid, values: transposeField(fieldOfRows(columns)) },
    diagnostics: {
      method: name,
      parameters: { relaxationTime, radius: smoothed.map((record) => record.radius), ends },
      rule: given === undefined ? 'quasi-optimality' : radii ? 'given' : 'gcv',
      noise: start.noise,
      residual: start.residual,
      warnings,
    },
  };
}

/** An even grid over what was measured, with no fewer steps in time than cells. */
function planMarch(
  { x, time }: Axes,
  records: MeasuredRecord[],
  diffusivity: number,
): { grid: Axes; h: number; k: number } {
  const [lastX, ...lastTimes] = records.map(({ name, x: axis, y }) => {
    const last = dropMissing(axis, y).x.at(-1) ?? -Infinity;
    if (last >= axis[FEWEST_CELLS]) return axis.indexOf(last);
    throw invalid(`${name} is missing nearly throughout. Give at least 5 values.`);
  });
  const lastTime = Math.min(...lastTimes);
  const length = x[lastX] - x[0];
  const cells = Math.min(lastX, lastTime, MOST_CELLS);
  const h = length / cells;
  const step = (time[lastTime] - time[0]) / lastTime;
  const wanted = Math.floor((STEP_RATIO * h * length) / diffusivity / step + 1e-6);
  const stride = Math.max(1, Math.min(wanted, Math.floor(lastTime / cells)));
  const times = Math.floor(lastTime / stride) + 1;
  checkCount('The number of points of the march', (cells + 1) * times);
  const k = stride * step;
  return {
    grid: { x: evenSamples(x[0], h, cells + 1), time: evenSamples(time[0], k, times) },
    h,
    k,
  };
}

/** The number of cells over which the profile keeps clearly rising, or falling. */
function monotoneCells(initial: Float64Array, leastRise: number): number {
  const rises = differences(initial);
  const rounding = 8 * Number.EPSILON * Math.abs(initial[0]);
  const least = Math.max(leastRise, slopeFloor(rises), rounding);
  const stop = rises.findIndex((rise) => Math.sign(rises[0]) * rise <= least);
  return stop < 0 ? rises.length : stop;
}

function checkMarch(
  hasFailed: boolean,
  records: Float64Array[],
  relaxationTime: number,
  limit: number,
  warnings: Warning[],
): void {
  if (hasFailed || !records[records.length - 1].every(Number.isFinite)) {
    throw new WellposedError(
      'no-solution',
      `The march met a diffusivity that is not positive, or overflowed, after ${records.length - 1} cells. ` +
        'Check the signs of boundary and source, leave out the parameters of method, or use a longer record or a shorter range of x.',
    );
  }
  if (relaxationTime < limit) return;
  const message = `method.relaxationTime is past the limit of stability, ${brief(limit)} s. Lower it, or leave it out.`;
  warnings.push({ code: 'unstable-step', message });
}

function padded(values: ArrayLike<number>, length: number): Float64Array {
  const result = new Float64Array(length).fill(NaN);
  result.set(values);
  return result;
}
