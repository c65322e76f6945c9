import {
  checkIncreasing,
  checkNumber,
  checkOptions,
  checkSamples,
  isRecord,
  type NumberRule,
} from '../core/check.js';
import { interpolate } from '../core/interpolate.js';

/** Linear between its entries and constant beyond them. A constant has one entry. */
export interface Table {
  x: Float64Array;
  value: Float64Array;
}

/** A property as a product of tables against depth and tables against temperature. */
export interface Factors {
  byDepth: Table[];
  byTemperature: Table[];
}

export function constantTable(value: number): Table {
  return { x: Float64Array.of(0), value: Float64Array.of(value) };
}

/** The product of the tables at a point; 1 if there is none. */
export function productAt(tables: Table[], at: number): number {
  let product = 1;
  for (const { x, value } of tables) product *= interpolate(x, value, at);
  return product;
}

export function propertyAt(factors: Factors, depth: number, temperature: number): number {
  return productAt(factors.byDepth, depth) * productAt(factors.byTemperature, temperature);
}

export function multiplyFactors(a: Factors, b: Factors): Factors {
  return {
    byDepth: [...a.byDepth, ...b.byDepth],
    byTemperature: [...a.byTemperature, ...b.byTemperature],
  };
}

/** Reads `{ [axis]: Samples, value: Samples }`. With `jumps`, an entry of the axis may repeat. */
export function checkTable(
  name: string,
  input: unknown,
  axis: string,
  rule: NumberRule = {},
  jumps = false,
): Table {
  const table = checkOptions(name, input, [axis, 'value']);
  const x = checkSamples(`${name}.${axis}`, table[axis], { minLength: 1 });
  checkIncreasing(`${name}.${axis}`, x, jumps);
  const alignedWith: [string, number] = [`${name}.${axis}`, x.length];
  return { x, value: checkSamples(`${name}.value`, table.value, { ...rule, alignedWith }) };
}

/** Reads a `Property`, which must be positive. */
export function checkProperty(name: string, input: unknown, unit: string): Factors {
  const rule = { above: 0, unit };
  if (!isRecord(input)) {
    return { byDepth: [constantTable(checkNumber(name, input, rule))], byTemperature: [] };
  }
  checkOptions(name, input, ['temperature', 'depth', 'value']);
  if (input.depth !== undefined) {
    return { byDepth: [checkTable(name, input, 'depth', rule)], byTemperature: [] };
  }
  const table = checkTable(name, input, 'temperature', rule);
  const isFlat = table.value.every((value) => value === table.value[0]);
  if (isFlat) return { byDepth: [constantTable(table.value[0])], byTemperature: [] };
  return { byDepth: [], byTemperature: [table] };
}
