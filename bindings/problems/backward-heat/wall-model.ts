// The grid, the guess and the modes in which a wall's earlier profile is sought.
import { interpolate } from '../../core/interpolate.js';
import { evenSamples } from '../../core/sampling.js';
import { extent } from '../../core/statistics.js';
import { type Face, radiates, STEFAN_BOLTZMANN } from '../../models/boundary.js';
import { backArea, buildGrid, type Chain, chainOf, type Grid, probeAt } from '../../models/grid.js';
import { nodalProfile } from '../../models/initial-profile.js';
import { evenNodes, gradedNodes, gridEnd, shareCells } from '../../models/nodes.js';
import { productAt, type Table } from '../../models/property.js';
import { countSlower, slowestModes } from '../../models/slowest-modes.js';
import { asSlabPair, type SlabPair, slabMode } from '../../models/two-slabs.js';
import { dependsOnTemperature, diffusivityRange } from '../../models/wall.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import type { Problem } from './problem.js';

/** A mode with rate times elapsed above this is lost to rounding. */
const LOST_EXPONENT = 28;

/** A few lost modes show how large the model's error is. */
const SPARE_MODES = 4;
const MOST_MODES = 200;

/** Where each mode costs a forward run in every iteration. */
const MOST_SIMULATED_MODES = 40;
const CELLS_PER_MODE = 16;
const FEWEST_CELLS = 320;

export interface WallModel {
  grid: Grid;
  /** The readings at the nodes. */
  later: Float64Array;
  /** The guess at the nodes. */
  guess: Float64Array;
  /** Whether the modes decay independently, at fixed rates. */
  isModal: boolean;
  /** Set if the modes are the exact ones of these slabs. */
  slabs?: SlabPair;
  rates: Float64Array;
  /** The modes at the readings' depths. */
  shapes: DenseMatrix;
  /** The modes at the nodes. Exact modes have none. */
  nodalShapes?: DenseMatrix;
}

export function buildModel(problem: Problem): WallModel {
  const { body, front, back, depths, readings, scheme, cells, method } = problem;
  const coefficients = [front, back].map((face) => coefficientSamples(face, readings.elapsed));
  const isFixed = coefficients.every((samples) => samples.every((h) => h === samples[0]));
  const isModal = isFixed && !dependsOnTemperature(body) && !radiates(front) && !radiates(back);
  const most = isModal ? MOST_MODES : MOST_SIMULATED_MODES;
  const grid = chooseGrid(problem, most);
  const profile = profileOf(problem);
  const later = grid.depth.map((depth) => interpolate(profile.x, profile.value, depth));
  const leaks = [
    leakOf(front, coefficients[0], later[0]),
    leakOf(back, coefficients[1], later[later.length - 1]) * backArea(grid),
  ];
  const chain = { ...chainOf(frozenAt(grid, later)), frontLeak: leaks[0], backLeak: leaks[1] };
  const guess = problem.guess ? nodalProfile(grid, problem.guess) : steadyGuess(problem, chain);

  const free = withoutHeldNodes(chain);
  const alive = countSlower(free, LOST_EXPONENT / readings.elapsed) + SPARE_MODES;
  const asked = method.name === 'cutoff' ? (method.value ?? 0) : 0;
  const wanted = scheme?.dampedStart === false ? Infinity : Math.min(Math.max(alive, asked), most);
  const count = Math.min(wanted, free.mass.length);
  const isPlain = isModal && !cells && !scheme && leaks[0] + leaks[1] === 0;
  const slabs = isPlain ? asSlabPair(body) : undefined;
  const modes = slabs ? exactModes(slabs, count, depths) : gridModes(grid, free, count, problem);
  return { grid, later, guess, isModal, slabs, ...modes };
}

type Modes = Pick<WallModel, 'rates' | 'shapes' | 'nodalShapes'>;

export function exactModes(slabs: SlabPair, count: number, depths: Float64Array): Modes {
  const shapes = createDense(depths.length, count);
  const rates = new Float64Array(count).map((_, j) => {
    const { rate, at } = slabMode(slabs, j);
    columnOf(shapes, j).set(depths.map(at));
    return rate;
  });
  return { rates, shapes };
}

function gridModes(grid: Grid, free: Chain, count: number, { front, depths }: Problem): Modes {
  const found = slowestModes(free, count);
  const nodalShapes = createDense(grid.depth.length, count);
  const shapes = createDense(depths.length, count);
  const read = readerAt(grid, depths);
  for (let j = 0; j < count; j++) {
    columnOf(nodalShapes, j).set(columnOf(found.shapes, j), front.held ? 1 : 0);
    columnOf(shapes, j).set(read(columnOf(nodalShapes, j)));
  }
  return { rates: found.rates, shapes, nodalShapes };
}

