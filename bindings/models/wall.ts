import { checkChoice, checkNumber, checkOptionalNumber, checkOptions } from '../core/check.js';
import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';
import {
  checkProperty,
  constantTable,
  type Factors,
  multiplyFactors,
  productAt,
  propertyAt,
} from './property.js';

/** A checked layer, placed by its depths. */
export interface Stratum {
  start: number;
  end: number;
  conductivity: Factors;
  /** Per volume. */
  capacity: Factors;
  contactResistance: number;
  /** A function takes the caller's own time. */
  source: number | ((depth: number, t: number) => number);
}

/** A checked wall. */
export interface Body {
  layers: Stratum[];
  thickness: number;
  /** Areas go as the radius to this power: 0, 1 or 2. */
  dimension: number;
  /** The signed radius of the front face: the radius at a depth is |frontRadius + depth|. */
  frontRadius: number;
}

const SHAPES = ['plane', 'cylinder', 'sphere'] as const;
const LAYER_OPTIONS = [
  'thickness',
  'conductivity',
  'density',
  'specificHeat',
  'volumetricHeatCapacity',
  'contactResistance',
  'source',
];

/** Lengths that differ by less than this share are the same: 0.1 + 0.2 is 0.3. */
const ROUNDING = 1e-9;

/** Reads a `Wall`. */
export function checkWall(input: unknown): Body {
  const wall = checkOptions('wall', input, ['layers', 'shape', 'radius', 'frontFace']);
  if (!Array.isArray(wall.layers) || wall.layers.length === 0) {
    throw invalid(
      `wall.layers must be an array of at least one layer, not ${describe(wall.layers)}.`,
    );
  }
  const layers: Stratum[] = [];
  for (const [i, layer] of wall.layers.entries()) {
    const isLast = i === wall.layers.length - 1;
    layers.push(checkLayer(`wall.layers[${i}]`, layer, layers[i - 1]?.end ?? 0, isLast));
  }
  checkContrast(layers);
  const thickness = layers[layers.length - 1].end;
  const dimension = SHAPES.indexOf(checkChoice('wall.shape', wall.shape, SHAPES));
  return { layers, thickness, dimension, frontRadius: checkRadius(wall, dimension, thickness) };
}

/** Rounding swamps the balance of a layer that is a billionth of the wall, and steps never settle. */
function checkContrast(layers: Stratum[]): void {
  const { start, end } = layers[layers.length - 1];
  const finite = end === Infinity ? start : end;
  const index = layers.findIndex((layer) => layer.end - layer.start < 1e-9 * finite);
  if (index < 0) return;
  throw invalid(
    `wall.layers[${index}].thickness is under a billionth of the wall's. Check the units, or replace the layer by a contactResistance.`,
  );
}

function checkLayer(name: string, input: unknown, start: number, isLast: boolean): Stratum {
  const layer = checkOptions(name, input, LAYER_OPTIONS);
  const isEndless = layer.thickness === Infinity;
  if (isEndless && !isLast) {
    throw invalid(`${name}.thickness is Infinity, which only the last layer may be.`);
  }
  const thickness = isEndless
    ? Infinity
    : checkNumber(`${name}.thickness`, layer.thickness, { above: 0, unit: 'm' });
  const contactResistance =
    checkOptionalNumber(`${name}.contactResistance`, layer.contactResistance, {
      min: 0,
      unit: 'm²K/W',
    }) ?? 0;
  if (isLast && contactResistance > 0) {
    throw invalid(
      `${name}.contactResistance leads to the next layer, but there is none. Move it to the layer in front of the contact, or use a convection boundary.`,
    );
  }
  return {
    start,
    end: start + thickness,
    conductivity: checkProperty(`${name}.conductivity`, layer.conductivity, 'W/m/K'),
    capacity: checkCapacity(name, layer),
    contactResistance,
    source: checkSource(`${name}.source`, layer.source),
  };
}

function checkCapacity(name: string, layer: Record<string, unknown>): Factors {
  const { density, specificHeat, volumetricHeatCapacity } = layer;
  const hasParts = density !== undefined || specificHeat !== undefined;
  if (hasParts === (volumetricHeatCapacity !== undefined)) {
    throw invalid(
      `${name} needs either density and specificHeat, or volumetricHeatCapacity${hasParts ? ', not both' : ''}.`,
    );
  }
  if (!hasParts)
    return checkProperty(`${name}.volumetricHeatCapacity`, volumetricHeatCapacity, 'J/m³/K');
  return multiplyFactors(
    checkProperty(`${name}.density`, density, 'kg/m³'),
    checkProperty(`${name}.specificHeat`, specificHeat, 'J/kg/K'),
  );
}

