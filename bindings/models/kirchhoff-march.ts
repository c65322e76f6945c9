// The mollified space march of Bodaghi and Zakeri (2016), from the front face of any wall inward.
// Each step moves whole time histories by one cell, so neither the start nor the back is needed.
import { addScaled } from '../core/vectors.js';
import { centredDerivative } from '../regularize/centred-differences.js';
import { buildGrid, type Grid, integrate, probeAt } from './grid.js';
import { KirchhoffTransform } from './kirchhoff.js';
import { evenNodes, shareCells } from './nodes.js';
import { areaAt, type Body, diffusionTime } from './wall.js';

/** `midpoint` is of second order in space. `euler` is the published form, of first order. */
export const MARCH_FORMS = ['midpoint', 'euler'] as const;

/** The histories at one depth, on even samples. The flux is positive in the direction of depth. */
export interface Histories {
  temperature: Float64Array;
  flux: Float64Array;
}

export interface KirchhoffMarch {
  /** From `marchGrid`. */
  grid: Grid;
  /** The caller's time at the first sample, which sources are given, and the step. In s. */
  start: number;
  step: number;
  form: (typeof MARCH_FORMS)[number];
  /**
   * Mollifies a history: the front's potential at stage 0, its flux at stage 1, and at stage
   * 2 + j whatever cell j differentiates.
   */
  smooth(history: Float64Array, stage: number): Float64Array;
  /** The temperature of each node at the last time, if it is known. */
  final?: Float64Array;
}

/** The histories in a march. `flow` is per area of the front face. */
interface State {
  potential: Float64Array;
  flow: Float64Array;
  /** Of the potential. Only Euler's form carries it along. */
  rate?: Float64Array;
}

/** About this many cells of equal diffusion time, across a finite wall. */
export function marchGrid(body: Body, cells: number): Grid {
  const reach = (depth: number): number => Math.sqrt(diffusionTime(body, depth));
  const counts = shareCells(
    Math.max(cells, body.layers.length),
    body.layers.map(({ start, end }) => reach(end) - reach(start)),
  );
  return buildGrid(
    body,
    body.layers.map(({ start, end }, k) => evenNodes(start, end, counts[k])),
  );
}

/** The histories at each depth, from those of the front face. Memory goes with the depths alone. */
export function marchKirchhoff(
  march: KirchhoffMarch,
  front: Histories,
  depths: number[],
): Histories[] {
  const { grid, final } = march;
  const readout = new Readout(grid, depths, front.temperature.length);
  const advance = march.form === 'midpoint' ? midpointStep : eulerStep;
  let temperature = front.temperature;
  let flow = march.smooth(front.flux, 1);
  grid.body.layers.forEach((layer, index) => {
    const [first, last] = grid.spans[index];
    const transform = new KirchhoffTransform(layer, temperature[0]);
    const entering = transform.potential(temperature);
    const state: State = { potential: index === 0 ? march.smooth(entering, 0) : entering, flow };
    const known = final && transform.potential(final);
    for (let node = first; node <= last; node++) {
      if (node > first) state.flow = advance(march, transform, state, node - 1);
      if (node > first && known) state.potential[flow.length - 1] = known[node];
      readout.add(index, node, transform, state);
    }
    flow = state.flow;
    temperature = transform.temperature(state.potential);
    if (layer.contactResistance > 0) {
      addScaled(temperature, temperature, -1 / grid.conductance[last], flow);
    }
  });
  return readout.histories;
}

/** Moves the potential across a cell in place, and returns the flow on its far side. */
function midpointStep(
  march: KirchhoffMarch,
  transform: KirchhoffTransform,
  { potential, flow }: State,
  cell: number,
): Float64Array {
  const { depth, conductance } = march.grid;
  const half = 0.5 / conductance[cell];
  addScaled(potential, potential, -half, flow);
  const enthalpy = march.smooth(transform.enthalpy(potential), 2 + cell);
  const middle = (depth[cell] + depth[cell + 1]) / 2;
  const next = flowPast(march, cell, flow, centredDerivative(enthalpy, march.step), middle);
  addScaled(potential, potential, -half, next);
  return next;
}

/** As `midpointStep`, with the old values on every right-hand side. */
function eulerStep(
  march: KirchhoffMarch,
  transform: KirchhoffTransform,
  state: State,
  cell: number,
): Float64Array {
  const { potential, flow } = state;
  const { depth, conductance } = march.grid;
  const resistance = 1 / conductance[cell];
  const rate = (state.rate ??= centredDerivative(potential, march.step));
  const next = flowPast(march, cell, flow, transform.enthalpyRate(potential, rate), depth[cell]);
  addScaled(potential, potential, -resistance, flow);
  addScaled(rate, rate, -resistance, centredDerivative(march.smooth(flow, 2 + cell), march.step));
  return next;
}

/** What enters a cell, less what it stores, plus what its source releases at `sourceDepth`. */
function flowPast(
  { grid, start, step }: KirchhoffMarch,
  cell: number,
  flow: Float64Array,
  enthalpyRate: Float64Array,
  sourceDepth: number,
): Float64Array {
  const { body, depth, spans } = grid;
  const capacity = grid.frontCapacity[cell] + grid.backCapacity[cell];
  const next = addScaled(new Float64Array(flow.length), flow, -capacity, enthalpyRate);
  const { source } = body.layers[spans.findIndex(([, last]) => cell < last)];
  if (source === 0) return next;
  const volume = integrate(body, () => 1, depth[cell], depth[cell + 1]);
  for (let i = 0; i < next.length; i++) {
    next[i] +=
      volume * (typeof source === 'number' ? source : source(sourceDepth, start + i * step));
  }
  return next;
}

/** Interpolates the histories at some depths from the nodes, as the march passes them. */
class Readout {
  readonly histories: Histories[];
  private readonly grid: Grid;
  /** For each node, the depths that it counts toward. */
  private readonly uses: { index: number; layer: number; weight: number }[][];

  constructor(grid: Grid, depths: number[], count: number) {
    this.grid = grid;
    this.uses = Array.from(grid.depth, () => []);
    this.histories = depths.map((depth, index) => {
      const layer = grid.body.layers.findIndex(({ end }) => depth <= end);
      const { first, weights } = probeAt(grid, depth);
      weights.forEach((weight, k) => {
        if (weight !== 0) this.uses[first + k].push({ index, layer, weight });
      });
      return { temperature: new Float64Array(count), flux: new Float64Array(count) };
    });
  }

  add(layer: number, node: number, transform: KirchhoffTransform, state: State): void {
    const uses = this.uses[node].filter((use) => use.layer === layer);
    if (uses.length === 0) return;
    const here = transform.temperature(state.potential);
    const area = areaAt(this.grid.body, this.grid.depth[node]);
    for (const { index, weight } of uses) {
      const { temperature, flux } = this.histories[index];
      addScaled(temperature, temperature, weight, here);
      addScaled(flux, flux, weight / area, state.flow);
    }
  }
}
