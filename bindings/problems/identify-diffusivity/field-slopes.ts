// A field mollified along both axes, and its two derivatives.
import { typicalCells } from '../../core/even-grid.js';
import { type OwnedField, rowsOf, spreadRows, transposeField } from '../../core/field.js';
import { dropMissing, evenSamples, evenStep } from '../../core/sampling.js';
import { median } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { centredDerivative } from '../../regularize/centred-differences.js';
import { radiusRange } from '../../regularize/mollifier-radius.js';
import { estimateNoise } from '../../regularize/noise.js';
import { slopeRadius } from '../../regularize/slope-radius.js';
import { mollify } from '../mollify/index.js';
import { type Axes, fillGaps, mapRows, regrid } from './inputs.js';
import { slopeNoise, weightsOf } from './slope-noise.js';

/** On the caller's grid. */
interface FieldSlopes {
  value: OwnedField;
  slope: OwnedField;
  rate: OwnedField;
  /** How unsure `slope` is near the edges; 0 elsewhere. */
  doubt: OwnedField;
  /** Along x and along time. */
  radius: number[];
  noise: number;
  /** The standard deviation of `slope`. */
  slopeNoise: number;
  warnings: Warning[];
}

interface SlopeSettings {
  radius?: number[];
  noise?: number;
  progress: ProgressCallback;
}

/** So many lines, spread over the field, judge the noise and the bias. */
const JUDGED_LINES = 24;

/** Interpolation correlates noise over about this many samples, where it would pass for signal. */
const RESAMPLED_RADIUS = 1.5;

export function fieldSlopes(values: OwnedField, axes: Axes, settings: SlopeSettings): FieldSlopes {
  const grid = { x: evenAxis(axes.x), time: evenAxis(axes.time) };
  const steps = [grid.x, grid.time].map((x) => (x[x.length - 1] - x[0]) / (x.length - 1));
  const isUneven = grid.x !== axes.x || grid.time !== axes.time;
  const even = isUneven ? regrid(fillGaps(values), axes, grid) : values;
  const noise = settings.noise ?? fieldNoise(values, axes);
  const least = [grid.x !== axes.x, grid.time !== axes.time].map((is) =>
    is ? RESAMPLED_RADIUS : 0,
  );
  const radius =
    settings.radius ??
    chooseRadii(even, noise, least, settings.progress).map((r, axis) => r * steps[axis]);

  const inSamples = radius.map((length, axis) => length / steps[axis]);
  const value = smooth(even, inSamples);
  const slope = mapRows(value, (row) => centredDerivative(row, steps[0]));
  const rate = mapRows(transposeField(value), (column) => centredDerivative(column, steps[1]));
  const message =
    'This method needs even, complete samples, so values was interpolated. Detail inside gaps is not measured.';
  return {
    value: regrid(value, grid, axes),
    slope: regrid(slope, grid, axes),
    rate: regrid(transposeField(rate), grid, axes),
    doubt: regrid(edgeDoubt(even, slope, inSamples, steps[0]), grid, axes),
    radius,
    noise,
    slopeNoise: slopeNoise(noise * passedShare(inSamples[1]), radius[0], steps[0]),
    warnings: isUneven || values.data.includes(NaN) ? [{ code: 'resampled', message }] : [],
  };
}

/** The slope rule along each axis, on a pilot that is smoothed twice to cancel most of its bias. */
function chooseRadii(
  field: OwnedField,
  noise: number,
  least: number[],
  progress: ProgressCallback,
): number[] {
  const { diagnostics } = mollify({ field, onProgress: (fraction) => progress(0.7 * fraction) });
  const widest = [field.width, field.height].map((n) => radiusRange('gaussian', n)[1]);
  const forValues = (diagnostics.parameters.radius as number[]).map((radius, axis) =>
    Math.min(Math.max(radius, least[axis]), widest[axis]),
  );
  const radiiFor = (forPilot: number[]): number[] => {
    const once = smooth(field, forPilot);
    const rest = smooth({ ...field, data: field.data.map((u, i) => u - once.data[i]) }, forPilot);
    const pilot = { ...field, data: once.data.map((u, i) => u + rest.data[i]) };
    return [pilot, transposeField(pilot)].map((view, axis) =>
      slopeRadius(someRows(view), forValues[axis], {
        mollifier: 'gaussian',
        ends: { left: 'parabola', right: 'parabola' },
        order: 1,
        noise: noise * passedShare(forValues[1 - axis]),
        read: (line) => line,
      }),
    );
  };
  const forPilot = forValues.map((radius, axis) => Math.min(2 * radius, widest[axis]));
  const radii = radiiFor(forPilot);
  // In a pilot that is rougher than the answer, the noise that is left passes for bias.
  if (radii.every((radius, axis) => radius <= forPilot[axis])) return radii;
  return radiiFor(radii.map((radius, axis) => Math.max(radius, forPilot[axis])));
}

/**
 * Within a radius of an edge the slope rests on a continuation, with more noise and more bias.
 * Its change under a narrower filter shows both.
 */
function edgeDoubt(
  field: OwnedField,
  slope: OwnedField,
  radii: number[],
  step: number,
): OwnedField {
  const { width, height } = field;
  const narrower = smooth(
    field,
    radii.map((radius) => radius / Math.SQRT2),
  );
  const other = mapRows(narrower, (row) => centredDerivative(row, step));
  const isNearEdge = (i: number, count: number, radius: number): boolean =>
    Math.min(i, count - 1 - i) < radius;
  const data = other.data.map((value, i) =>
    isNearEdge(i % width, width, radii[0]) || isNearEdge(Math.floor(i / width), height, radii[1])
      ? Math.abs(value - slope.data[i])
      : 0,
  );
  return { data, width, height };
}

function smooth(field: OwnedField, radius: number[]): OwnedField {
  return mollify({ field, method: { name: 'gaussian', radius } }).value;
}

/** The share of white noise that a mollifier lets through. */
function passedShare(radius: number): number {
  const weights = weightsOf(radius);
  return Math.sqrt(dot(weights, weights));
}

/** The axis itself if it is even. */
function evenAxis(x: Float64Array): Float64Array {
  if (evenStep(x)) return x;
  const cells = Math.min(typicalCells(x), 2 * (x.length - 1));
  return evenSamples(x[0], (x[x.length - 1] - x[0]) / cells, cells + 1);
}

/** Signal can only raise an estimate, so the direction that gives less is the better. */
function fieldNoise(values: OwnedField, { x, time }: Axes): number {
  const along = (field: OwnedField, axis: Float64Array): number => {
    const lines = someRows(field).map((row) => dropMissing(axis, row));
    return median(lines.map((line) => estimateNoise(line.y, line.x)));
  };
  return Math.min(along(values, x), along(transposeField(values), time));
}

function someRows(field: OwnedField): Float64Array[] {
  const rows = rowsOf(field);
  return spreadRows(field, JUDGED_LINES).map((row) => rows[row]);
}
