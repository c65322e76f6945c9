import { existsSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';
import type { Warning } from '../core/types.js';
import type { Column, ReadOptions } from '../io/index.js';
import { parseProperty, propertyTable } from '../io/property.js';
import { findUnit } from '../io/units.js';
import type { Property } from '../models/types.js';
import { labelOf, Log } from './log.js';
import { describeFailure, within } from './messages.js';

/** A constant, typed pairs, or a column of a file. Tables wait for the log's temperature unit. */
export type PropertyFlag = number | { pairs: string } | { file: string; column?: string };

/** The log that a property is read for. */
export interface PropertyContext {
  unit: string;
  /** The flags that settle an ambiguous file. */
  format: ReadOptions;
  notes: string[];
  warnings: Warning[];
}

/** Units in which handbooks list properties, and which are not SI base units. */
const SCALED_UNIT = /[kM]J|[kmM]W|btu|BTU|Btu|cal|lb|cm|mm|(?<![a-zA-Z])g(?![a-z])/;

const isTemperature = ({ name, unit }: Column): boolean =>
  findUnit(unit)?.dimension === 'temperature' || /^(?:t$|temp)/i.test(name);

/** Reads `14.9`, `20:14.9,600:22.6`, `steel.csv` or `steel.csv:COLUMN`. */
export function propertyFlag(text: string): PropertyFlag {
  try {
    const property = parseProperty(text, 'K');
    return text.includes(':') ? { pairs: text } : (property as number);
  } catch (error) {
    if (existsSync(text)) return { file: text };
    const [, file, column] = /^(.+):([^:]+)$/.exec(text) ?? [];
    if (file && existsSync(file)) return { file, column };
    throw new InvalidArgumentError(`${describeFailure(error)} No file has that name either.`);
  }
}

/** The property, with its temperatures in the log's unit. `name` is for messages. */
export async function readProperty(
  name: string,
  flag: PropertyFlag,
  context: PropertyContext,
): Promise<Property> {
  if (typeof flag === 'number') return flag;
  if ('pairs' in flag) return parseProperty(flag.pairs, context.unit);
  return within(`${name}, ${flag.file}`, async () => {
    const { decimal, encoding } = context.format;
    const log = await Log.read({ path: flag.file }, { decimal, encoding });
    const [first, second] = log.assign([
      ['the temperature', undefined, isTemperature],
      ['the values', flag.column],
    ]);
    if (flag.column === undefined && log.dataWidth > 2) {
      throw invalid(`The file has several properties. Name the column: ${flag.file}:COLUMN.`);
    }
    const temperature = log.take('temperature', first, { to: context.unit });
    const column = log.take('values', second, {});
    if (SCALED_UNIT.test(column.unit ?? '')) {
      const label = describe(labelOf(column).name);
      throw invalid(`Column ${label} is in ${column.unit}. Convert it to W, J, kg, m and K.`);
    }
    context.notes.push(`${name}: ${flag.file}; ${log.notes.join('; ')}`);
    context.warnings.push(...log.warnings);
    return propertyTable(temperature.values, column.values);
  });
}
