import { isRecord, isSamples } from '../core/check.js';
import { invalid } from '../core/error.js';
import type { Field, Samples } from '../core/types.js';
import { findAxes, isCoordinate } from '../io/report/grid-axes.js';
import type { Result } from './drivers.js';
import type { Call } from './types.js';

interface NamedArray {
  name: string;
  values: Samples;
  /** The array is a field with rows of this length. */
  width?: number;
}

/** The options that results are usually aligned with. */
const AXES = ['time', 'x', 'depths'];
/** These run over components, parameters or iterations, whatever their length. */
const OWN_AXIS = /(?:^|\.)(?:picard|curve)\.|^residuals$/;

/** The columns of the CSV, which are as long as the result's first answer, and the names of the rest. */
export function tabulate(
  { columns: wanted, options, arrays: own }: Call,
  result: Result,
): { columns: NamedArray[]; leftOut: string[] } {
  if (wanted) {
    const columns = wanted.flatMap((name) =>
      findArrays(name, result[name] ?? options[name] ?? own?.[name]),
    );
    return { columns, leftOut: [] };
  }
  const entries = Object.entries(result).filter(([name]) => !/^(diagnostics|warnings)$/.test(name));
  const arrays = entries.flatMap(([name, value]) => findArrays(name, value));
  if (arrays.length === 0) return { columns: singleRow(entries), leftOut: [] };

  const answer =
    arrays.find(({ name }) => !OWN_AXIS.test(name) && !isCoordinate(name, result)) ?? arrays[0];
  const fits = ({ name, values }: NamedArray): boolean =>
    values.length === answer.values.length && !OWN_AXIS.test(name);
  const axes = AXES.flatMap((name) => findArrays(name, result[name] ?? options[name])).filter(fits);
  const leading = answer.width ? gridAxes(answer, options, result) : axes.slice(0, 1);
  const others = arrays.filter(({ name }) => !leading.some((axis) => axis.name === name));
  const leftOut = others.filter((array) => !fits(array)).map(({ name }) => name.split('[')[0]);
  return { columns: [...leading, ...others.filter(fits)], leftOut: [...new Set(leftOut)] };
}

/** The arrays of numbers in a value, named by their paths, such as `temperature[0]`. */
function findArrays(name: string, value: unknown): NamedArray[] {
  if (isSamples(value)) {
    if (typeof value[0] === 'number') return [{ name, values: value as Samples }];
    return Array.from(value).flatMap((entry, i) => findArrays(`${name}[${i}]`, entry));
  }
  if (!isRecord(value) || name.endsWith('.diagnostics')) return [];
  const { data, width } = value as Partial<Field>;
  if (data && width) return [{ name, values: data, width }];
  return Object.entries(value).flatMap(([key, entry]) => findArrays(`${name}.${key}`, entry));
}

/** The row and column of each value of a field, and its coordinates where the call has them. */
function gridAxes(
  { values: { length }, width = 1 }: NamedArray,
  options: Call['options'],
  result: Result,
): NamedArray[] {
  const row = Float64Array.from({ length }, (_, i) => Math.floor(i / width));
  const column = Float64Array.from({ length }, (_, i) => i % width);
  const [along, across] = findAxes({ width, height: length / width }, true, options, result);
  const given = ([name]: [string, Samples]): boolean => name in result || name in options;
  return [
    { name: 'row', values: row },
    { name: 'column', values: column },
    ...(along && given(along) ? [{ name: along[0], values: column.map((i) => along[1][i]) }] : []),
    ...(across && given(across) ? [{ name: across[0], values: row.map((j) => across[1][j]) }] : []),
  ];
}

function singleRow(entries: [string, unknown][]): NamedArray[] {
  const numbers = entries.filter(
    (entry): entry is [string, number] => typeof entry[1] === 'number',
  );
  if (numbers.length === 0) throw invalid('The result does not fit in a table. Use --json.');
  return numbers.map(([name, value]) => ({ name, values: [value] }));
}
