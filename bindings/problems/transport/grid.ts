import { checkChoice, checkIncreasing, checkSamples } from '../../core/check.js';
import { checkSize } from '../../core/limits.js';
import { differences } from '../../core/sampling.js';
import type { Condition } from './conditions.js';
import { type Axis, blankFace, type Domain, type Face, type OuterFace } from './domain.js';

export const MAX_NODES = 20_000_000;

/** Reads the points of one direction. `grid` says whether they are nodes or borders. */
export function checkAxis(
  name: string,
  value: unknown,
  grid: unknown,
  ends: [Condition, Condition],
): Axis {
  const isCellCentred = checkChoice('grid', grid, ['vertex', 'cell']) === 'cell';
  const points = checkSamples(name, value, { minLength: 2, maxLength: MAX_NODES });
  checkIncreasing(name, points);
  const middles = points.subarray(1).map((point, i) => (points[i] + point) / 2);
  if (isCellCentred) return { nodes: middles, borders: points, isCellCentred, ends };
  const borders = new Float64Array(points.length + 1).fill(points[points.length - 1]);
  borders[0] = points[0];
  borders.set(middles, 1);
  return { nodes: points, borders, isCellCentred, ends };
}

/** A line or a rectangle. A line is a single row of unit height. */
export function gridDomain(axes: Axis[]): Domain {
  const [
    columns,
    rows = { ...axes[0], nodes: Float64Array.of(0), borders: Float64Array.of(0, 1) },
  ] = axes;
  const width = columns.nodes.length;
  const height = rows.nodes.length;
  checkSize('The number of nodes', width * height, 'use a coarser grid', MAX_NODES);
  const [x, y, volumes] = [0, 1, 2].map(() => new Float64Array(width * height));
  const widths = differences(columns.borders);
  differences(rows.borders).forEach((rowHeight, j) => {
    x.set(columns.nodes, j * width);
    y.fill(rows.nodes[j], j * width, (j + 1) * width);
    for (let i = 0; i < width; i++) volumes[j * width + i] = widths[i] * rowHeight;
  });
  const directions = [
    { along: columns, across: rows, stride: 1, lineStride: width, isX: true },
    { along: rows, across: columns, stride: width, lineStride: 1, isX: false },
  ].slice(0, axes.length);

  const forEachFace: Domain['forEachFace'] = (visit) => {
    const face = blankFace();
    for (const direction of directions) visitFaces(direction, face, visit);
  };
  return {
    x,
    y,
    volumes,
    axes,
    elements: axes.length === 1 && !columns.isCellCentred ? width - 1 : undefined,
    outerFaces: directions.flatMap((direction) => [0, 1].flatMap((end) => sideOf(direction, end))),
    forEachFace,
    listEdges() {
      const count = (width - 1) * height + width * (height - 1);
      const edges = { from: new Int32Array(count), to: new Int32Array(count) };
      forEachFace(({ edge, from, to }) => {
        edges.from[edge] = from;
        edges.to[edge] = to;
      });
      return edges;
    },
  };
}

/** The lines of a grid that run along one axis. */
interface Direction {
  along: Axis;
  across: Axis;
  stride: number;
  lineStride: number;
  isX: boolean;
}

function visitFaces(direction: Direction, face: Face, visit: (face: Face) => void): void {
  const { along, across, stride, lineStride, isX } = direction;
  const { nodes, borders } = along;
  for (let line = 0; line < across.nodes.length; line++) {
    const area = across.borders[line + 1] - across.borders[line];
    for (let i = 0; i + 1 < nodes.length; i++, face.edge++) {
      const distance = nodes[i + 1] - nodes[i];
      face.from = line * lineStride + i * stride;
      face.to = face.from + stride;
      face.element = i;
      face.x = isX ? borders[i + 1] : across.nodes[line];
      face.y = isX ? across.nodes[line] : borders[i + 1];
      face.weightX = isX ? area / distance : 0;
      face.weightY = isX ? 0 : area / distance;
      if (along.isCellCentred) face.share = (borders[i + 1] - nodes[i]) / distance;
      visit(face);
    }
  }
}

function sideOf({ along, across, stride, lineStride, isX }: Direction, end: number): OuterFace[] {
  const i = end * (along.nodes.length - 1);
  const border = along.borders[i + end];
  const normal = 2 * end - 1;
  return Array.from(across.nodes, (position, line) => ({
    from: line * lineStride + i * stride,
    to: line * lineStride + i * stride,
    x: isX ? border : position,
    y: isX ? position : border,
    element: i - end,
    share: 1,
    area: across.borders[line + 1] - across.borders[line],
    normalX: isX ? normal : 0,
    normalY: isX ? 0 : normal,
    gap: Math.abs(border - along.nodes[i]),
    condition: along.ends[end],
  }));
}
