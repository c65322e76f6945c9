// A wall cut at a depth, or seen from its other side.
import type { Factors, Table } from './property.js';
import type { Body, Stratum } from './wall.js';

/** From the front face to a positive depth. A contact at that depth is left out. */
export function partInFront(body: Body, depth: number): Body {
  const layers = body.layers
    .filter(({ start }) => start < depth)
    .map((layer) => (layer.end < depth ? layer : { ...layer, end: depth, contactResistance: 0 }));
  return { ...body, layers, thickness: depth };
}

/** From a depth, which becomes 0, to the back face. A contact at that depth is left out. */
export function partBehind(body: Body, depth: number): Body {
  const layers = body.layers
    .filter(({ end }) => end > depth)
    .map((layer) => ({
      ...remeasured(layer, depth, 1),
      start: Math.max(layer.start - depth, 0),
      end: layer.end - depth,
    }));
  const { thickness, frontRadius } = body;
  return { ...body, layers, thickness: thickness - depth, frontRadius: frontRadius + depth };
}

/** A finite wall with its faces exchanged. */
export function turnedRound(body: Body): Body {
  const { thickness, frontRadius } = body;
  const layers = body.layers.map((layer, k) => ({
    ...remeasured(layer, thickness, -1),
    start: thickness - layer.end,
    end: thickness - layer.start,
    contactResistance: body.layers[k - 1]?.contactResistance ?? 0,
  }));
  return { ...body, layers: layers.reverse(), frontRadius: -(frontRadius + thickness) };
}

/** A table against depth, with its depths measured from `origin`, inward (1) or outward (-1). */
export function tableFrom({ x, value }: Table, origin: number, direction: 1 | -1): Table {
  const moved = { x: x.map((depth) => direction * (depth - origin)), value: value.slice() };
  return direction > 0 ? moved : { x: moved.x.reverse(), value: moved.value.reverse() };
}

function remeasured(layer: Stratum, origin: number, direction: 1 | -1): Stratum {
  const { conductivity, capacity, source } = layer;
  const moved = (factors: Factors): Factors => ({
    ...factors,
    byDepth: factors.byDepth.map((table) => tableFrom(table, origin, direction)),
  });
  return {
    ...layer,
    conductivity: moved(conductivity),
    capacity: moved(capacity),
    source: typeof source === 'number' ? source : (x, t) => source(origin + direction * x, t),
  };
}
