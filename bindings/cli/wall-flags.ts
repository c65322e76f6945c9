import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { brief } from '../core/describe.js';
import { invalid } from '../core/error.js';
import type { Layer, Wall } from '../models/types.js';
import { each, number, quantity } from './flags.js';

/** The flags that `addWallFlags` adds. */
export interface WallFlags extends Omit<Wall, 'layers'> {
  thickness?: number;
  conductivity?: number;
  density?: number;
  specificHeat?: number;
  volumetricHeatCapacity?: number;
  layer?: Layer[];
}

const length = quantity('m');
const thickness = (text: string): number =>
  /^inf(init[ey])?$/i.test(text) ? Infinity : length(text);

function layer(text: string): Layer {
  const [first, ...rest] = text.split(',');
  if (rest.length < 3 || rest.length > 4) {
    throw new InvalidArgumentError(
      'Write thickness,conductivity,density,specific heat, such as 2mm,16,7900,500.',
    );
  }
  const [conductivity, density, specificHeat, contactResistance] = rest.map(number);
  return { thickness: thickness(first), conductivity, density, specificHeat, contactResistance };
}

/** The flags that describe a wall. */
export function addWallFlags(command: Command): void {
  const material = [
    'thickness',
    'conductivity',
    'density',
    'specificHeat',
    'volumetricHeatCapacity',
  ];
  const layers = new Option(
    '--layer <L,k,rho,c[,R]>',
    'one of several layers, front first: thickness, conductivity, density, specific heat, ' +
      'and contact resistance to the next (m²K/W)',
  );
  const capacity = new Option('--volumetric-heat-capacity <J/m³/K>', 'density times specific heat');
  command
    .optionsGroup('Wall (lengths are in m, or have a unit: 4.45mm, 0.5in):')
    .option('--thickness <length>', '"inf" for a semi-infinite wall', thickness)
    .option('--conductivity <W/m/K>', 'thermal conductivity', number)
    .option('--density <kg/m³>', 'density', number)
    .option('--specific-heat <J/kg/K>', 'specific heat capacity', number)
    .addOption(capacity.argParser(number).conflicts(['density', 'specificHeat']))
    .addOption(layers.argParser(each(layer)).conflicts(material))
    .addOption(
      new Option('--shape <shape>', 'default plane').choices(['plane', 'cylinder', 'sphere']),
    )
    .option('--radius <length>', 'of the front face; with no thickness, a solid body', length)
    .addOption(new Option('--front-face <face>', 'default outer').choices(['outer', 'inner']));
}

/** The wall that the flags describe. */
export function wallOption(flags: WallFlags): Wall {
  const { shape, radius, frontFace } = flags;
  return { layers: flags.layer ?? [singleLayer(flags)], shape, radius, frontFace };
}

function singleLayer(flags: WallFlags): Layer {
  const { conductivity, density, specificHeat, volumetricHeatCapacity } = flags;
  const thickness = flags.thickness ?? (flags.frontFace === 'inner' ? undefined : flags.radius);
  const capacity =
    volumetricHeatCapacity === undefined ? { density, specificHeat } : { volumetricHeatCapacity };
  const values = { thickness, conductivity, ...capacity };
  const absent = Object.entries(values).filter(([, value]) => value === undefined);
  if (absent.length === 0) return values as Layer;
  throw invalid(`The wall needs ${absent.map(([name]) => flagFor(name)).join(', ')}. See --help.`);
}

function flagFor(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The flag for each part of the `wall` option, for the driver's messages. */
export function wallTerms(flags: WallFlags): Record<string, string> {
  const terms = ['shape', 'radius', 'frontFace'].map((name) => [`wall.${name}`, flagFor(name)]);
  wallOption(flags).layers.forEach((layer, i) => {
    for (const name of Object.keys(layer)) {
      terms.push([
        `wall.layers[${i}].${name}`,
        flags.layer ? `${name} of --layer ${i + 1}` : flagFor(name),
      ]);
    }
  });
  return Object.fromEntries(terms);
}

/** A line for the summary, so that a length typed without its unit stands out. */
export function describeWall({ layers, shape = 'plane', radius }: Wall, depths: number[]): string {
  const show = (lengths: number[]): string[] =>
    lengths.map((metres) =>
      metres === Infinity ? 'semi-infinite' : `${brief(1000 * metres, 6)} mm`,
    );
  const body = radius === undefined ? shape : `${shape} of radius ${show([radius])}`;
  const thicknesses = show(layers.map((layer) => layer.thickness)).join(' + ');
  return `wall: ${body}, ${thicknesses}, read at ${show(depths).join(' and ')}`;
}
