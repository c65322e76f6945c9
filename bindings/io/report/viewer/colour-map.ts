import type { Raster } from '../types.js';
import { element } from './dom.js';
import { reading, tickLabels } from './numbers.js';

const TOP_LEVEL = 254;
const TALLEST = 400;

/** Stops along viridis (Smith and van der Walt, 2015), which is even in lightness. */
const STOPS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

type Range = [number, number];

const between = ([from, to]: Range, share: number): number => from + share * (to - from);

/** The section of a report that holds its colour maps, if it has any. */
export function colourMaps(maps: Raster[]): HTMLElement[] {
  return maps.length > 0 ? [element('div', { className: 'maps' }, ...maps.map(mapCard))] : [];
}

function mapCard(map: Raster): HTMLElement {
  const { xRange, range } = map;
  const upward: Range = map.isDownward ? [map.yRange[1], map.yRange[0]] : map.yRange;
  const levels = atob(map.levels);
  const levelAt = (column: number, rowFromTop: number): number => {
    const row = map.isDownward ? rowFromTop : map.height - 1 - rowFromTop;
    return levels.charCodeAt(row * map.width + column);
  };
  const trueShape = (xRange[1] - xRange[0]) / (map.yRange[1] - map.yRange[0]);
  const shape = map.isToScale ? Math.min(Math.max(trueShape, 0.4), 3) : 1.8;
  const canvas = paint(map, levelAt);
  canvas.style.aspectRatio = String(shape);

  const readout = element('output');
  canvas.onpointerleave = () => readout.replaceChildren();
  canvas.onpointermove = ({ offsetX, offsetY }) => {
    const [across, down] = [offsetX / canvas.clientWidth, offsetY / canvas.clientHeight];
    const pixel = (share: number, count: number): number =>
      Math.max(0, Math.min(Math.floor(share * count), count - 1));
    const level = levelAt(pixel(across, map.width), pixel(down, map.height));
    const value = level > TOP_LEVEL ? 'no value' : `≈ ${readingIn(range, level / TOP_LEVEL)}`;
    readout.textContent = `(${readingIn(xRange, across)}, ${readingIn(upward, 1 - down)}): ${value}`;
  };

  const bar = part('bar');
  bar.style.background = `linear-gradient(to top, ${STOPS.map((rgb) => `rgb(${rgb})`)})`;
  const note = map.isClipped.includes(true) ? ', extremes clipped' : '';
  const grid = element(
    'div',
    { className: 'map' },
    part('y-label', map.yLabel),
    ticks('y-ticks', upward, shape > 2 ? 4 : 6),
    canvas,
    bar,
    ticks('bar-ticks', range, shape > 2 ? 4 : 6),
    part('bar-label', map.valueLabel + note),
    ticks('x-ticks', xRange, shape < 0.8 ? 3 : 5),
    part('x-label', map.xLabel),
  );
  grid.style.setProperty('--widest', `${TALLEST * shape}px`);
  const caption = element('figcaption', {}, element('h2', {}, map.title), readout);
  return element('figure', {}, caption, grid);
}

function paint(map: Raster, levelAt: (column: number, row: number) => number): HTMLCanvasElement {
  const { width, height } = map;
  const ariaLabel = `${map.valueLabel} over ${map.xLabel} and ${map.yLabel}`;
  const canvas = element('canvas', { width, height, role: 'img', ariaLabel });
  canvas.style.gridArea = 'picture';
  const palette = Array.from({ length: TOP_LEVEL + 1 }, (_, level) => {
    const at = (level / TOP_LEVEL) * (STOPS.length - 1);
    const [low, high] = [STOPS[Math.floor(at)], STOPS[Math.ceil(at)]];
    return [...low.map((value, c) => between([value, high[c]], at % 1)), 255];
  });
  const picture = new ImageData(width, height);
  for (let k = 0; k < width * height; k++) {
    picture.data.set(palette[levelAt(k % width, Math.floor(k / width))] ?? [], 4 * k);
  }
  canvas.getContext('2d')?.putImageData(picture, 0, 0);
  return canvas;
}

function part(area: string, ...children: (Node | string)[]): HTMLElement {
  const node = element('div', { className: area }, ...children);
  node.style.gridArea = area;
  return node;
}

/** Round numbers along an edge, from the left or from the bottom. */
function ticks(area: string, [from, to]: Range, most: number): HTMLElement {
  const rough = Math.abs(to - from) / most;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(Math.min(from, to) / step);
  const count = Math.floor(Math.max(from, to) / step) - first + 1;
  const values = Array.from({ length: count }, (_, k) => (first + k) * step);
  const labels = tickLabels(values, step);
  const isLevel = area === 'x-ticks';
  const marks = values.map((value, k) => {
    const mark = element('span', {}, labels[k]);
    mark.style[isLevel ? 'left' : 'bottom'] = `${(100 * (value - from)) / (to - from)}%`;
    return mark;
  });
  const edge = part(area, ...marks);
  if (!isLevel) edge.style.width = `${2 + Math.max(4, ...labels.map(({ length }) => length))}ch`;
  return edge;
}

/** A value to about a thousandth of its range. */
function readingIn(range: Range, share: number): string {
  const value = between(range, share);
  const digits = 3 + Math.ceil(Math.log10(Math.abs(value / (range[1] - range[0]))));
  return reading(value, Math.min(Math.max(digits, 1), 15));
}