/** Takes a profile from the nodes to the depths. */
export function readerAt(grid: Grid, depths: Float64Array): (nodal: Float64Array) => Float64Array {
  const probes = Array.from(depths, (depth) => probeAt(grid, depth));
  return (nodal) =>
    depths.map((_, i) => {
      const { first, weights } = probes[i];
      let value = nodal[first];
      for (let k = 1; k < weights.length; k++)
        value += weights[k] * (nodal[first + k] - nodal[first]);
      return value;
    });
}

function profileOf({ depths, readings }: Problem): Table {
  const order = [...readings.present].sort((i, j) => depths[i] - depths[j]);
  return {
    x: Float64Array.from(order, (i) => depths[i]),
    value: Float64Array.from(order, (i) => readings.values[i]),
  };
}

/** Graded at the faces, and elsewhere even in diffusion time, as the modes' wavelengths are. */
function chooseGrid({ body, depths, readings, cells }: Problem, mostModes: number): Grid {
  const { layers } = body;
  const { elapsed } = readings;
  const resolution = {
    shortest: elapsed / 64,
    longest: elapsed,
    deepest: extent(depths)[1],
    fineness: 1,
  };
  const lengths = layers.map((layer) => gridEnd(layer, resolution) - layer.start);
  if (cells) {
    const counts = shareCells(cells, lengths);
    const nodes = layers.map((layer, i) =>
      evenNodes(layer.start, gridEnd(layer, resolution), counts[i]),
    );
    return buildGrid(body, nodes);
  }
  const crossings = layers.map((layer, i) => lengths[i] / Math.sqrt(diffusivityRange(layer)[0]));
  const crossing = crossings.reduce((sum, part) => sum + part);
  const modes = Math.min((crossing / Math.PI) * Math.sqrt(LOST_EXPONENT / elapsed), mostModes);
  const total = Math.max(CELLS_PER_MODE * modes, FEWEST_CELLS);
  const features = layers.flatMap(({ start }, i) => {
    const share = (total * crossings[i]) / crossing;
    const runs = Math.ceil(share / CELLS_PER_MODE);
    const size = lengths[i] / share;
    return Array.from(evenSamples(start, lengths[i] / runs, runs), (depth) => ({ depth, size }));
  });
  // No feature may be finer than the shortest time allows.
  const shortest = Math.min(resolution.shortest, ((20 * crossing) / total) ** 2);
  return buildGrid(body, gradedNodes(body, { ...resolution, shortest, features }));
}

function coefficientSamples(face: Face, elapsed: number): Float64Array {
  if (face.held) return Float64Array.of(Infinity);
  return evenSamples(0, elapsed / 256, 257).map((t) => face.coefficient.at(t));
}

/** The mean conductance from a face to its surroundings. It is infinite at a held face. */
function leakOf(face: Face, coefficients: Float64Array, temperature: number): number {
  const radiative = radiates(face) && !face.held ? face.emissivity * temperature ** 3 : 0;
  const mean = coefficients.reduce((sum, h) => sum + h) / coefficients.length;
  return mean + 4 * STEFAN_BOLTZMANN * radiative;
}

/** The grid with its tables against temperature read at a profile. */
function frozenAt(grid: Grid, profile: Float64Array): Grid {
  const conductance = grid.conductance.slice();
  const [frontCapacity, backCapacity] = [grid.frontCapacity.slice(), grid.backCapacity.slice()];
  grid.body.layers.forEach(({ conductivity, capacity }, index) => {
    for (let j = grid.spans[index][0]; j < grid.spans[index][1]; j++) {
      conductance[j] *= productAt(conductivity.byTemperature, profile[j]);
      frontCapacity[j] *= productAt(capacity.byTemperature, profile[j]);
      backCapacity[j] *= productAt(capacity.byTemperature, profile[j + 1]);
    }
  });
  return { ...grid, conductance, frontCapacity, backCapacity };
}

function withoutHeldNodes({ mass, conductance, frontLeak, backLeak }: Chain): Chain {
  const [first, dropped] = [frontLeak, backLeak].map((leak) => Number(leak === Infinity));
  return {
    mass: mass.subarray(first, mass.length - dropped),
    conductance: conductance.subarray(first, conductance.length - dropped),
    frontLeak: first ? conductance[0] : frontLeak,
    backLeak: dropped ? conductance[conductance.length - 1] : backLeak,
  };
}

/** Steady conduction between the surroundings at the start, or else the mean reading. */
function steadyGuess({ front, back, readings }: Problem, chain: Chain): Float64Array {
  const { mass, conductance, frontLeak, backLeak } = chain;
  const [near, far] = [front, back].map((face) => (face.held ?? face.ambient).at(0));
  if (!(frontLeak > 0 && backLeak > 0)) {
    return mass.map(() => (frontLeak > 0 ? near : backLeak > 0 ? far : readings.mean));
  }
  let resistance = 1 / frontLeak;
  const reached = mass.map((_, i) => (resistance += i > 0 ? 1 / conductance[i - 1] : 0));
  const total = resistance + 1 / backLeak;
  return reached.map((part) => near + ((far - near) * part) / total);
}
