import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import type { ReadOptions } from '../../io/index.js';
import {
  addMethodFlags,
  addReadFlags,
  keepSpikesFlag,
  methodOption,
  number,
  quantity,
  wholeNumber,
} from '../flags.js';
import type { MethodFlags } from '../flags.js';
import { labelOf, Log } from '../log.js';
import type { Subcommand } from '../types.js';

interface Flags extends MethodFlags, ReadOptions {
  x?: string;
  y?: string;
  dx?: number;
  xUnit?: string;
  weights?: string;
  order?: number;
  noise?: number;
  keepSpikes?: boolean;
}

const HELP = `
Methods: spline, polynomial, loess, savitzky-golay, tikhonov, cubic-spline,
tension-spline, friedrichs, gaussian, knowles-wallace, total-variation.

The CSV has x, value (the smoothed y), derivative and, where the method gives it,
derivativeError (one standard deviation). Times become seconds and °F becomes °C;
other units stay as they are.

Examples:
  wellposed derivative data.csv
  wellposed derivative motion.txt --x Time --y Angle --order 2 --report motion.html
  wellposed derivative readings.txt --dx 0.01 --method total-variation`;

/** A time becomes seconds, as an x column's does. */
function spacing(text: string): number {
  return /[a-z]$/i.test(text) ? quantity('s')(text) : number(text);
}

export const derivative: Subcommand<Flags> = {
  name: 'derivative',
  summary: 'the derivative of a noisy signal',
  input: 'tables of x and y: CSV, text or .xlsx',
  help: HELP,

  addFlags(command) {
    command
      .optionsGroup('Signal (columns go by name, or by number from 1):')
      .option('--x <column>', 'the abscissa (default: the first column)')
      .option('--y <column>', 'the signal (default: the first other column)')
      .option(
        '--dx <step>',
        'the spacing, such as 0.5 or 200ms, for a file with no x column',
        spacing,
      )
      .option('--x-unit <unit>', 'the unit that x is in, such as ms, if the file does not say')
      .option('--weights <column>', 'the weight of each sample')
      .option('--order <n>', 'which derivative; 0 only smooths (default: 1)', wholeNumber(0));
    addMethodFlags(command, 'spline')
      .option('--noise <sd>', 'standard deviation of y', number)
      .addOption(keepSpikesFlag());
    addReadFlags(command);
  },

  checkFlags({ x, dx, xUnit }) {
    if (dx !== undefined && (x ?? xUnit) !== undefined) {
      throw invalid('--dx stands in for the x column. Leave out --x and --x-unit, or --dx.');
    }
  },

  async prepare(input, flags) {
    const log = await Log.read(input, flags);
    const hasX = flags.dx === undefined;
    const numbers = log.assign(
      hasX
        ? [
            ['--x', flags.x],
            ['--y', flags.y],
          ]
        : [['--y', flags.y]],
    );
    const [first, last] = [numbers[0], numbers[numbers.length - 1]];
    const xUnits = { from: flags.xUnit, to: log.standardUnit(first, flags.xUnit) };
    const x = hasX ? log.takeAxis('x', first, xUnits) : undefined;
    if (hasX && flags.x === undefined) log.checkDefaultAxis('--x', first);
    const y = log.take('y', last, { to: log.standardUnit(last) });
    const weights = flags.weights ? log.take('weights', flags.weights, {}).values : undefined;
    const { dx, order, noise } = flags;
    return {
      driver: 'differentiate',
      options: {
        x: x?.values,
        dx,
        y: y.values,
        weights,
        order,
        noise,
        rejectSpikes: flags.keepSpikes ? false : undefined,
        method: methodOption(flags),
      },
      columns: ['x', 'value', 'derivative', 'derivativeError'],
      labels: { x: x && labelOf(x), y: [labelOf(y)] },
      terms: {
        ...(x && { x: describe(x.name) }),
        y: describe(y.name),
        weights: '--weights',
        dx: '--dx',
        order: '--order',
        noise: '--noise',
        method: '--method',
      },
      lines: log.lines,
      notes: log.notes,
      warnings: log.warnings,
    };
  },
};
