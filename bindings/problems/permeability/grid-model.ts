// The data as functions of m = ln K at even nodes. Each cell is a resistance to a known flux.
import { interpolate } from '../../core/interpolate.js';
import { evenSamples } from '../../core/sampling.js';
import { createDense, type DenseMatrix } from '../../wasm/matrices.js';
import type { Survey } from './survey.js';

/** A position: its cell, and the integral of the flux from the start of that cell. */
interface Place {
  cell: number;
  partial: number;
}

export class GridModel {
  readonly survey: Survey;
  readonly cells: number;
  readonly nodes: Float64Array;
  /** The number of data. */
  readonly count: number;
  /** The integral of the flux up to each node. */
  private readonly integrals: Float64Array;
  private readonly reference: Place;
  private readonly wells: Place[];

  constructor(survey: Survey, cells: number) {
    this.survey = survey;
    this.cells = cells;
    this.count = survey.wells.length + survey.cores.length;
    this.nodes = evenSamples(0, 1 / cells, cells + 1);
    this.integrals = this.nodes.map((x) => interpolate(survey.flow.x, survey.flow.integral, x));
    this.reference = this.locate(survey.referenceX);
    this.wells = survey.wells.map((well) => this.locate(well.x));
  }

  locate(x: number): Place {
    const { flow } = this.survey;
    const cell = Math.min(Math.floor(x * this.cells), this.cells - 1);
    return { cell, partial: interpolate(flow.x, flow.integral, x) - this.integrals[cell] };
  }

  /** Pressures above the reference, by default at the wells. */
  pressures(m: Float64Array, places = this.wells): Float64Array {
    const { cells, integrals } = this;
    const resistance = resistances(m);
    const drops = new Float64Array(cells);
    for (let j = 1; j < cells; j++) {
      drops[j] = drops[j - 1] + (integrals[j] - integrals[j - 1]) * resistance[j - 1];
    }
    const dropAt = ({ cell, partial }: Place): number => drops[cell] + partial * resistance[cell];
    const atReference = dropAt(this.reference);
    return Float64Array.from(places, (place) => atReference - dropAt(place));
  }

  /**
   * Model minus datum, in standard deviations. Cores are compared in logarithms: to first order
   * that is the same, and the misfit does not level off where K is far too small.
   */
  residuals(m: Float64Array): Float64Array {
    const { wells, cores } = this.survey;
    const residuals = new Float64Array(this.count);
    residuals.set(this.pressures(m).map((p, i) => (p - wells[i].value) / wells[i].noise));
    cores.forEach(({ x, value, noise }, i) => {
      const logRatio = interpolate(this.nodes, m, x) - Math.log(value);
      residuals[wells.length + i] = (logRatio * value) / noise;
    });
    return residuals;
  }

  jacobian(m: Float64Array): DenseMatrix {
    const { cells, count, integrals, reference } = this;
    const { wells, cores } = this.survey;
    const jacobian = createDense(count, cells + 1);
    const { data } = jacobian;
    const resistance = resistances(m);
    const upTo = ({ cell, partial }: Place, j: number): number => {
      if (j === cell) return partial;
      return j < cell ? integrals[j + 1] - integrals[j] : 0;
    };
    for (let j = 0; j < cells; j++) {
      const before = upTo(reference, j);
      for (let i = 0; i < wells.length; i++) {
        const half = ((upTo(this.wells[i], j) - before) * resistance[j]) / (2 * wells[i].noise);
        data[j * count + i] += half;
        data[(j + 1) * count + i] += half;
      }
    }
    cores.forEach(({ x, value, noise }, i) => {
      const { cell } = this.locate(x);
      const share = x * cells - cell;
      data[cell * count + wells.length + i] = ((1 - share) * value) / noise;
      data[(cell + 1) * count + wells.length + i] = (share * value) / noise;
    });
    return jacobian;
  }
}

function resistances(m: Float64Array): Float64Array {
  return m.subarray(1).map((next, j) => Math.exp(-(m[j] + next) / 2));
}
