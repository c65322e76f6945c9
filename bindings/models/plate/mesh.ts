// Bilinear elements over a wall's depth and one direction along it. Node i rows + j lies on line
// i along the wall, in row j from the front.
import { cubicStencil, findInterval } from '../../core/interpolate.js';
import { GAUSS_PAIR } from '../../solvers/gauss-rule.js';
import { buildGrid, type Grid, probeAt } from '../grid.js';
import { evenNodes, shareCells } from '../nodes.js';
import { productAt, type Table } from '../property.js';
import { areaAt, type Body, type Stratum } from '../wall.js';

export interface Mesh {
  /** The rows. */
  grid: Grid;
  /** The lines, which are evenly spaced. */
  x: Float64Array;
  rows: number;
  nodes: number;
}

interface MeshSize {
  cellsAlong: number;
  cellsThrough: number;
  /** How many times thicker the cells are at the back than at the front. */
  grading: number;
}

/** The mesh of a wall that is cut at the depth `end`. */
export function buildMesh(body: Body, width: number, end: number, size: MeshSize): Mesh {
  const growth = (size.grading - 1) / end;
  const stretch = (depth: number): number => (growth ? Math.log1p(growth * depth) : depth);
  const restore = (s: number): number => (growth ? Math.expm1(s) / growth : s);
  const ends = body.layers.map((layer) => Math.min(layer.end, end));
  const lengths = body.layers.map(({ start }, k) => stretch(ends[k]) - stretch(start));
  const depths = shareCells(size.cellsThrough, lengths).map((cells, k) => {
    const { start } = body.layers[k];
    const nodes = evenNodes(stretch(start), stretch(ends[k]), cells).map(restore);
    return nodes.fill(start, 0, 1).fill(ends[k], cells);
  });
  const grid = buildGrid(body, depths);
  const x = evenNodes(0, width, size.cellsAlong);
  return { grid, x, rows: grid.depth.length, nodes: grid.depth.length * x.length };
}

/** The length of edge that belongs to a line. */
export function edgeLength({ x }: Mesh, line: number): number {
  return line === 0 || line === x.length - 1 ? x[1] / 2 : x[1];
}

/** A weighted sum over nodes. */
export type Probe = { node: number; weight: number }[];

/** Cubic interpolation each way, since the nodal values are better than the elements between. */
export function probeOf({ grid, x, rows }: Mesh, position: number, depth: number): Probe {
  const [along, down] = [cubicStencil(x, position), probeAt(grid, depth)];
  return along.weights
    .flatMap((a, i) =>
      down.weights.map((b, j) => ({
        node: (along.first + i) * rows + down.first + j,
        weight: a * b,
      })),
    )
    .filter(({ weight }) => weight !== 0);
}

/** A property with its first two derivatives in temperature. */
class LocalProperty {
  value = 0;
  slope = 0;
  curvature = 0;
  private readonly factor: number;
  private readonly tables: Table[];

  constructor(factor: number, tables: Table[] = []) {
    this.factor = factor;
    this.tables = tables;
  }

  moveTo(temperature: number): void {
    this.value = this.factor;
    this.slope = this.curvature = 0;
    for (const { x, value } of this.tables) {
      const within = Math.min(Math.max(temperature, x[0]), x[x.length - 1]);
      const i = findInterval(x, within);
      const rise = (value[i + 1] - value[i]) / (x[i + 1] - x[i]);
      const level = value[i] + rise * (within - x[i]);
      const slope = within === temperature ? rise : 0;
      this.curvature = this.curvature * level + 2 * this.slope * slope;
      this.slope = this.slope * level + this.value * slope;
      this.value *= level;
    }
  }
}

/** A Gauss point, which is the same in all elements of a row. Corner 2 p + q is p along, q down. */
export interface GaussPoint {
  row: number;
  depth: number;
  /** The volume that it stands for. The properties have it as a factor. */
  volume: number;
  /** Undefined in a contact resistance. */
  layer?: Stratum;
  shape: Float64Array;
  alongSlope: Float64Array;
  downSlope: Float64Array;
  conductivity: LocalProperty;
  capacity: LocalProperty;
}

/** Two by two points for each row of elements. A contact conducts only across itself. */
export function gaussPoints({ grid, x, rows }: Mesh): GaussPoint[] {
  const points: GaussPoint[] = [];
  for (let row = 0; row < rows - 1; row++) {
    const { body, spans } = grid;
    const index = spans.findIndex(([first, last]) => row >= first && row < last);
    const layer: Stratum | undefined = body.layers[index];
    const height = grid.depth[row + 1] - grid.depth[row];
    for (const down of GAUSS_PAIR) {
      const depth = grid.depth[row] + down * height;
      const volume = (areaAt(body, depth) * height * x[1]) / 4;
      const local = (name: 'conductivity' | 'capacity', inContact: number): LocalProperty => {
        if (!layer) return new LocalProperty(inContact);
        const { byDepth, byTemperature } = layer[name];
        return new LocalProperty(volume * productAt(byDepth, depth), byTemperature);
      };
      const [perWidth, perHeight] = layer ? [1 / x[1], 1 / height] : [0, 1];
      for (const along of GAUSS_PAIR) {
        const corners = (p: number[], q: number[]): Float64Array =>
          Float64Array.of(p[0] * q[0], p[0] * q[1], p[1] * q[0], p[1] * q[1]);
        points.push({
          row,
          depth,
          volume,
          layer,
          shape: corners([1 - along, along], [1 - down, down]),
          alongSlope: corners([-perWidth, perWidth], [1 - down, down]),
          downSlope: corners([1 - along, along], [-perHeight, perHeight]),
          conductivity: local('conductivity', (grid.conductance[row] * x[1]) / 4),
          capacity: local('capacity', 0),
        });
      }
    }
  }
  return points;
}
