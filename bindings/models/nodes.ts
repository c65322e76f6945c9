// Where a grid puts its nodes: an array of depths for each layer, from its front to its back.
import { checkSize } from '../core/limits.js';
import { evenSamples } from '../core/sampling.js';
import { type Body, diffusivityRange, type Stratum } from './wall.js';

export const MAX_CELLS = 1_000_000;

/** A depth that must be a node, and the cell size that is wanted there. */
export interface Feature {
  depth: number;
  size: number;
}

/** What a grid must resolve. */
export interface Resolution {
  /** The shortest and the longest time of interest, in s. */
  shortest: number;
  longest: number;
  /** An endless layer is kept undisturbed down to this depth. */
  deepest: number;
  /** 1 gives temperatures to about 0.03%, and the error falls with its square. */
  fineness: number;
  features?: Feature[];
}

/** Cells grow by this share of their distance from a feature, at a fineness of 1. */
const GROWTH = 0.04;

/** Where a layer's grid ends. An endless one is cut where no heat arrives in time. */
export function gridEnd(layer: Stratum, { longest, deepest }: Resolution): number {
  if (layer.end < Infinity) return layer.end;
  return Math.max(layer.start, deepest) + 8 * Math.sqrt(diffusivityRange(layer)[1] * longest);
}

export function evenNodes(start: number, end: number, cells: number): Float64Array {
  return evenSamples(start, (end - start) / cells, cells + 1).fill(end, cells);
}

/** Shares `total` cells in proportion to the lengths, with at least one each. */
export function shareCells(total: number, lengths: number[]): number[] {
  let lengthLeft = lengths.reduce((sum, length) => sum + length);
  let cellsLeft = total;
  return lengths.map((length, i) => {
    const fairShare = Math.round((cellsLeft * length) / lengthLeft);
    const cells = Math.max(1, Math.min(fairShare, cellsLeft - (lengths.length - 1 - i)));
    lengthLeft -= length;
    cellsLeft -= cells;
    return cells;
  });
}

/** Nodes that are dense at faces, interfaces and features, and thin out between them. */
export function gradedNodes(body: Body, resolution: Resolution): Float64Array[] {
  const growth = GROWTH / resolution.fineness;
  return body.layers.map((layer) => {
    const length = gridEnd(layer, resolution) - layer.start;
    const hasSourceShape = typeof layer.source === 'function';
    const largest = length / ((hasSourceShape ? 256 : 64) * resolution.fineness);
    const features = featuresOf(body, layer, resolution);
    // A small cell also limits its neighbours, to either side.
    for (let i = 1; i < features.length; i++) limitBy(features[i], features[i - 1], growth);
    for (let i = features.length - 1; i > 0; i--) limitBy(features[i - 1], features[i], growth);

    const nodes = [layer.start];
    for (let i = 1; i < features.length; i++) {
      fillBetween(nodes, features[i - 1], features[i], growth, largest);
      checkSize(
        'The count of grid cells',
        nodes.length,
        'shorten the tables against depth',
        MAX_CELLS,
      );
    }
    return Float64Array.from(nodes);
  });
}

/** A layer's two faces and the features between them, in order, without near repeats. */
function featuresOf(body: Body, layer: Stratum, resolution: Resolution): Feature[] {
  const { start } = layer;
  const end = gridEnd(layer, resolution);
  const penetration = Math.sqrt(diffusivityRange(layer)[0] * resolution.shortest);
  const finest = Math.max(penetration / (20 * resolution.fineness), 1e-8 * end);
  const faceSize = (depth: number): number => {
    // Around a small bore the temperature varies on the scale of the radius.
    const radius = Math.abs(body.frontRadius + depth) || Infinity;
    return Math.min(finest, (GROWTH * radius) / resolution.fineness);
  };
  const rounding = 1e-8 * end;
  const tables = [...layer.conductivity.byDepth, ...layer.capacity.byDepth];
  const wanted = [
    { depth: start, size: faceSize(start) },
    { depth: end, size: layer.end < Infinity ? faceSize(end) : Infinity },
    ...tables.flatMap(tableFeatures),
    ...(resolution.features ?? []).map(({ depth, size }) => ({
      depth,
      size: Math.max(size, finest),
    })),
  ]
    .filter(({ depth }) => depth > start - rounding && depth < end + rounding)
    .sort((a, b) => a.depth - b.depth);

  const features = [{ depth: start, size: Infinity }];
  for (const { depth, size } of wanted) {
    if (depth - features[features.length - 1].depth > 2 * rounding) features.push({ depth, size });
    const last = features[features.length - 1];
    last.size = Math.max(Math.min(last.size, size), rounding);
  }
  if (features.length === 1) features.push({ depth: end, size: Infinity });
  features[features.length - 1].depth = end;
  return features;
}

/** At each entry, cells small enough that the property changes little across them. */
function tableFeatures({ x, value }: { x: Float64Array; value: Float64Array }): Feature[] {
  const slope = (i: number): number => Math.abs((value[i + 1] - value[i]) / (x[i + 1] - x[i])) || 0;
  return Array.from(x, (depth, i) => ({
    depth,
    size: (GROWTH * value[i]) / Math.max(slope(i - 1), slope(i)),
  }));
}

function limitBy(feature: Feature, neighbour: Feature, growth: number): void {
  const distance = Math.abs(feature.depth - neighbour.depth);
  feature.size = Math.min(feature.size, neighbour.size + growth * distance);
}

/** Appends the nodes after `from`, up to and including `to`. */
function fillBetween(
  nodes: number[],
  from: Feature,
  to: Feature,
  growth: number,
  largest: number,
): void {
  const length = to.depth - from.depth;
  const [front, back] = [[0], [0]];
  let covered = 0;
  // Growing from both ends, the smaller cell first, keeps each end at its own size.
  while (covered < length * (1 - 1e-9)) {
    const frontSize = from.size + growth * front[front.length - 1];
    const backSize = to.size + growth * back[back.length - 1];
    const side = frontSize <= backSize ? front : back;
    const size = Math.min(frontSize, backSize, largest);
    side.push(side[side.length - 1] + size);
    covered += size;
  }
  const shrink = length / covered;
  const offsets = [
    ...front,
    ...back
      .reverse()
      .slice(1)
      .map((offset) => covered - offset),
  ];
  for (const offset of offsets.slice(1, -1)) nodes.push(from.depth + shrink * offset);
  nodes.push(to.depth);
}
