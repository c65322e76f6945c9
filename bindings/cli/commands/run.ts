import { dirname, resolve } from 'node:path';
import type { Warning } from '../../core/types.js';
import { parseProblem } from '../../io/problem.js';
import type { ColumnReference } from '../../io/problem.js';
import { findUnit } from '../../io/units.js';
import { DRIVER_NAMES } from '../drivers.js';
import { readInput } from '../inputs.js';
import { Log } from '../log.js';
import { within } from '../messages.js';
import type { Input, Subcommand } from '../types.js';

const HELP = `
A problem file holds a driver's name and its options, in SI units. Any array may be a
column of a table, whose path is relative to the problem file:

  {
    "version": 1,
    "driver": "differentiate",
    "x": { "file": "data.csv", "column": "Time" },
    "y": { "file": "data.csv", "column": 2 },
    "order": 2
  }

${`Drivers: ${DRIVER_NAMES.join(', ')}.`.replace(/(.{1,80})(?: |$)/g, '$1\n')}Those that take or return a function need a program.

Examples:
  wellposed run problem.json --report problem.html
  wellposed run cases/*.json --json --out results/`;

export const run: Subcommand = {
  name: 'run',
  summary: 'any driver of the library, from a problem file',
  input: 'problem files, in JSON',
  help: HELP,

  linkedFiles(input) {
    try {
      return parseProblem(readInput(input)).links.map(({ reference }) => locate(input, reference));
    } catch {
      // The file's own task reports what is wrong with it.
      return [];
    }
  },

  async prepare(input) {
    const { driver, options, links } = parseProblem(readInput(input));
    const logs = new Map<string, Log>();
    const units = new Set<string | undefined>();
    for (const { path, reference, fill } of links) {
      const { column, from, to, ...source } = reference;
      const key = JSON.stringify(source);
      await within(`${path}, ${reference.file}`, async () => {
        const log = logs.get(key) ?? (await Log.read({ path: locate(input, reference) }, source));
        logs.set(key, log);
        const isLength = findUnit(from ?? log.unitOf(column))?.dimension === 'length';
        const wanted = to ?? (isLength ? 'm' : log.standardUnit(column, from));
        const { values, unit } = log.take(path, column, { from, to: wanted });
        units.add(unit);
        fill(values);
      });
    }
    const notes = [...logs.values()].flatMap((log) => log.notes);
    const warnings = [...logs.values()].flatMap((log) => log.warnings);
    if (units.has('K') && units.has('°C')) warnings.push(MIXED_UNITS);
    return { driver, options, notes: [`driver: ${driver}`, ...notes], warnings };
  },
};

const MIXED_UNITS: Warning = {
  code: 'mixed-units',
  message: 'Some columns are in K and some in °C. Add "to": "K" to each, or "to": "°C".',
};

function locate({ path, bytes }: Input, { file }: ColumnReference): string {
  return resolve(bytes ? '.' : dirname(path), file);
}
