// Arguments that the three forms share.
import {
  checkChoice,
  checkIncreasing,
  checkNumber,
  checkSamples,
  isRecord,
  isSamples,
  obeys,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import {
  fieldOfRows,
  type OwnedField,
  readField,
  rowsOf,
  transposeField,
} from '../../core/field.js';
import { resample } from '../../core/interpolate.js';
import { checkSize } from '../../core/limits.js';
import { filledGaps, readProfile } from '../../core/profile.js';
import type { Warning } from '../../core/types.js';
import { mollify } from '../mollify/index.js';

export type Options = Record<string, unknown>;

/** The positions and times of a field's columns and rows. */
export interface Axes {
  x: Float64Array;
  time: Float64Array;
}

const FEWEST_SAMPLES = 5;
const MOST_VALUES = 4_000_000;

export function checkCount(what: string, count: number): void {
  checkSize(what, count, 'thin or split the data', MOST_VALUES);
}

export function readAxis(name: string, value: unknown): Float64Array {
  if (isSamples(value)) checkCount(`The length of ${name}`, value.length);
  const axis = checkSamples(name, value, { minLength: FEWEST_SAMPLES });
  checkIncreasing(name, axis);
  return axis;
}

export function readFluxPosition({ flux, fluxAt }: Options, x: Float64Array): number {
  if (fluxAt === undefined) return x[0];
  if (flux === undefined) throw invalid('fluxAt is the position of flux. Give flux, or remove it.');
  const [first, last] = [x[0], x[x.length - 1]];
  const position = checkNumber('fluxAt', fluxAt);
  const slack = 1e-9 * (last - first);
  if (position >= first - slack && position <= last + slack) return position;
  throw invalid(`fluxAt is ${position}, outside the range of x, ${first} to ${last}. Move it in.`);
}

export function wantsLaw({ dependsOn }: Options): boolean {
  return checkChoice('dependsOn', dependsOn, ['position', 'value']) === 'value';
}

/** Reads a field with a column per x and a row per time. */
export function readFieldOn(name: string, value: unknown, { x, time }: Axes): OwnedField {
  checkCount('The number of positions times that of times', x.length * time.length);
  const field = readField(name, value);
  if (field.width !== x.length || field.height !== time.length) {
    throw invalid(
      `${name} is ${field.width} by ${field.height}, but x and time make it ${x.length} by ` +
        `${time.length}. Give a row per time, with x running fastest.`,
    );
  }
  if (field.data.every(Number.isNaN)) throw invalid(`${name} is missing throughout. Give values.`);
  return field;
}

/** Reads `source`, and returns the way to evaluate it on any grid within the caller's. */
export function readSource(
  value: unknown,
  given: Axes,
  warnings: Warning[],
): (grid: Axes) => OwnedField {
  if (isRecord(value)) {
    const field = readFieldOn('source', value, given);
    const missing = field.data.filter(Number.isNaN).length;
    if (missing > 0) warnings.push(filledGaps('source', missing));
    return (grid) => regrid(fillGaps(field), given, grid);
  }
  const at =
    typeof value === 'function'
      ? (x: number, t: number): number => {
          const result: unknown = value(x, t);
          return obeys(result, {}) ? result : checkNumber(`source(${x}, ${t})`, result);
        }
      : readProfile('source', value ?? 0, given.x, warnings);
  return ({ x, time }) => {
    const data = new Float64Array(x.length * time.length);
    for (let n = 0; n < time.length; n++) {
      for (let j = 0; j < x.length; j++) data[n * x.length + j] = at(x[j], time[n]);
    }
    return { data, width: x.length, height: time.length };
  };
}

/** Interpolates missing values, as a mollifier of no width does. */
export function fillGaps(field: OwnedField): OwnedField {
  if (!field.data.includes(NaN)) return field;
  return mollify({ field, method: { name: 'gaussian', radius: [0, 0] } }).value;
}

/** Bilinear interpolation of a complete field from one grid to another. */
export function regrid(field: OwnedField, from: Axes, to: Axes): OwnedField {
  const alongX = from.x === to.x ? field : resampleRows(field, from.x, to.x);
  if (from.time === to.time) return alongX;
  return transposeField(resampleRows(transposeField(alongX), from.time, to.time));
}

function resampleRows(field: OwnedField, from: Float64Array, to: Float64Array): OwnedField {
  return mapRows(field, (row) => resample(from, row, to));
}

/** A field of the rows that `change` returns, which must share one length. */
export function mapRows(
  field: OwnedField,
  change: (row: Float64Array) => Float64Array,
): OwnedField {
  return fieldOfRows(rowsOf(field).map(change));
}
