import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { parseQuantity } from '../io/index.js';
import { describeFailure } from './messages.js';

type Parser<Value> = (text: string) => Value;

/** Reads a plain number. */
export const number: Parser<number> = (text) => {
  if (/^[-+.\de]+$/i.test(text.trim()) && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Write a number with a decimal point and no unit, such as 13.5.');
};

/** Reads a whole number of at least `least`. */
export function wholeNumber(least: number): Parser<number> {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Write a whole number of at least ${least}.`);
  };
}

/** Reads a number with an optional unit, such as `4.45mm`, and gives it in `unit`. */
export function quantity(unit: string): Parser<number> {
  return (text) => {
    try {
      return parseQuantity(text, unit);
    } catch (error) {
      throw new InvalidArgumentError(describeFailure(error));
    }
  };
}

/** Collects a flag that may be given several times. */
export function each<Value>(parse: Parser<Value>): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** Where the results go. */
export function addOutputFlags(command: Command): void {
  command
    .optionsGroup('Output:')
    .option('-o, --out <path>', 'write to a file, a folder, or a pattern such as {name}-result.csv')
    .option('--json', "print the driver's whole result, not CSV")
    .option('--report <path>', 'write a self-contained HTML page of plots')
    .option('-q, --quiet', 'print no summary and no progress bar, only warnings and failures')
    .option('--threads <n>', 'files to work on at once (default: one a core)', wholeNumber(1));
}

/** The options of `readTable`. */
export function addReadFlags(command: Command): void {
  const choice = (flag: string, text: string, ...choices: string[]): Option =>
    new Option(flag, text).choices(choices);
  command
    .optionsGroup('Reading the file (detected unless given):')
    .option('--delimiter <character>', 'one character, "tab" or "space"')
    .addOption(choice('--decimal <mark>', 'decimal mark', '.', ','))
    .option('--encoding <label>', 'such as windows-1251 or shift_jis')
    .addOption(choice('--date-order <order>', 'how to read 01/02/2024', 'dmy', 'mdy'))
    .addOption(choice('--clock <form>', 'how to read 12:30', 'h:mm', 'm:ss'))
    .option('--sheet <name>', 'sheet of an .xlsx file, by name or number')
    .option('--skip <lines>', 'lines to ignore at the top', wholeNumber(0))
    .option('--missing <cell>', 'a cell that means no reading, such as -9999', each(String));
}

/** The flags that `addMethodFlags` adds. */
export interface MethodFlags {
  method?: string;
  parameter?: [name: string, value: unknown][];
}

/** `--method` and `--parameter`. The driver checks the names, so no list of them is kept here. */
export function addMethodFlags(command: Command, defaultMethod: string): Command {
  return command
    .optionsGroup('Method (chosen from the data unless given):')
    .option('--method <name>', `default ${defaultMethod}; the others are listed below`)
    .option('-p, --parameter <name=value>', 'fix a parameter of the method', each(parameter));
}

/** `--keep-spikes`, which turns off a driver's `rejectSpikes`. */
export function keepSpikesFlag(): Option {
  return new Option('--keep-spikes', 'use every reading at full weight');
}

function parameter(text: string): [string, unknown] {
  const [, name, value] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write name=value, as the summary shows them.');
  if (value.trim() !== '' && !Number.isNaN(Number(value))) return [name, Number(value)];
  try {
    return [name, JSON.parse(value)];
  } catch {
    return [name, value];
  }
}

/** The driver's `method` option. */
export function methodOption({ method, parameter }: MethodFlags): unknown {
  return parameter ? { ...Object.fromEntries(parameter), name: method } : method;
}
