// Exact modes of two uniform slabs in perfect contact, insulated outside (Tuan et al.). A mode
// may also vary as cos(lateral y) along the contact.
import { findCrossing } from '../solvers/search.js';
import type { Factors } from './property.js';
import { productAt } from './property.js';
import type { Body } from './wall.js';

interface Slab {
  thickness: number;
  conductivity: number;
  /** Per volume. */
  capacity: number;
}

export type SlabPair = [front: Slab, back: Slab];

/** A mode that decays as exp(-rate t), of unit mean square under the heat capacity. */
export interface SlabMode {
  rate: number;
  at(depth: number): number;
}

/** The wall as two slabs, if it is plane and has one or two uniform layers in perfect contact. */
export function asSlabPair({ layers, dimension, thickness }: Body): SlabPair | undefined {
  const isUniform = ({ byDepth, byTemperature }: Factors): boolean =>
    byTemperature.length === 0 && byDepth.every(({ x }) => x.length === 1);
  const isPlain = layers.every(
    (layer) =>
      isUniform(layer.conductivity) && isUniform(layer.capacity) && !layer.contactResistance,
  );
  if (!isPlain || dimension > 0 || layers.length > 2 || thickness === Infinity) return undefined;
  const slabs = layers.map((layer) => ({
    thickness: layers.length === 1 ? thickness / 2 : layer.end - layer.start,
    conductivity: productAt(layer.conductivity.byDepth, 0),
    capacity: productAt(layer.capacity.byDepth, 0),
  }));
  return [slabs[0], slabs[1] ?? slabs[0]];
}

const diffusivityOf = (slab: Slab): number => slab.conductivity / slab.capacity;

/** A mode within one slab, against the distance from its insulated face. */
interface Piece {
  at(distance: number): number;
  /** Conductivity times the slope at the contact. */
  flow: number;
  /** The integral of the capacity times the square. */
  weight: number;
  /** A Prüfer angle at the contact, which rises with the rate. */
  angle: number;
}

function pieceOf(slab: Slab, rate: number, lateral: number, reference: number): Piece {
  const { thickness: d, conductivity: k, capacity } = slab;
  const square = rate / diffusivityOf(slab) - lateral ** 2;
  const v = Math.sqrt(Math.abs(square));
  if (v === 0) return { at: () => 1, flow: 0, weight: capacity * d, angle: 0 };
  if (square > 0) {
    const turns = Math.PI * Math.round((v * d) / Math.PI);
    const phase = Math.max(-Math.PI / 2, Math.min(v * d - turns, Math.PI / 2));
    return {
      at: (r) => Math.cos(v * r),
      flow: -k * v * Math.sin(v * d),
      weight: capacity * (d / 2 + Math.sin(2 * v * d) / (4 * v)),
      angle: turns + Math.atan((k * v * Math.tan(phase)) / reference),
    };
  }
  const tanh = Math.tanh(v * d);
  return {
    at: (r) => (Math.exp(v * (r - d)) + Math.exp(-v * (r + d))) / (1 + Math.exp(-2 * v * d)),
    flow: k * v * tanh,
    weight: capacity * ((d / 2) * (1 - tanh * tanh) + tanh / (2 * v)),
    angle: -Math.atan((k * v * tanh) / reference),
  };
}

/** Mode `index`, from 0. The two angles add up to index π there, so no root can be skipped. */
export function slabMode(slabs: SlabPair, index: number, lateral = 0): SlabMode {
  if (index === 0 && lateral === 0) return { rate: 0, at: () => 1 };
  const [front, back] = slabs;
  const reference = front.conductivity / front.thickness;
  const piecesAt = (rate: number): Piece[] =>
    slabs.map((slab) => pieceOf(slab, rate, lateral, reference));
  const diffusivities = slabs.map(diffusivityOf);
  const crossing = slabs.reduce((sum, s, i) => sum + s.thickness / Math.sqrt(diffusivities[i]), 0);
  const low = Math.min(...diffusivities) * lateral ** 2;
  const high =
    Math.max(...diffusivities) * lateral ** 2 + (((index + 1) * Math.PI) / crossing) ** 2;
  const excess = (rate: number): number =>
    piecesAt(rate).reduce((sum, { angle }) => sum + angle, -index * Math.PI);
  const rate = findCrossing(excess, low, high, 1e-18 * high).x;

  // Matching value and flow together stays valid when the contact is a node of the mode.
  const [near, far] = piecesAt(rate);
  const unit = front.conductivity * Math.sqrt(rate / diffusivities[0]) + reference;
  const [value, flow] = [far.at(back.thickness), -far.flow / unit];
  const ratio =
    (near.at(front.thickness) * value + (near.flow / unit) * flow) / (value ** 2 + flow ** 2);
  const total = front.capacity * front.thickness + back.capacity * back.thickness;
  const size = Math.sqrt((near.weight + ratio ** 2 * far.weight) / total);
  const end = front.thickness + back.thickness;
  return {
    rate,
    at: (depth) => (depth <= front.thickness ? near.at(depth) : ratio * far.at(end - depth)) / size,
  };
}
