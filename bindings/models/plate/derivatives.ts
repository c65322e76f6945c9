// How a plate's readings change with its front: by direct differentiation, by the adjoint, and to
// second order from both (Dorai and Tortorelli, 1997).
import { WellposedError } from '../../core/error.js';
import type { Stencil } from '../../core/interpolate.js';
import {
  type Block,
  type GridSystem,
  type NinePoint,
  offsetsOf,
  transposeNinePoint,
} from '../../wasm/grid-system.js';
import { createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply } from '../../wasm/multiply.js';
import type { Probe } from './mesh.js';
import type { History, Plate } from './plate.js';

/** Something measured: a sum over the temperatures or over the reactions. */
export interface Channel {
  reads: keyof History;
  probe: Probe;
}

/** The front's values are linear in parameters, numbered along the wall first. */
export interface FrontBasis {
  /** For each line, its weight on each function along the wall. */
  lines: Float64Array[];
  /** For each level, its weights on the functions of time, which begin in order. */
  levels: Stencil[];
  size: number;
}

/** The derivatives at one level, a vector for each parameter. */
interface Sensitivity {
  system: GridSystem;
  /** Of the temperatures, and of the part of their rates that earlier levels give. */
  now: Block;
  past: Block;
  /** Two blocks to work in. */
  spare: Block[];
  tangent: NinePoint;
  mass: NinePoint;
}

function factorOrThrow(system: GridSystem, matrix: NinePoint): void {
  if (system.factor(matrix)) return;
  const message = 'The properties change too fast for the mesh. Raise substeps and cellsThrough.';
  throw new WellposedError('no-solution', message);
}

function sweep(
  plate: Plate,
  { temperatures }: History,
  basis: FrontBasis,
  visit: (level: number, sensitivity: Sensitivity) => void,
): void {
  const { mesh, levels, front } = plate.setup;
  const along = basis.lines[0].length;
  plate.withSystem((system) => {
    const [past, ...spare] = [0, 1, 2].map(() => system.block(basis.size));
    let [now, earlier] = [system.block(basis.size), system.block(basis.size)];
    const { stride } = now;
    // A parameter has no effect until its function of time begins.
    let active = 0;
    for (let n = 1; n < levels.length; n++) {
      const { tangent, mass } = plate.matricesAt(temperatures, n);
      const { first, weights } = basis.levels[n];
      active = Math.max(active, (first + weights.length) * along);
      system.combine(past, levels[n].rates[1], now, levels[n].rates[2], earlier);
      [now, earlier] = [earlier, now];
      const rhs = system.view(now).fill(0);
      system.subtract(now, mass, past, active);
      plate.isFixed.forEach((isFixed, node) => {
        if (isFixed) rhs.fill(0, node * stride, (node + 1) * stride);
      });
      basis.lines.forEach((shares, line) => {
        if (front === 'flux' && plate.isFixed[line * mesh.rows]) return;
        const start = line * mesh.rows * stride + first * along;
        weights.forEach((weight, k) => {
          for (let j = 0; j < along; j++) rhs[start + k * along + j] += weight * shares[j];
        });
      });
      factorOrThrow(system, tangent);
      system.solve(now, active);
      visit(n, { system, now, past, spare, tangent, mass });
    }
  });
}

/** Passes on the derivatives of the channels at each level that is wanted, channel by channel. */
export function differentiateChannels(
  plate: Plate,
  history: History,
  basis: FrontBasis,
  channels: Channel[],
  targetAt: (level: number) => Float64Array | undefined,
): void {
  const { size } = basis;
  const offsets = offsetsOf(plate.setup.mesh.rows);
  sweep(plate, history, basis, (level, { system, now, past, tangent, mass }) => {
    const target = targetAt(level);
    if (!target) return;
    const [present, earlier] = [system.view(now), system.view(past)];
    channels.forEach(({ reads, probe }, k) => {
      const add = (block: Float64Array, node: number, weight: number): void => {
        if (weight === 0) return;
        const start = node * now.stride;
        for (let j = 0; j < size; j++) target[k * size + j] += weight * block[start + j];
      };
      for (const { node, weight } of probe) {
        if (reads === 'temperatures') add(present, node, weight);
        else {
          offsets.forEach((offset, slot) => {
            add(present, node + offset, weight * tangent[9 * node + slot]);
            add(earlier, node + offset, weight * mass[9 * node + slot]);
          });
        }
      }
    });
  });
}