function checkSource(name: string, source: unknown): Stratum['source'] {
  const rule = { unit: 'W/m³' };
  if (typeof source !== 'function') return checkOptionalNumber(name, source, rule) ?? 0;
  return (depth, t) => {
    const power: unknown = source(depth, t);
    return Number.isFinite(power)
      ? (power as number)
      : checkNumber(`${name}(${depth}, ${t})`, power, rule);
  };
}

function checkRadius(wall: Record<string, unknown>, dimension: number, thickness: number): number {
  const frontFace = checkChoice('wall.frontFace', wall.frontFace, ['outer', 'inner']);
  const rule = { above: 0, unit: 'm' };
  if (dimension === 0) {
    if (wall.radius === undefined) return Infinity;
    throw invalid(
      'wall.radius is given for a plane wall. Set wall.shape to "cylinder" or "sphere".',
    );
  }
  if (frontFace === 'inner') return checkNumber('wall.radius', wall.radius, rule);
  if (thickness === Infinity) {
    throw invalid(
      'A curved wall is endless only outward. Set wall.frontFace to "inner", or give a finite thickness.',
    );
  }
  const radius = checkOptionalNumber('wall.radius', wall.radius, rule) ?? thickness;
  if (Math.abs(radius - thickness) <= ROUNDING * thickness) return -thickness;
  if (radius > thickness) return -radius;
  throw invalid(
    `wall.radius (${radius} m) is less than the layers' thickness (${thickness} m). Raise it, or leave it out for a solid body.`,
  );
}

/** A depth within rounding of a face or an interface lies on it. */
export function snapToFace(body: Body, depth: number): number {
  const faces = facesOf(body);
  const tolerance = ROUNDING * (faces[faces.length - 1] || 1e-6);
  return faces.find((face) => Math.abs(face - depth) <= tolerance) ?? depth;
}

/** Reads a depth inside the wall. */
export function checkDepth(name: string, input: unknown, body: Body): number {
  const depth = snapToFace(body, checkNumber(name, input, { unit: 'm' }));
  if (depth >= 0 && depth <= body.thickness) return depth;
  throw invalid(
    `${name} is ${depth} m, outside the wall. Give a depth from 0 to ${body.thickness} m, measured from the front face.`,
  );
}

/** The depths of the faces and the interfaces. */
export function facesOf(body: Body): number[] {
  return [0, ...body.layers.map((layer) => layer.end)].filter(Number.isFinite);
}

/** The area that heat crosses at a depth, per area of the front face. */
export function areaAt({ dimension, frontRadius }: Body, depth: number): number {
  return dimension === 0 ? 1 : (1 + depth / frontRadius) ** dimension;
}

export function dependsOnTemperature(body: Body): boolean {
  return body.layers.some(
    (layer) => layer.conductivity.byTemperature.length + layer.capacity.byTemperature.length > 0,
  );
}

/** The least and greatest diffusivity that a layer's tables allow, in m²/s. */
export function diffusivityRange({
  conductivity,
  capacity,
  start,
  end,
}: Stratum): [number, number] {
  const both = multiplyFactors(conductivity, capacity);
  const depths = both.byDepth
    .flatMap((table) => [...table.x])
    .map((x) => Math.min(Math.max(x, start), end));
  const temperatures = both.byTemperature.flatMap((table) => [...table.x]);
  let [least, greatest] = [Infinity, 0];
  for (const depth of new Set([start, ...depths])) {
    for (const temperature of temperatures.length > 0 ? temperatures : [0]) {
      const diffusivity =
        propertyAt(conductivity, depth, temperature) / propertyAt(capacity, depth, temperature);
      least = Math.min(least, diffusivity);
      greatest = Math.max(greatest, diffusivity);
    }
  }
  return [least, greatest];
}

/** depth² / diffusivity, generalised to layers: the time that heat needs to reach a depth, in s. */
export function diffusionTime(body: Body, depth: number): number {
  let root = 0;
  for (const layer of body.layers) {
    const crossed = Math.max(0, Math.min(depth, layer.end) - layer.start);
    root += crossed / Math.sqrt(diffusivityRange(layer)[1]);
  }
  return root * root;
}

/** The body with each table against temperature replaced by its value at one temperature. */
export function frozenAt(body: Body, temperature: number): Body {
  const freeze = ({ byDepth, byTemperature }: Factors): Factors => ({
    byDepth: [...byDepth, constantTable(productAt(byTemperature, temperature))],
    byTemperature: [],
  });
  const layers = body.layers.map((layer) => ({
    ...layer,
    conductivity: freeze(layer.conductivity),
    capacity: freeze(layer.capacity),
  }));
  return { ...body, layers };
}
