// The readings as a function of the patch's vertices, with its derivatives. Readings are listed
// time by time, and each is divided by its log's share of the first log's noise.
import { cubicStencil, type Stencil } from '../../core/interpolate.js';
import { dot } from '../../core/vectors.js';
import { backArea } from '../../models/grid.js';
import {
  type Adjoint,
  type Channel,
  curvatureTerm,
  type FrontBasis,
  solveAdjoint,
} from '../../models/plate/derivatives.js';
import { channelJacobian } from '../../models/plate/jacobian.js';
import { buildLevels } from '../../models/plate/levels.js';
import { buildMesh, edgeLength, type Mesh, probeOf } from '../../models/plate/mesh.js';
import { type History, Plate } from '../../models/plate/plate.js';
import type { Table } from '../../models/property.js';
import { sectionOf, splinesAt } from '../../regularize/spline-patch.js';
import { gaussRule } from '../../solvers/gauss-rule.js';
import { createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply } from '../../wasm/multiply.js';
import { applyLags, applyLagsTransposed } from './lags.js';
import type { Log, Problem } from './problem.js';
import { meshEnd, type Settings } from './settings.js';
import { weightsOf } from './weights.js';

/** The model at some vertices. */
export interface Trial {
  vertices: Float64Array;
  history: History;
  predicted: Float64Array;
  /** Weighted, and 0 for a reading that is missing. */
  residuals: Float64Array;
  /** Half the sum of their squares. */
  misfit: number;
}

/** Readings in one matrix product, whose factors then stay in the cache. */
const CHUNK = 512;

export class PatchModel {
  readonly problem: Problem;
  readonly logs: Log[];
  readonly plate: Plate;
  readonly basis: FrontBasis;
  /** The level of each sample. */
  readonly sampled: number[];
  readonly weights: Float64Array;
  private readonly channels: Channel[];

  constructor(problem: Problem, settings: Settings, initial: Table) {
    const { body, width, clock, sensors, gauges, back, sides } = problem;
    const mesh = buildMesh(body, width, meshEnd(problem), settings);
    const { levels, sampled } = buildLevels(clock, settings.substeps, settings.timeOrder);
    const { unknown: front, verticesAlong, verticesInTime } = settings;
    this.problem = problem;
    this.logs = [...sensors, ...gauges];
    this.plate = new Plate({ mesh, levels, origin: clock.origin, initial, front, back, sides });
    this.sampled = sampled;
    this.weights = weightsOf(problem);
    this.basis = {
      lines: front === 'flux' ? loadsOf(mesh, verticesAlong) : valuesOf(mesh, verticesAlong),
      levels: levels.map(({ time }) => splinesAt(verticesInTime, time / clock.duration)),
      size: verticesAlong * verticesInTime,
    };
    this.channels = [
      ...sensors.map(({ x, depth }) => temperatureAt(mesh, x, depth)),
      ...gauges.map(({ x }) => fluxAt(mesh, x, 'back')),
    ];
  }

  /** Undefined if the plate cannot be solved there. */
  evaluate(vertices: Float64Array): Trial | undefined {
    const { plate, basis, logs, weights } = this;
    const history = plate.march((level) => {
      const section = sectionOf(vertices, basis.lines[0].length, basis.levels[level]);
      return Float64Array.from(basis.lines, (shares) => dot(shares, section));
    });
    if (!history) return undefined;
    const predicted = this.read(history, this.channels);
    applyLags(predicted, 1, logs, this.problem.clock);
    const residuals = predicted.map((value, m) => {
      const reading = logs[m % logs.length].readings[Math.floor(m / logs.length)];
      return weights[m] && weights[m] * (value - reading);
    });
    return { vertices, history, predicted, residuals, misfit: dot(residuals, residuals) / 2 };
  }

