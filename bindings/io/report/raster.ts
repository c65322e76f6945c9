import { extent } from '../../core/statistics.js';
import type { Samples } from '../../core/types.js';
import type { ColourMap, Raster } from './types.js';

const MOST_PIXELS = 512;
/** Fewer samples are points on an axis, not cells that reach half a step past its ends. */
const FEWEST_CELLS = 16;
const TOP_LEVEL = 254;
const BLANK = 255;

/** The share of the pixels, at each end, that may not decide the colours by themselves. */
const STRAY_SHARE = 0.002;

/** Draws a map on even pixels. Each is the mean of the samples in it, or else the nearest one. */
export function rasterize({ x, y, rows, ...labels }: ColourMap): Raster {
  const [across, down] = [pixelsAlong(x), pixelsAlong(y)];
  const [width, height] = [across.members.length, down.members.length];
  const values = new Float64Array(width * height).map((_, k) => {
    let [sum, count] = [0, 0];
    for (const j of down.members[Math.floor(k / width)]) {
      for (const i of across.members[k % width]) {
        if (!Number.isFinite(rows[j][i])) continue;
        sum += rows[j][i];
        count++;
      }
    }
    return sum / count;
  });
  const { range, isClipped } = colourRange(values);
  const levels = Array.from(values, (value) => {
    const share = Math.min(Math.max((value - range[0]) / (range[1] - range[0]), 0), 1);
    return String.fromCharCode(Number.isNaN(value) ? BLANK : Math.round(TOP_LEVEL * share));
  });
  const ranges = { xRange: across.range, yRange: down.range, range };
  return { ...labels, width, height, levels: btoa(levels.join('')), ...ranges, isClipped };
}

/** The span of an axis, and the samples that each of its pixels shows. */
function pixelsAlong(positions: Samples): { range: [number, number]; members: number[][] } {
  const order = Array.from(positions, (_, i) => i).filter((i) => Number.isFinite(positions[i]));
  order.sort((a, b) => positions[a] - positions[b]);
  const [least, most] = extent(order.map((i) => positions[i]));
  if (!(most > least)) {
    const only = order.length > 0 ? least : 0;
    return { range: [only - 0.5, only + 0.5], members: [order] };
  }
  const step = (most - least) / (order.length - 1);
  const isEven =
    order.length >= FEWEST_CELLS &&
    order.every((i, k) => Math.abs(positions[i] - least - k * step) < 0.01 * step);
  const margin = isEven ? step / 2 : 0;
  // A whole number of even samples to a pixel leaves no stripes.
  const stride = Math.ceil(order.length / MOST_PIXELS);
  const count = isEven ? Math.ceil(order.length / stride) : MOST_PIXELS;
  const [start, size] = [least - margin, (most - least + 2 * margin) / count];
  const members = Array.from({ length: count }, (): number[] => []);
  for (const i of order) {
    members[Math.min(Math.floor((positions[i] - start) / size), count - 1)].push(i);
  }
  let nearest = 0;
  members.forEach((list, pixel) => {
    const distance = (k: number): number =>
      Math.abs(positions[order[k]] - start - (pixel + 0.5) * size);
    while (nearest + 1 < order.length && distance(nearest + 1) <= distance(nearest)) nearest++;
    if (list.length === 0) list.push(order[nearest]);
  });
  return { range: [start, most + margin], members };
}

/** The whole range, unless a few stray values would take up most of it. */
function colourRange(values: Float64Array): Pick<Raster, 'range' | 'isClipped'> {
  const sorted = values.filter(Number.isFinite).sort();
  const [least = 0, most = 0] = [sorted[0], sorted.at(-1)];
  if (least === most) {
    const margin = Math.abs(least) / 10 || 1;
    return { range: [least - margin, most + margin], isClipped: [false, false] };
  }
  const strays = Math.floor(STRAY_SHARE * sorted.length);
  const [low, high] = [sorted[strays], sorted[sorted.length - 1 - strays]];
  const isFar = (distance: number): boolean => high > low && distance > high - low;
  const [below, above] = [isFar(low - least), isFar(most - high)];
  return { range: [below ? low : least, above ? high : most], isClipped: [below, above] };
}
