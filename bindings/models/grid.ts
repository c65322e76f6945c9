import { cubicStencil, type Stencil } from '../core/interpolate.js';
import { GAUSS_PAIR } from '../solvers/gauss-rule.js';
import type { LinearSystem } from '../wasm/theta.js';
import { productAt } from './property.js';
import { areaAt, type Body, type Stratum } from './wall.js';

/** How a cell's conductivity is taken from a table against depth. */
type ConductivityMean = (typeof CONDUCTIVITY_MEANS)[number];

export const CONDUCTIVITY_MEANS = ['midpoint', 'harmonic', 'arithmetic'] as const;

/**
 * Finite volumes around nodes, per area of the front face. Cell j joins nodes j and j + 1, and a
 * contact resistance is a cell without width. Tables against temperature are left out as factors.
 */
export interface Grid {
  body: Body;
  depth: Float64Array;
  conductance: Float64Array;
  /** Heat capacity of the front and of the back half of each cell. */
  frontCapacity: Float64Array;
  backCapacity: Float64Array;
  /** The first and last node of each layer. */
  spans: [first: number, last: number][];
}

/** Nodes in a row, joined by conductances, whose ends may leak to surroundings at zero. */
export interface Chain {
  mass: Float64Array;
  conductance: Float64Array;
  frontLeak: number;
  backLeak: number;
  /** What each node loses besides, as under a wave of temperature along the wall. */
  sideLeak?: Float64Array;
}

/** Builds the grid on the given nodes of each layer. */
export function buildGrid(
  body: Body,
  nodes: Float64Array[],
  mean: ConductivityMean = 'midpoint',
): Grid {
  const depth = [0];
  const cells: [conductance: number, front: number, back: number][] = [];
  const spans = body.layers.map((layer, index): [number, number] => {
    const first = depth.length - 1;
    const capacity = (x: number): number => productAt(layer.capacity.byDepth, x);
    for (const to of nodes[index].subarray(1)) {
      const from = depth[depth.length - 1];
      const middle = (from + to) / 2;
      cells.push([
        (cellConductivity(layer, from, to, mean) * areaAt(body, middle)) / (to - from),
        integrate(body, capacity, from, middle),
        integrate(body, capacity, middle, to),
      ]);
      depth.push(to);
    }
    const last = depth.length - 1;
    if (layer.contactResistance > 0) {
      cells.push([areaAt(body, layer.end) / layer.contactResistance, 0, 0]);
      depth.push(layer.end);
    }
    return [first, last];
  });
  const [conductance, frontCapacity, backCapacity] = [0, 1, 2].map((part) =>
    Float64Array.from(cells, (cell) => cell[part]),
  );
  return { body, depth: Float64Array.from(depth), conductance, frontCapacity, backCapacity, spans };
}

function cellConductivity(
  layer: Stratum,
  from: number,
  to: number,
  mean: ConductivityMean,
): number {
  const at = (depth: number): number => productAt(layer.conductivity.byDepth, depth);
  if (mean === 'midpoint') return at((from + to) / 2);
  return mean === 'arithmetic' ? (at(from) + at(to)) / 2 : 2 / (1 / at(from) + 1 / at(to));
}

/** The integral of a density per volume between two depths. */
export function integrate(
  body: Body,
  density: (depth: number) => number,
  from: number,
  to: number,
): number {
  let sum = 0;
  for (const share of GAUSS_PAIR) {
    const depth = from + share * (to - from);
    sum += density(depth) * areaAt(body, depth);
  }
  return (sum * (to - from)) / 2;
}

/** The grid as a chain with insulated ends. */
export function chainOf({ depth, conductance, frontCapacity, backCapacity }: Grid): Chain {
  const mass = depth.map((_, i) => (backCapacity[i - 1] ?? 0) + (frontCapacity[i] ?? 0));
  return { mass, conductance, frontLeak: 0, backLeak: 0 };
}

/** A chain's mass and stiffness, in arrays that the caller may change. */
export function systemOf(chain: Chain): LinearSystem {
  const { mass, conductance, frontLeak, backLeak, sideLeak } = chain;
  const lower = mass.map((_, i) => -(conductance[i - 1] ?? 0));
  const upper = mass.map((_, i) => -(conductance[i] ?? 0));
  const diagonal = mass.map(
    (_, i) =>
      (conductance[i - 1] ?? frontLeak) + (conductance[i] ?? backLeak) + (sideLeak?.[i] ?? 0),
  );
  return { mass: mass.slice(), stiffness: { lower, diagonal, upper } };
}

/** The area of the back face, per area of the front face. */
export function backArea({ body, depth }: Grid): number {
  return areaAt(body, depth[depth.length - 1]);
}

/** Interpolates within one layer. On a contact resistance, it reads the front side. */
export function probeAt(grid: Grid, depth: number): Stencil {
  const [first, last] = grid.spans[grid.body.layers.findIndex((layer) => depth <= layer.end)];
  const stencil = cubicStencil(grid.depth.subarray(first, last + 1), depth);
  return { first: first + stencil.first, weights: stencil.weights };
}
