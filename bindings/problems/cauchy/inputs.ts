// What both Cauchy problems read: real or complex data on an edge, and quantities over the plane.
import {
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkSamples,
  isRecord,
  obeys,
  type SamplesRule,
} from '../../core/check.js';
import { describe } from '../../core/describe.js';
import { invalid, WellposedError } from '../../core/error.js';
import { MAX_SAMPLES } from '../../core/limits.js';
import { type OwnedField, readField, rowsOf } from '../../core/field.js';
import { resampleCubic } from '../../core/interpolate.js';
import { evenSamples } from '../../core/sampling.js';

/** Reads the real part, and the imaginary part if there is one. */
export function readParts<Part>(
  name: string,
  value: unknown,
  read: (name: string, part: unknown) => Part,
): Part[] {
  if (!isRecord(value) || !('real' in value || 'imaginary' in value)) return [read(name, value)];
  const { real, imaginary } = checkOptions(name, value, ['real', 'imaginary']);
  return [read(`${name}.real`, real), read(`${name}.imaginary`, imaginary)];
}

/** The parts of measured values. A sample that lacks either part lacks both. */
export function readMeasured(name: string, value: unknown, rule: SamplesRule): Float64Array[] {
  let { alignedWith } = rule;
  const parts = readParts(name, value, (label, part) => {
    const samples = checkSamples(label, part, {
      ...rule,
      alignedWith,
      missing: true,
      maxLength: MAX_SAMPLES,
    });
    alignedWith ??= [label, samples.length];
    return samples;
  });
  return parts.map((part) =>
    part.map((entry, i) => (parts.some((other) => Number.isNaN(other[i])) ? NaN : entry)),
  );
}

/** Reads `noise`, in the order of `names`. A bare number belongs to the first. */
export function readNoise(value: unknown, names: string[]): (number | undefined)[] {
  if (!isRecord(value)) return [checkOptionalNumber('noise', value, { min: 0 })];
  const given = checkOptions('noise', value, names);
  return names.map((name) => checkOptionalNumber(`noise.${name}`, given[name], { min: 0 }));
}

/**
 * The values of a quantity, by rows, at positions given as shares of the width and the depth.
 * With `coarse`, a table loses every other node first, which shows the error of interpolation.
 */
export type PlaneSampler = (
  across: Float64Array,
  down: Float64Array,
  coarse?: boolean,
) => Float64Array;

export interface Rectangle {
  left: number;
  width: number;
  depth: number;
}

/** Checks a `PlaneQuantity`. */
export function readPlane(name: string, value: unknown, rectangle: Rectangle): PlaneSampler {
  if (isRecord(value)) {
    const field = readField(name, value);
    const gap = field.data.findIndex(Number.isNaN);
    if (gap >= 0) throw invalid(`${name}.data[${gap}] is missing. Give it at every node.`);
    return (across, down, coarse) => sampleField(field, across, down, coarse ? 2 : 1);
  }
  if (typeof value === 'object') {
    throw invalid(
      `${name} must be a number, a function of (x, y) or { data, width, height }, not ${describe(value)}.`,
    );
  }
  if (typeof value !== 'function') {
    const constant = checkNumber(name, value);
    return (across, down) => new Float64Array(across.length * down.length).fill(constant);
  }
  const { left, width, depth } = rectangle;
  return (across, down) =>
    new Float64Array(across.length * down.length).map((_, i) => {
      const x = left + width * across[i % across.length];
      const y = depth * down[Math.floor(i / across.length)];
      const entry: unknown = value(x, y);
      return obeys(entry, {}) ? entry : checkNumber(`${name}(${x}, ${y})`, entry);
    });
}

/** `count` shares from 0 to 1. */
export function evenShares(count: number): Float64Array {
  return evenSamples(0, 1, count).map((i) => i / Math.max(count - 1, 1));
}

function sampleField(
  field: OwnedField,
  across: Float64Array,
  down: Float64Array,
  stride: number,
): Float64Array {
  const thin = (line: Float64Array): Float64Array =>
    line.length < 7 ? line : line.filter((_, i) => i % stride === 0 || i === line.length - 1);
  const along = (line: Float64Array, at: Float64Array): Float64Array =>
    line.length === 1
      ? at.map(() => line[0])
      : resampleCubic(thin(evenShares(line.length)), thin(line), at);
  const rows = rowsOf(field).map((row) => along(row, across));
  const values = new Float64Array(across.length * down.length);
  across.forEach((_, i) => {
    const column = Float64Array.from(rows, (row) => row[i]);
    along(column, down).forEach((entry, n) => (values[n * across.length + i] = entry));
  });
  return values;
}

/** Refuses a result that has left the range of doubles. */
export function checkNoOverflow(arrays: Float64Array[]): void {
  if (arrays.every((array) => array.every(Number.isFinite))) return;
  const message = 'The field overflows. Use a smaller depth, or a larger unit for the data.';
  throw new WellposedError('no-solution', message);
}
