import {
  checkBoolean,
  checkChoice,
  checkNumber,
  checkOptionalNumber,
  checkSamples,
  isSamples,
} from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { checkMarchSize, checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import { radiates } from '../../models/boundary.js';
import { buildGrid, chainOf, CONDUCTIVITY_MEANS, type Grid, systemOf } from '../../models/grid.js';
import { evenNodes, gradedNodes, gridEnd, MAX_CELLS, shareCells } from '../../models/nodes.js';
import { resolutionOf, type Simulation } from '../../models/simulate.js';
import { endsOf } from '../../models/stepper.js';
import type { FixedScheme } from '../../models/time-marching.js';
import { dependsOnTemperature } from '../../models/wall.js';
import type { SimulateHeatOptions } from './types.js';

/** The grid that the options ask for. */
export function chooseGrid(
  { cells, conductivityMean }: SimulateHeatOptions,
  simulation: Simulation,
): Grid {
  const { body } = simulation;
  const mean = checkChoice('conductivityMean', conductivityMean, CONDUCTIVITY_MEANS);
  const resolution = resolutionOf(simulation);
  if (cells === undefined) return buildGrid(body, gradedNodes(body, resolution), mean);

  const ends = body.layers.map((layer) => gridEnd(layer, resolution));
  const counts = checkCells(
    cells,
    body.layers.map((layer, i) => ends[i] - layer.start),
  );
  const nodes = body.layers.map((layer, i) => evenNodes(layer.start, ends[i], counts[i]));
  return buildGrid(body, nodes, mean);
}

function checkCells(cells: unknown, lengths: number[]): number[] {
  const alignedWith: [string, number] = ['wall.layers', lengths.length];
  const counts = isSamples(cells)
    ? [...checkSamples('cells', cells, { integer: true, min: 1, alignedWith })]
    : shareCells(checkNumber('cells', cells, { integer: true, min: lengths.length }), lengths);
  checkSize(
    'cells',
    counts.reduce((sum, count) => sum + count),
    'use fewer',
    MAX_CELLS,
  );
  return counts;
}

/** The fixed steps that the options ask for, if any. */
export function chooseScheme(
  options: SimulateHeatOptions,
  simulation: Simulation,
  grid: Grid,
): FixedScheme | undefined {
  const substeps = checkOptionalNumber('substeps', options.substeps, { integer: true, min: 1 });
  const theta = checkOptionalNumber('theta', options.theta, { min: 0, max: 1 });
  const dampedStart = checkBoolean('dampedStart', options.dampedStart, theta === undefined);
  if (substeps === undefined && theta === undefined) return undefined;
  const scheme = { substeps: substeps ?? 1, theta: theta ?? 0.5, dampedStart };
  const steps = scheme.substeps * simulation.clock.steps.length;
  checkMarchSize(grid.depth.length, steps, 'lower substeps or cells');
  if (scheme.theta < 0.5) checkStability(scheme, simulation, grid);
  return scheme;
}

/** Refuses steps past the limit that Gershgorin's bound on the fastest rate gives. */
function checkStability(
  { substeps, theta }: FixedScheme,
  simulation: Simulation,
  grid: Grid,
): void {
  const { body, clock, front, back } = simulation;
  if (radiates(front) || radiates(back)) {
    throw invalid('theta below 0.5 has no safe step under radiation. Use a theta of at least 0.5.');
  }
  const { mass, stiffness } = systemOf(chainOf(grid));
  const bounds = stiffness.diagonal.map((coupling) => 2 * coupling);
  for (const { face, node, area } of endsOf({ grid, clock, front, back, reference: 0 })) {
    if (face.held) bounds[node] = 0;
    else bounds[node] += area * extent(clock.elapsed.map(face.coefficient.at))[1];
  }
  const speedUp = dependsOnTemperature(body) ? tableSpeedUp(grid) : () => 1;
  const fastest = extent(bounds.map((bound, node) => (speedUp(node) * bound) / mass[node]))[1];
  const limit = 2 / ((1 - 2 * theta) * fastest);
  const needed = Math.ceil(extent(clock.steps)[1] / limit - 1e-9);
  if (substeps >= needed) return;
  throw invalid(
    `theta = ${theta} is unstable for steps above ${brief(limit)} s on this grid. ` +
      `Raise substeps to ${needed}, lower cells, or use a theta of at least 0.5.`,
  );
}

/** The most by which tables against temperature can multiply a node's rate. */
function tableSpeedUp({ body, spans }: Grid): (node: number) => number {
  const ranges = body.layers.map(({ conductivity, capacity }) => [
    conductivity.byTemperature.reduce((product, { value }) => product * extent(value)[1], 1),
    capacity.byTemperature.reduce((product, { value }) => product * extent(value)[0], 1),
  ]);
  return (node) => {
    const touching = ranges.filter((_, i) => node >= spans[i][0] && node <= spans[i][1]);
    return Math.max(...touching.map(([conductivity, capacity]) => conductivity / capacity));
  };
}
