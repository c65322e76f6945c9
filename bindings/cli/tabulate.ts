import { isRecord, isSamples } from '../core/check.js';
import { invalid } from '../core/error.js';
import type { Field, Samples } from '../core/types.js';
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

/** The columns of the CSV for a result, and the names of the arrays that do not fit in it. */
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

  const longest = arrays.reduce((a, b) => (b.values.length > a.values.length ? b : a));
  const fits = ({ values }: NamedArray): boolean => values.length === longest.values.length;
  const axes = AXES.flatMap((name) => findArrays(name, result[name] ?? options[name])).filter(fits);
  const leading = longest.width ? gridAxes(longest) : axes.slice(0, 1);
  const others = arrays.filter(({ name }) => name !== leading[0]?.name);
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

function gridAxes({ values: { length }, width = 1 }: NamedArray): NamedArray[] {
  return [
    { name: 'row', values: Float64Array.from({ length }, (_, i) => Math.floor(i / width)) },
    { name: 'column', values: Float64Array.from({ length }, (_, i) => i % width) },
  ];
}

function singleRow(entries: [string, unknown][]): NamedArray[] {
  const numbers = entries.filter(
    (entry): entry is [string, number] => typeof entry[1] === 'number',
  );
  if (numbers.length === 0) throw invalid('The result does not fit in a table. Use --json.');
  return numbers.map(([name, value]) => ({ name, values: [value] }));
}
