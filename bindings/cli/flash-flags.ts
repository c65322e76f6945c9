import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { suggest } from '../core/describe.js';
import { invalid } from '../core/error.js';
import type { ReadOptions } from '../io/index.js';
import type { FlashLayer, FlashPulse, LaserFlashOptions } from '../problems/laser-flash/index.js';
import { PULSE_SHAPES } from '../problems/laser-flash/pulse.js';
import { addMethodFlags, addReadFlags, each, keepSpikesFlag, number, quantity } from './flags.js';
import type { MethodFlags } from './flags.js';

/** The flags of `laser-flash`. */
export interface FlashFlags extends MethodFlags, ReadOptions {
  thickness?: number;
  density?: number;
  specificHeat?: number;
  layer?: FlashLayer[];
  pulse?: FlashPulse;
  pulseFile?: string;
  flashTime?: number;
  time?: string;
  signal?: string;
  timeUnit?: string;
  from?: number;
  to?: number;
  fitShift?: boolean;
  noise?: number;
  keepSpikes?: boolean;
}

const length = quantity('m');
const seconds = quantity('s');
const isUnknown = (text: string): boolean => /^(\?|x|unknown)$/i.test(text.trim());

function pulse(text: string): FlashPulse {
  if (text === 'instant') return { shape: 'rectangle', duration: 0 };
  const [name, ...times] = (/^[\d.]/.test(text) ? `rectangle:${text}` : text).split(':');
  const shape = PULSE_SHAPES.find((known) => known === name.toLowerCase());
  if (!shape) throw new InvalidArgumentError(suggest(name, [...PULSE_SHAPES, 'instant']));
  const most = { rectangle: 1, triangle: 2, trapezoid: 3, exponential: 1 }[shape];
  if (times.length === 0 || times.length > most) {
    throw new InvalidArgumentError(`Write it like ${shape}:1.8ms. See --help.`);
  }
  const [duration, peak, fall] = times.map(seconds);
  return shape === 'exponential'
    ? { shape, peak: duration }
    : ({ shape, duration, peak, fall } as FlashPulse);
}

function layer(text: string): FlashLayer {
  const cells = text.split(',');
  if (cells.length < 4 || cells.length > 5) {
    throw new InvalidArgumentError(
      'Write thickness,conductivity,density,specific heat, such as 2mm,16,7900,500, with x for the unknown.',
    );
  }
  const [thickness, conductivity, density, specificHeat, contact = '0'] = cells;
  return {
    thickness: length(thickness),
    conductivity: isUnknown(conductivity) ? undefined : number(conductivity),
    density: number(density),
    specificHeat: number(specificHeat),
    contactResistance: isUnknown(contact) ? 'unknown' : number(contact),
  };
}

export function addFlashFlags(command: Command): void {
  const layers = new Option(
    '--layer <L,k,rho,c[,R]>',
    'one of several layers, front first: thickness, conductivity, density, specific heat, and ' +
      'contact resistance to the next (m²K/W). Write x for the one k or R to be found',
  );
  const measured = new Option(
    '--pulse-file <path>',
    "a measured pulse: time and power. {name} stands for the shot's name",
  );
  command
    .optionsGroup('Sample (lengths are in m, or have a unit: 2.034mm):')
    .option('--thickness <length>', 'default: what a Netzsch file says', length)
    .option('--density <kg/m³>', 'with --specific-heat, adds the conductivity', number)
    .option('--specific-heat <J/kg/K>', 'specific heat capacity', number)
    .addOption(layers.argParser(each(layer)).conflicts(['thickness', 'density', 'specificHeat']))
    .optionsGroup('Flash (times are in s, or have a unit: 1.8ms):')
    .option(
      '--pulse <shape:times>',
      'see below (default: what a Netzsch file says, or instant)',
      pulse,
    )
    .addOption(measured.conflicts('pulse'))
    .option('--flash-time <time>', "when it begins, on the file's clock (default: 0)", seconds)
    .optionsGroup('Columns (by name, or by number from 1):')
    .option('--time <column>', 'default: the first')
    .option('--signal <column>', 'the detector (default: the next)')
    .option('--time-unit <unit>', 'such as ms, if the file does not say (default: s)');
  addMethodFlags(command, 'fit')
    .option('--from <time>', 'skip this long after the flash (default: any glare)', seconds)
    .option('--to <time>', 'skip what comes later than this after the flash', seconds)
    .option('--fit-shift', 'fit the time of the flash too')
    .option('--noise <sd>', 'standard deviation of the signal', number)
    .addOption(keepSpikesFlag());
  addReadFlags(command);
}

export function checkFlashFlags({ density, specificHeat }: FlashFlags): void {
  if ((density === undefined) === (specificHeat === undefined)) return;
  throw invalid('The conductivity needs both --density and --specific-heat.');
}

/** The driver's `thickness` or `layers`. `stated` is the file's thickness. */
export function sampleOptions(
  { layer: layers, density, specificHeat, ...flags }: FlashFlags,
  stated: number | undefined,
): Pick<LaserFlashOptions, 'thickness' | 'layers'> {
  if (layers) return { layers };
  const thickness = flags.thickness ?? stated;
  if (thickness === undefined) {
    throw invalid('The file does not give the thickness. Add it, as in --thickness 2.034mm.');
  }
  if (density === undefined || specificHeat === undefined) return { thickness };
  return { layers: [{ thickness, density, specificHeat }] };
}

/** The driver's `method`. */
export function flashMethod({ method, parameter = [], from, to, fitShift }: FlashFlags): object {
  const given = Object.entries({ from, to, fitShift }).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries([...parameter, ...given]), name: method };
}

/** The flag for each option, for the driver's messages. */
export function flashTerms({ layer: layers, pulseFile }: FlashFlags): Record<string, string> {
  const parts = ['thickness', 'conductivity', 'density', 'specificHeat', 'contactResistance'];
  const ofLayers = layers?.flatMap((_, i) =>
    parts.map((name) => [`layers[${i}].${name}`, `${name} of --layer ${i + 1}`]),
  );
  return {
    thickness: '--thickness',
    layers: '--layer',
    'layers[0].thickness': '--thickness',
    'layers[0].density': '--density',
    'layers[0].specificHeat': '--specific-heat',
    ...Object.fromEntries(ofLayers ?? []),
    pulse: pulseFile ? '--pulse-file' : '--pulse',
    'pulse.duration': 'The duration of --pulse',
    'pulse.peak': 'the peak of --pulse',
    'pulse.fall': 'the fall of --pulse',
    'pulse.power': 'The power in --pulse-file',
    flashTime: '--flash-time',
    noise: '--noise',
    method: '--method',
    'method.name': '--method',
    'method.from': '--from',
    'method.to': '--to',
  };
}