  /** Any channels at each sample. */
  read(history: History, channels: Channel[]): Float64Array {
    return new Float64Array(this.sampled.length * channels.length).map((_, m) => {
      const { reads, probe } = channels[m % channels.length];
      const values = history[reads][this.sampled[Math.floor(m / channels.length)]];
      return probe.reduce((sum, { node, weight }) => sum + weight * values[node], 0);
    });
  }

  /** The gradient of the misfit, at the cost of one more march. */
  adjoint({ history, residuals }: Trial): Adjoint {
    const { length } = this.logs;
    const slopes = residuals.map((residual, m) => residual * this.weights[m]);
    applyLagsTransposed(slopes, this.logs, this.problem.clock);
    const byLevel = new Map(
      this.sampled.map((level, i) => [level, slopes.subarray(i * length, (i + 1) * length)]),
    );
    return solveAdjoint(this.plate, history, this.basis, this.channels, (n) => byLevel.get(n));
  }

  /** The derivatives of the residuals, a column for each. */
  jacobian({ history }: Trial): DenseMatrix {
    const jacobian = channelJacobian(this.plate, history, this.basis, this.channels, this.sampled);
    const { rows, data } = jacobian;
    applyLags(data, rows, this.logs, this.problem.clock);
    this.weights.forEach((weight, m) => {
      for (let j = m * rows; j < (m + 1) * rows; j++) data[j] *= weight;
    });
    return jacobian;
  }

  /** The full Hessian of the misfit. */
  hessian(trial: Trial): DenseMatrix {
    const gram = gramOf(this.jacobian(trial));
    if (this.plate.isLinear) return gram;
    const { data } = curvatureTerm(this.plate, trial.history, this.basis, this.adjoint(trial));
    return { ...gram, data: gram.data.map((entry, k) => entry + data[k]) };
  }
}

/** The matrix times its transpose. */
export function gramOf({ rows, columns, data }: DenseMatrix): DenseMatrix {
  const gram = createDense(rows, rows);
  for (let first = 0; first < columns; first += CHUNK) {
    const count = Math.min(CHUNK, columns - first);
    const part = {
      rows,
      columns: count,
      data: data.subarray(first * rows, (first + count) * rows),
    };
    const product = multiply(part, part, { transposeB: true }).data;
    for (let k = 0; k < product.length; k++) gram.data[k] += product[k];
  }
  return gram;
}

export function temperatureAt(mesh: Mesh, x: number, depth: number): Channel {
  return { reads: 'temperatures', probe: probeOf(mesh, x, depth) };
}

/** The flux into a face that is held, from the nodes' reactions. */
export function fluxAt(mesh: Mesh, x: number, face: 'front' | 'back'): Channel {
  const [row, area] = face === 'front' ? [0, 1] : [mesh.rows - 1, backArea(mesh.grid)];
  const { first, weights } = cubicStencil(mesh.x, x);
  const probe = weights.map((weight, i) => ({
    node: (first + i) * mesh.rows + row,
    weight: weight / (area * edgeLength(mesh, first + i)),
  }));
  return { reads: 'reactions', probe: probe.filter(({ weight }) => weight !== 0) };
}

function addTo(target: Float64Array, { first, weights }: Stencil, factor: number): Float64Array {
  weights.forEach((weight, k) => (target[first + k] += factor * weight));
  return target;
}

/** Each spline's value on each line. */
function valuesOf({ x }: Mesh, count: number): Float64Array[] {
  return Array.from(x, (_, i) =>
    addTo(new Float64Array(count), splinesAt(count, i / (x.length - 1)), 1),
  );
}

/** The heat that each spline, as a flux, brings to each line. */
function loadsOf({ x }: Mesh, count: number): Float64Array[] {
  const loads = Array.from(x, () => new Float64Array(count));
  for (let i = 0; i < x.length - 1; i++) {
    for (const [point, weight] of gaussRule()) {
      const splines = splinesAt(count, (i + point) / (x.length - 1));
      addTo(loads[i], splines, x[1] * weight * (1 - point));
      addTo(loads[i + 1], splines, x[1] * weight * point);
    }
  }
  return loads;
}
