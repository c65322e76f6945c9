// A sample as a row of resistances and capacities. Without loss, the mean time that heat takes to
// reach the rear is linear in each resistance (Carr and Wood, for two layers). The unknown's part
// of that time, its lag, is what every method measures.
import { checkNumber, checkOptionalNumber, checkOptions } from '../../core/check.js';
import { brief, describe } from '../../core/describe.js';
import { invalid, WellposedError } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import type { LaserFlashResult } from './types.js';

/** A layer or, with no capacity, a contact. Per area. */
export interface Slab {
  resistance: number;
  capacity: number;
}

export interface Stack {
  /** Front first. The unknown has a resistance of `NaN`. */
  slabs: (Slab & { thickness: number })[];
  unknown: number;
  thickness: number;
  capacity: number;
  /** False if only a thickness was given, so that the capacity is arbitrary. */
  hasCapacity: boolean;
  /** The unknown's lag per resistance. */
  weight: number;
  /** The lag of all the rest, in s. */
  knownLag: number;
}

const MOST_LAYERS = 50;
const LAYER_OPTIONS = [
  'thickness',
  'conductivity',
  'diffusivity',
  'density',
  'specificHeat',
  'volumetricHeatCapacity',
  'contactResistance',
];

/** Reads `thickness` or `layers`. */
export function checkStack({ thickness, layers }: Record<string, unknown>): Stack {
  if ((thickness === undefined) === (layers === undefined)) {
    throw invalid(`Give thickness (m) or layers${layers === undefined ? '' : ', not both'}.`);
  }
  if (layers === undefined) {
    const metres = checkNumber('thickness', thickness, { above: 0, unit: 'm' });
    return assemble([{ thickness: metres, resistance: NaN, capacity: 1 }], false);
  }
  if (!Array.isArray(layers) || layers.length === 0) {
    throw invalid(`layers must be an array of at least one layer, not ${describe(layers)}.`);
  }
  checkSize('The number of layers', layers.length, 'merge thin ones', MOST_LAYERS);
  const slabs = Array.from(layers).flatMap((layer, i) =>
    checkLayer(`layers[${i}]`, layer, i === layers.length - 1),
  );
  const unknowns = slabs.filter(({ resistance }) => Number.isNaN(resistance)).length;
  if (unknowns === 1) return assemble(slabs, true);
  throw invalid(
    `layers has ${unknowns} unknowns, and a shot gives one. Leave out the conductivity of exactly one layer, or set one contact resistance to "unknown".`,
  );
}

function checkLayer(name: string, input: unknown, isLast: boolean): Stack['slabs'] {
  const layer = checkOptions(name, input, LAYER_OPTIONS);
  const positive = (key: string, unit: string): number =>
    checkNumber(`${name}.${key}`, layer[key], { above: 0, unit });
  const thickness = positive('thickness', 'm');
  const hasParts = (layer.density ?? layer.specificHeat) !== undefined;
  if (hasParts === (layer.volumetricHeatCapacity !== undefined)) {
    throw invalid(`${name} needs either density and specificHeat, or volumetricHeatCapacity.`);
  }
  const perVolume = hasParts
    ? positive('density', 'kg/m³') * positive('specificHeat', 'J/kg/K')
    : positive('volumetricHeatCapacity', 'J/m³/K');
  let conductivity = layer.conductivity === undefined ? NaN : positive('conductivity', 'W/m/K');
  if (layer.diffusivity !== undefined) {
    if (conductivity > 0) throw invalid(`${name} has a conductivity and a diffusivity. Give one.`);
    conductivity = perVolume * positive('diffusivity', 'm²/s');
  }
  const slab = { thickness, resistance: thickness / conductivity, capacity: thickness * perVolume };

  const rule = { min: 0, unit: 'm²K/W, or "unknown"' };
  const contact =
    layer.contactResistance === 'unknown'
      ? NaN
      : (checkOptionalNumber(`${name}.contactResistance`, layer.contactResistance, rule) ?? 0);
  if (contact === 0) return [slab];
  if (!isLast) return [slab, { thickness: 0, resistance: contact, capacity: 0 }];
  throw invalid(
    `${name}.contactResistance leads to the next layer, but there is none. Move it to the layer in front of the contact.`,
  );
}

function assemble(slabs: Stack['slabs'], hasCapacity: boolean): Stack {
  const capacity = slabs.reduce((sum, slab) => sum + slab.capacity, 0);
  const thickness = slabs.reduce((sum, slab) => sum + slab.thickness, 0);
  const unknown = slabs.findIndex(({ resistance }) => Number.isNaN(resistance));
  let before = 0;
  const weights = slabs.map(({ capacity: own }) => {
    const behind = capacity - before - own;
    const weight = before * behind + (own * (before + behind)) / 2 + (own * own) / 6;
    before += own;
    return weight / capacity;
  });
  const knownLag = slabs.reduce((sum, slab, i) => sum + (slab.resistance * weights[i] || 0), 0);
  return { slabs, unknown, thickness, capacity, hasCapacity, weight: weights[unknown], knownLag };
}

/** The slabs when the unknown has this lag, rescaled to a total capacity of 1. */
export function slabsAt({ slabs, unknown, weight, capacity }: Stack, lag: number): Slab[] {
  return slabs.map((slab, i) => ({
    resistance: capacity * (i === unknown ? lag / weight : slab.resistance),
    capacity: slab.capacity / capacity,
  }));
}

/** True if a lag of 0 is an answer: a contact may be perfect, but no layer conducts perfectly. */
export function seeksContact({ slabs, unknown }: Stack): boolean {
  return slabs[unknown].capacity === 0;
}

/** Refuses a curve that leaves no time for the unknown. */
export function refuseLag({ knownLag }: Stack): never {
  const cause =
    knownLag > 0
      ? `the pulse and the known layers (${brief(knownLag)} s) allow. Check their properties`
      : 'the pulse allows. Check its duration';
  throw new WellposedError(
    'no-solution',
    `The signal rises faster than ${cause}, the unit of time and the time of the flash.`,
  );
}

type Properties = Omit<
  LaserFlashResult,
  'biot' | 'baseline' | 'amplitude' | 'drift' | 'fitted' | 'diagnostics'
>;

/** What a measured lag says of the material. */
export function propertiesOf(stack: Stack, lag: number, lagError: number): Properties {
  const { slabs, weight, knownLag } = stack;
  const { thickness, capacity } = slabs[stack.unknown];
  const gain = slabs.length > 1 ? { errorGain: 1 + knownLag / lag } : {};
  if (seeksContact(stack)) {
    const diffusivity = stack.thickness ** 2 / (6 * (knownLag + lag));
    return {
      diffusivity,
      diffusivityError: (diffusivity * lagError) / (knownLag + lag),
      contactResistance: lag / weight,
      contactResistanceError: lagError / weight,
      ...gain,
    };
  }
  const conductivity = (thickness * weight) / lag;
  const diffusivity = (conductivity * thickness) / capacity;
  const share = lagError / lag;
  return {
    diffusivity,
    diffusivityError: diffusivity * share,
    ...(stack.hasCapacity && { conductivity, conductivityError: conductivity * share }),
    ...gain,
  };
}
