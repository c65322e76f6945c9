// The wall as a space march sees it: the cells from the sensor to the surface, and the part
// behind the sensor, whose well-posed response gives the heat flow at the sensor.
import type { Complex } from '../../../core/complex.js';
import { buildGrid } from '../../../models/grid.js';
import type { KirchhoffMarch } from '../../../models/kirchhoff-march.js';
import { reduceToModes } from '../../../models/modes.js';
import { evenNodes, gradedNodes, shareCells } from '../../../models/nodes.js';
import { admittance, type Segment, segmentsOf } from '../../../models/transmission-line.js';
import { diffusionTime } from '../../../models/wall.js';
import { modalResponse } from '../../../wasm/modal.js';
import type { LinearModel } from '../linear-model.js';

export interface MarchPath {
  /** From the sensor's node to the surface's. */
  capacity: Float64Array;
  /** From each of those nodes to the next; 0 at the surface. */
  resistance: Float64Array;
  /** The flow from the sensor's node into the wall behind it, given its rise on even samples. */
  flowBehind(rise: Float64Array, step: number): Float64Array;
}

/** The path from a depth, in about this many cells. */
export function marchPath(
  model: LinearModel,
  depth: number,
  cells: number,
  form: KirchhoffMarch['form'] = 'midpoint',
): MarchPath {
  const grid = buildGrid(model.problem.body, pathNodes(model, depth, cells));
  const chain = model.closedChain(grid);
  const sensor = grid.depth.indexOf(depth);
  const capacity = chain.mass.slice(0, sensor + 1);
  if (form === 'euler') {
    // The first-order march stores all of a cell's heat at the node where it enters the cell.
    for (let cell = 0; cell < sensor; cell++) {
      capacity[cell] -= grid.frontCapacity[cell];
      capacity[cell + 1] += grid.frontCapacity[cell];
    }
  }
  capacity.reverse();
  const resistance = capacity.map((_, j) =>
    j < sensor ? 1 / chain.conductance[sensor - 1 - j] : 0,
  );
  if (sensor === chain.mass.length - 1) {
    return {
      capacity,
      resistance,
      flowBehind: (rise) => rise.map((value) => chain.backLeak * value),
    };
  }

  const link = chain.conductance[sensor];
  const behind = {
    mass: chain.mass.subarray(sensor + 1),
    conductance: chain.conductance.subarray(sensor + 1),
    frontLeak: link,
    backLeak: chain.backLeak,
  };
  const { shortest, longest } = model.resolution;
  const modes = reduceToModes(behind, [{ first: 0, weights: [1] }], shortest / 10, longest);
  const flowBehind = (rise: Float64Array, step: number): Float64Array => {
    const steps = new Float64Array(rise.length).fill(step, 1);
    const [neighbour] = modalResponse(
      modes,
      steps,
      rise.map((value) => link * value),
    );
    return neighbour.map((value, i) => link * (rise[i] - value));
  };
  return { capacity, resistance, flowBehind };
}

/** The same path for the methods that work on a spectrum. */
interface WavePath {
  /** From the sensor to the surface. */
  line: Segment[];
  /** The flow into the wall behind the sensor, per unit of a temperature that goes as exp(s t). */
  behind(s: Complex): Complex;
}

/** Only curved and graded layers need them: the cells of a uniform one merge again. */
const WAVE_CELLS = 32;

export function wavePath(model: LinearModel, depth: number): WavePath {
  const grid = buildGrid(model.problem.body, pathNodes(model, depth, WAVE_CELLS));
  const sensor = grid.depth.indexOf(depth);
  const fromBack = segmentsOf(grid, sensor, grid.depth.length - 1);
  const backLeak = model.problem.back.held ? Infinity : model.closedChain(grid).backLeak;
  return { line: segmentsOf(grid, 0, sensor), behind: (s) => admittance(fromBack, s, backLeak) };
}

/** Cells of equal diffusion time in front of the depth, and graded ones behind it. */
function pathNodes(
  { problem, resolution }: LinearModel,
  depth: number,
  cells: number,
): Float64Array[] {
  const { body } = problem;
  const graded = gradedNodes(body, { ...resolution, fineness: 1, features: [{ depth, size: 0 }] });
  const crossed = body.layers.filter((layer) => layer.start < depth);
  if (crossed.length === 0) return graded;
  const reach = (x: number): number => Math.sqrt(diffusionTime(body, Math.min(x, depth)));
  const counts = shareCells(
    cells,
    crossed.map((layer) => reach(layer.end) - reach(layer.start)),
  );
  return graded.map((nodes, i) => {
    if (i >= crossed.length) return nodes;
    const front = evenNodes(crossed[i].start, Math.min(crossed[i].end, depth), counts[i]);
    return Float64Array.from([...front, ...nodes.filter((x) => x > depth)]);
  });
}