/** The gradient of a function of the channels, and the multiplier of each level's balance. */
export interface Adjoint {
  gradient: Float64Array;
  multipliers: Float64Array[];
}

/** One solve a level, backward. `slopesAt` gives the function's derivative in each channel. */
export function solveAdjoint(
  plate: Plate,
  { temperatures }: History,
  basis: FrontBasis,
  channels: Channel[],
  slopesAt: (level: number) => Float64Array | undefined,
): Adjoint {
  const { mesh, levels, front } = plate.setup;
  const gradient = new Float64Array(basis.size);
  const multipliers: Float64Array[] = [];
  const zeros = (): Float64Array => new Float64Array(mesh.nodes);
  plate.withSystem((system) => {
    // What later levels add to the derivative in this level's temperatures, and in the last's.
    let [forcing, nextForcing] = [zeros(), zeros()];
    for (let n = levels.length - 1; n > 0; n--) {
      const { tangent, mass } = plate.matricesAt(temperatures, n);
      const slopes = { temperatures: forcing, reactions: zeros() };
      slopesAt(n)?.forEach((slope, k) => {
        const { reads, probe } = channels[k];
        for (const { node, weight } of probe) slopes[reads][node] += slope * weight;
      });
      const transposed = plate.isLinear ? tangent : transposeNinePoint(tangent, mesh.rows);
      factorOrThrow(system, transposed);
      const multiplier = system.solveVector(
        forcing.map((value, i) => (plate.isFixed[i] ? slopes.reactions[i] : -value)),
      );
      const onFront =
        front === 'flux'
          ? multiplier.map((value) => -value)
          : system.times(transposed, multiplier).map((value, i) => value + forcing[i]);
      const { first, weights } = basis.levels[n];
      basis.lines.forEach((shares, line) => {
        weights.forEach((weight, k) => {
          const [start, factor] = [(first + k) * shares.length, weight * onFront[line * mesh.rows]];
          for (let j = 0; j < shares.length; j++) gradient[start + j] += factor * shares[j];
        });
      });
      const stored = system.times(mass, multiplier);
      const [, last, before] = levels[n].rates;
      forcing = nextForcing.map((value, i) => value + last * stored[i]);
      nextForcing = stored.map((value) => before * value);
      multipliers[n] = multiplier;
    }
  });
  return { gradient, multipliers };
}

/** The part of the Hessian that comes from the curvature of the balance. */
export function curvatureTerm(
  plate: Plate,
  history: History,
  basis: FrontBasis,
  { multipliers }: Adjoint,
): DenseMatrix {
  const { mesh, levels } = plate.setup;
  const { size } = basis;
  const term = createDense(size, size);
  if (plate.isLinear) return term;
  sweep(plate, history, basis, (n, { system, now, past, spare: [rate, negated] }) => {
    const { byValue, byRate } = plate.curvatureAt(history.temperatures, n, multipliers[n]);
    system.combine(rate, levels[n].rates[0], now, 1, past);
    system.view(negated).fill(0);
    system.subtract(negated, byValue, now);
    system.subtract(negated, byRate, rate);
    const { stride } = now;
    const [left, right] = [now, negated].map((block) => ({
      rows: stride,
      columns: mesh.nodes,
      data: system.view(block).slice(),
    }));
    const { data } = multiply(left, right, { transposeB: true });
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) {
        term.data[j * size + i] -= data[j * stride + i] + data[i * stride + j];
      }
    }
  });
  return term;
}
