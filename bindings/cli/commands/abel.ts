import { Option } from 'commander';
import { invalid } from '../../core/error.js';
import type { OwnedField } from '../../core/field.js';
import { CHANNELS, imageFormat, type ImageOptions, readImage } from '../../io/image.js';
import { addMethodFlags, addReadFlags, methodOption, number, quantity } from '../flags.js';
import type { MethodFlags } from '../flags.js';
import { readInput } from '../inputs.js';
import { type Projection, readProjectionTable, type TableFlags } from '../projection-table.js';
import type { Subcommand } from '../types.js';

interface Flags extends MethodFlags, TableFlags, ImageOptions {
  axis?: number | 'auto';
  halves?: string;
  incident?: number;
  noise?: number;
}

const HELP = `
Methods: mollified-data, mollified-kernel, truncated-kernel, tikhonov.

In an image the axis must run from top to bottom. A table is one line across the
object (x and y, or y alone) or, with 8 columns of numbers or more, an image.

The CSV has row, column and profile for an image, and x, profile and fitted for a
line. The profile is in the units of the data per metre, or per pixel or unit of x
where no length is known.

Examples:
  wellposed abel flame.png --pixel 0.05mm --out slice.csv --report flame.html
  wellposed abel shadow.png --pixel 20um --incident 240 --halves separate
  wellposed abel scan.csv --x Position --y Absorbance --axis auto`;

export const abel: Subcommand<Flags> = {
  name: 'abel',
  summary: 'the radial profile of a round object, from its side view',
  input: 'PNG images, or tables: CSV, text or .xlsx',
  help: HELP,

  addFlags(command) {
    const choice = (flag: string, text: string, choices: readonly string[]): Option =>
      new Option(flag, text).choices(choices);
    command
      .optionsGroup('Projection:')
      .option('--pixel <length>', 'the width of a pixel, such as 0.05mm', quantity('m'))
      .option(
        '--axis <index>',
        'the pixel or sample on the axis, from 0, or "auto" (default: auto, or x = 0 in a line)',
        (text) => (text === 'auto' ? text : number(text)),
      )
      .addOption(
        choice('--halves <how>', 'the sides to invert', ['average', 'separate', 'left', 'right']),
      )
      .addOption(choice('--channel <name>', 'what to take from a colour image', CHANNELS))
      .option('--incident <level>', 'the unshaded level of a shadow: inverts ln(level / y)', number)
      .option('--x <column>', 'the position, in a table (default: x, r, or the first column)')
      .option('--y <column>', 'the projection, in a table (default: the next column)');
    addMethodFlags(command, 'mollified-data').option(
      '--noise <sd>',
      'standard deviation of one pixel of the projection',
      number,
    );
    addReadFlags(command);
  },

  checkFlags({ x, pixel, incident = 1 }) {
    if (x !== undefined && pixel !== undefined) {
      throw invalid('--pixel stands in for the x column. Leave out one of --x and --pixel.');
    }
    if (incident <= 0) throw invalid('--incident must be above 0. Give the unshaded level.');
  },

  async prepare(input, flags) {
    const bytes = readInput(input);
    const { projection, dx, axis, ...call } = imageFormat(bytes)
      ? await readPicture(bytes, flags)
      : await readProjectionTable({ ...input, bytes }, flags);
    const { incident, halves, noise } = flags;
    if (incident !== undefined) {
      toAbsorbance(projection, incident);
      call.labels = { ...call.labels, y: [{ name: 'Absorbance' }] };
    }
    const method = methodOption(flags);
    return {
      ...call,
      driver: 'abelInvert',
      options: { projection, dx, axis: flags.axis ?? axis, halves, noise, method },
      terms: {
        dx: '--pixel',
        axis: '--axis',
        halves: '--halves',
        noise: '--noise',
        method: '--method',
      },
    };
  },
};

async function readPicture(bytes: Uint8Array, flags: Flags): Promise<Projection> {
  if ((flags.x ?? flags.y) !== undefined) {
    throw invalid('--x and --y choose columns of a table. Leave them out for an image.');
  }
  const { field, fullScale, warnings } = await readImage(bytes, { channel: flags.channel });
  const unit = flags.pixel === undefined ? 'pixel' : 'm';
  return {
    projection: field,
    dx: flags.pixel ?? 1,
    labels: { x: { unit }, y: [{ name: 'Brightness', unit: 'counts' }] },
    notes: [`image: ${field.width} by ${field.height}, 0 to ${fullScale}; profile per ${unit}`],
    warnings,
  };
}

/** A pixel that no light reached has no absorbance, and counts as missing. */
function toAbsorbance(projection: Float64Array | OwnedField, incident: number): void {
  const values = 'data' in projection ? projection.data : projection;
  values.forEach((value, i) => (values[i] = value > 0 ? Math.log(incident / value) : NaN));
}
