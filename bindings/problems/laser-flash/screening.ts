// Stretches of a record that are not the rear face: the glare of the flash, and a detector at its limit.
import { checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { extent, largestSize, median } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { MAD_TO_DEVIATION } from '../../regularize/noise.js';
import { coarseResolution } from '../../regularize/resolution.js';
import { type Freedom, residualsOf, riseOf } from './curve.js';
import { findDirection } from './direction.js';
import { roughFit } from './rough-fit.js';
import { countBefore, type Curve, inWindow, keep, type Readings, type Shot } from './shot.js';

/** The readings that a method is to use. */
export interface Window {
  from: number;
  to: number;
  readings: Readings;
  warnings: Warning[];
  /** The sign of the rise, if glare made it necessary to settle that first. */
  direction?: number;
}

/** Glare is followed no further than to this share of the rise. */
const LATEST_GLARE = 0.5;
const FEWEST_CLIPPED = 5;
/** Fewer readings before the flash do not fix the baseline. */
const FEWEST_BEFORE = 3;

/** The window that `method.from` and `method.to` give, by default the whole record. */
export function givenWindow({ readings }: Shot, parameters: Record<string, unknown>): Window {
  const from = checkOptionalNumber('method.from', parameters.from, { min: 0, unit: 's' }) ?? 0;
  const to =
    checkOptionalNumber('method.to', parameters.to, { above: from, unit: 's' }) ??
    readings.x[readings.x.length - 1];
  return { from, to, readings: inWindow(readings, from, to), warnings: [] };
}

/** A rough fit of a window. The sign of the rise is not yet known, so either limit may clip. */
export function firstCurve(shot: Shot, { readings }: Window, freedom: Freedom): Curve {
  const clear = findClipping(readings, 1)?.clear ?? findClipping(readings, -1)?.clear;
  const isEnough = clear && clear.x.length - countBefore(clear.x, 0) >= 10;
  return roughFit(shot, isEnough ? clear : readings, freedom);
}

/** Moves the start of a window past any glare, and gives a rough fit of what is left. */
export function skipGlare(shot: Shot, whole: Window, freedom: Freedom): [Window, Curve] {
  let [window, curve] = followGlare(shot, whole, freedom);
  if (countBefore(whole.readings.x, 0) >= FEWEST_BEFORE) return [window, curve];
  if (!freedom.direction && missesStart(shot, curve, whole.readings)) {
    const direction = findDirection(shot, whole.readings, freedom);
    if (direction === -Math.sign(curve.amplitude)) {
      [window, curve] = followGlare(shot, { ...whole, direction }, { ...freedom, direction });
    }
  }
  if (window.from === whole.from) return [window, curve];
  const message =
    'Glare hides the baseline, so the answer can be off by far more than its standard error. Start the record before the flash.';
  return [{ ...window, warnings: [...window.warnings, { code: 'no-baseline', message }] }, curve];
}

function followGlare(shot: Shot, whole: Window, freedom: Freedom): [Window, Curve] {
  let window = whole;
  let curve = firstCurve(shot, whole, freedom);
  for (let round = 0; round < 3; round++) {
    const from = glareEnd(shot, curve, whole.readings);
    if (from <= window.from) break;
    const message = `The first ${brief(from)} s were left out, as glare from the flash. Set method.from to choose.`;
    const readings = inWindow(whole.readings, from, whole.to);
    window = { ...whole, from, readings, warnings: [{ code: 'glare', message }] };
    curve = firstCurve(shot, window, freedom);
  }
  return [window, curve];
}

function missesStart(shot: Shot, curve: Curve, readings: Readings): boolean {
  const opening = keep(readings, (i) => i < 5);
  return residualsOf(shot, curve, opening).some((miss) => Math.abs(miss) > 4 * shot.noise);
}

/** Glare is a departure from the curve that begins with the flash. It ends where the two cross. */
function glareEnd(shot: Shot, curve: Curve, readings: Readings): number {
  const { x } = readings;
  const residuals = residualsOf(shot, curve, readings);
  const rise = riseOf(shot, curve, x);
  const peak = extent(rise)[1];
  const height = Math.abs(curve.amplitude) * peak;
  const scatter = Math.min(MAD_TO_DEVIATION * median(residuals.map(Math.abs)), 0.1 * height);
  const limit = Math.max(4 * scatter, 4 * shot.noise, 0.01 * height);
  const arrival = rise.findIndex((share) => share > 0.01 * peak);
  const last = Math.min(
    rise.findIndex((share) => share > LATEST_GLARE * peak),
    x.length - 10,
  );
  const first = countBefore(x, 0);
  const flashEnd = Math.max(curve.shift + shot.pulse.end, x[arrival] / 4, x[first + 1]);

  let end = 0;
  for (let i = first; i < arrival && x[i] <= Math.max(flashEnd, 2 * end); i++) {
    const sign = Math.sign(residuals[i]);
    const isOff = sign * residuals[i] > limit;
    if (!isOff || (sign * residuals[i + 1] < limit / 2 && sign * residuals[i] < 3 * limit))
      continue;
    // A misfit that grows as the heat arrives is a fault of the model, and must stay in sight.
    const onset = i;
    while (i < last && sign * residuals[i] > 0) i++;
    const size = largestSize(residuals.subarray(onset, arrival));
    if (i < last || size > 2 * sign * residuals[last] || x[last] < flashEnd) end = x[i];
  }
  return end;
}

/** Leaves out the readings at a detector's limit. `sign` is that of the rise. */
export function dropClipped(window: Window, sign: number): Window {
  const clipping = findClipping(window.readings, sign);
  if (!clipping) return window;
  const { level, count, clear } = clipping;
  const message = `The signal is clipped at ${brief(level, 6)} in ${count} readings. Lower the detector's gain and shoot again.`;
  return {
    ...window,
    readings: inWindow(clear, window.from, window.to),
    warnings: [...window.warnings, { code: 'saturated', message }],
  };
}

/** A ceiling or, with a `sign` of -1, a floor that the signal runs into, and the readings clear of it. */
function findClipping(
  readings: Readings,
  sign: number,
): { level: number; count: number; clear: Readings } | undefined {
  const { x, y } = readings;
  // A level that holds from the flash on is the baseline, or glare.
  let first = countBefore(x, 0) + 1;
  while (y[first] === y[first - 1]) first++;
  const heights = y.slice(first);
  for (let i = 0; i < heights.length; i++) heights[i] *= sign;
  const [least, top] = extent(heights);
  const entry = heights.indexOf(top);
  if (entry === heights.lastIndexOf(top)) return undefined;

  const below = heights.filter((value) => value < top);
  const count = heights.length - below.length;
  const next = extent(below)[1];
  if (count < Math.max(FEWEST_CLIPPED, 3 * below.filter((value) => value === next).length)) {
    return undefined;
  }
  // A plateau that is merely rounded is approached gently, one level after another.
  const approach = top - extent(heights.subarray(Math.max(entry - 5, 0), entry + 5))[0];
  if (approach <= Math.max(2e-3 * (top - least), 2.5 * coarseResolution(below))) return undefined;
  // The neighbours of a clipped reading are those that noise pushed down, so they go too.
  const isClear = (i: number): boolean =>
    i < first || !heights.subarray(Math.max(i - first - 2, 0), i - first + 3).includes(top);
  return { level: sign * top, count, clear: keep(readings, isClear) };
}
