import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { brief } from '../core/describe.js';
import { invalid } from '../core/error.js';
import type { Layer, Wall } from '../models/types.js';
import { each, number, quantity } from './flags.js';
import { propertyFlag, readProperty } from './property-flag.js';
import type { PropertyContext, PropertyFlag } from './property-flag.js';

const PROPERTIES = ['conductivity', 'density', 'specificHeat', 'volumetricHeatCapacity'] as const;

type MaterialFlags = Partial<Record<(typeof PROPERTIES)[number], PropertyFlag>>;
type LayerFlags = MaterialFlags & Pick<Layer, 'thickness' | 'contactResistance'>;

/** The flags that `addWallFlags` adds. */
export interface WallFlags extends Omit<Wall, 'layers'>, MaterialFlags {
  thickness?: number;
  layer?: LayerFlags[];
}

const length = quantity('m');
const thickness = (text: string): number =>
  /^inf(init[ey])?$/i.test(text) ? Infinity : length(text);

function layer(text: string): LayerFlags {
  const [first, ...rest] = text.split(',');
  if (rest.length < 3 || rest.length > 4) {
    throw new InvalidArgumentError(
      'Write thickness,conductivity,density,specific heat, such as 2mm,16,7900,500. ' +
        'Separate the pairs of a table by semicolons here.',
    );
  }
  const [conductivity, density, specificHeat] = rest.slice(0, 3).map(propertyFlag);
  const [contactResistance] = rest.slice(3).map(number);
  return { thickness: thickness(first), conductivity, density, specificHeat, contactResistance };
}

/** The flags that describe a wall. */
export function addWallFlags(command: Command): void {
  const layers = new Option(
    '--layer <L,k,rho,c[,R]>',
    'one of several layers, front first: thickness, conductivity, density, specific heat, ' +
      'and contact resistance to the next (m²K/W)',
  );
  const capacity = new Option('--volumetric-heat-capacity <J/m³/K>', 'density times specific heat');
  command
    .optionsGroup('Wall (lengths are in m, or have a unit: 4.45mm, 0.5in):')
    .option('--thickness <length>', '"inf" for a semi-infinite wall', thickness)
    .option(
      '--conductivity <W/m/K>',
      'a number, a table such as 20:14.9,600:22.6, or FILE[:COLUMN]',
      propertyFlag,
    )
    .option('--density <kg/m³>', 'likewise', propertyFlag)
    .option('--specific-heat <J/kg/K>', 'likewise', propertyFlag)
    .addOption(capacity.argParser(propertyFlag).conflicts(['density', 'specificHeat']))
    .addOption(layers.argParser(each(layer)).conflicts(['thickness', ...PROPERTIES]))
    .addOption(
      new Option('--shape <shape>', 'default plane').choices(['plane', 'cylinder', 'sphere']),
    )
    .option('--radius <length>', 'of the front face; with no thickness, a solid body', length)
    .addOption(new Option('--front-face <face>', 'default outer').choices(['outer', 'inner']));
}

/** The layers that the flags describe. It throws if a flag is lacking. */
export function layerFlags(flags: WallFlags): LayerFlags[] {
  return flags.layer ?? [singleLayer(flags)];
}

/** The wall that the flags describe, with its property tables read. */
export async function readWall(flags: WallFlags, context: PropertyContext): Promise<Wall> {
  const layers: Layer[] = [];
  for (const [i, given] of layerFlags(flags).entries()) {
    const layer: Record<string, unknown> = { ...given };
    for (const name of PROPERTIES) {
      const flag = given[name];
      if (flag !== undefined)
        layer[name] = await readProperty(termFor(flags, i, name), flag, context);
    }
    layers.push(layer as Layer);
  }
  const { shape, radius, frontFace } = flags;
  return { layers, shape, radius, frontFace };
}

/** The files that hold property tables. */
export function propertyFiles(flags: WallFlags): string[] {
  return layerFlags(flags)
    .flatMap((layer) => PROPERTIES.map((name) => layer[name]))
    .flatMap((flag) => (typeof flag === 'object' && 'file' in flag ? [flag.file] : []));
}

function singleLayer(flags: WallFlags): LayerFlags {
  const { conductivity, density, specificHeat, volumetricHeatCapacity } = flags;
  const thickness = flags.thickness ?? (flags.frontFace === 'inner' ? undefined : flags.radius);
  const capacity =
    volumetricHeatCapacity === undefined ? { density, specificHeat } : { volumetricHeatCapacity };
  const values = { thickness, conductivity, ...capacity };
  const absent = Object.entries(values).filter(([, value]) => value === undefined);
  if (absent.length === 0) return values as LayerFlags;
  throw invalid(`The wall needs ${absent.map(([name]) => flagFor(name)).join(', ')}. See --help.`);
}

function flagFor(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function termFor(flags: WallFlags, layer: number, name: string): string {
  return flags.layer ? `${name} of --layer ${layer + 1}` : flagFor(name);
}

/** The flag for each part of the `wall` option, for the driver's messages. */
export function wallTerms(flags: WallFlags): Record<string, string> {
  const terms = ['shape', 'radius', 'frontFace'].map((name) => [`wall.${name}`, flagFor(name)]);
  layerFlags(flags).forEach((layer, i) => {
    for (const name of Object.keys(layer)) {
      const [path, term] = [`wall.layers[${i}].${name}`, termFor(flags, i, name)];
      terms.push(
        [path, term],
        [`${path}.temperature`, `${term}, temperature`],
        [`${path}.value`, `${term}, value`],
      );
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
