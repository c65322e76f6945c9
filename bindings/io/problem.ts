import { checkOptions, isRecord } from '../core/check.js';
import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';
import { decodeText } from './table/decode.js';
import { READ_OPTIONS } from './table/read.js';
import type { SelectOptions } from './table/select.js';
import type { ReadOptions } from './table/types.js';

/** The format of problem files that this release reads. */
const VERSION = 1;

/** Far deeper than any driver's options, and far short of the call stack's end. */
const MAX_DEPTH = 32;

/** An array that stands in a table. */
export interface ColumnReference extends ReadOptions, SelectOptions {
  file: string;
  column: string | number;
}

/** A place in a problem's options that is to be filled from a table. */
interface Link {
  /** Such as `sensors[0].temperature`. */
  path: string;
  reference: ColumnReference;
  fill(values: Float64Array): void;
}

/** A call of a driver. Its options are complete once every link is filled. */
interface Problem {
  driver: string;
  options: Record<string, unknown>;
  links: Link[];
}

/** Reads a problem file: `{ "version": 1, "driver": ..., ...options }`. */
export function parseProblem(bytes: Uint8Array): Problem {
  const content = parseJson(decodeText(bytes));
  if (!isRecord(content)) {
    throw invalid(
      `A problem is an object { "version": 1, "driver": ... }, not ${describe(content)}.`,
    );
  }
  const { version = VERSION, driver, ...options } = content;
  if (version !== VERSION) {
    const isNewer = typeof version === 'number' && version > VERSION;
    const cure = isNewer ? 'Upgrade wellposed' : `Write "version": ${VERSION}`;
    throw invalid(`version is ${describe(version)}, but this release reads ${VERSION}. ${cure}.`);
  }
  if (typeof driver !== 'string') {
    throw invalid('The problem names no driver. Add one, such as "driver": "surfaceHeatFlux".');
  }
  return { driver, options, links: findLinks(options, '', 0) };
}

// JSON has no words for these. Python writes them bare; a semi-infinite layer needs the first.
const SPECIALS = new Map([
  ['Infinity', '1e999'],
  ['"Infinity"', '1e999'],
  ['"-Infinity"', '-1e999'],
  ['NaN', 'null'],
]);
const STRING_OR_SPECIAL = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|Infinity|NaN/g;

function parseJson(text: string): unknown {
  if (text.trim() === '') throw invalid('The file is empty.');
  try {
    return JSON.parse(text.replace(STRING_OR_SPECIAL, (token) => SPECIALS.get(token) ?? token));
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position && ` on line ${text.slice(0, Number(position)).split('\n').length}`;
    const reason = message.replace(/(?: in JSON)? at position.*| is not valid JSON/s, '');
    throw invalid(
      `This is not valid JSON${line ?? ''}: ${reason}. Use straight double quotes, no comments and no trailing commas.`,
    );
  }
}

function findLinks(parent: object, parentPath: string, depth: number): Link[] {
  if (depth > MAX_DEPTH) {
    throw invalid(`The problem nests more than ${MAX_DEPTH} levels deep. Check its brackets.`);
  }
  const slots = parent as Record<string, unknown>;
  if (Array.isArray(parent) && typeof parent[0] === 'number') return [];
  return Object.entries(slots).flatMap(([key, value]) => {
    if (typeof value !== 'object' || value === null) return [];
    const path = Array.isArray(parent)
      ? `${parentPath}[${key}]`
      : `${parentPath}${parentPath && '.'}${key}`;
    if (!('file' in value)) return findLinks(value, path, depth + 1);
    const fill = (values: Float64Array): void => void (slots[key] = values);
    return [{ path, reference: checkReference(path, value), fill }];
  });
}

function checkReference(path: string, value: object): ColumnReference {
  const { file, column } = checkOptions(path, value, [
    'file',
    'column',
    'from',
    'to',
    ...READ_OPTIONS,
  ]);
  if (typeof file !== 'string')
    throw invalid(`${path}.file must be a path, not ${describe(file)}.`);
  if (typeof column === 'string' || typeof column === 'number') return value as ColumnReference;
  throw invalid(`${path}.column must be a name, or a number from 1, not ${describe(column)}.`);
}
