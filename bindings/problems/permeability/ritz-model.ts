// The Rayleigh-Ritz solution for a polynomial K = Σ a[k] P_k. The pressure gradient is Σ c[i] P_i,
// with G(a) c = load, G[i][j] = ∫ K P_i P_j and load[i] = -∫ flux P_i.
import { dot } from '../../core/vectors.js';
import { solveCholesky } from '../../wasm/cholesky.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply, multiplyVector } from '../../wasm/multiply.js';
import { gaussPoints, legendreIntegrals, legendreValues } from './legendre.js';
import type { Survey } from './survey.js';

export class RitzModel {
  readonly survey: Survey;
  readonly terms: number;
  private readonly size: number;
  private readonly load: Float64Array;
  /** The derivative of G in each a[k], a column each. */
  private readonly parts: DenseMatrix;
  /** Takes c to the pressures at the wells. */
  private readonly toWells: DenseMatrix;

  constructor(survey: Survey, terms: number, size: number) {
    this.survey = survey;
    this.terms = terms;
    this.size = size;
    const { flow, wells } = survey;
    this.load = new Float64Array(size);
    for (let j = 1; j < flow.x.length; j++) {
      const passed = flow.integral[j] - flow.integral[j - 1];
      const values = legendreValues((flow.x[j] + flow.x[j - 1]) / 2, size);
      for (let i = 0; i < size; i++) this.load[i] -= passed * values[i];
    }
    this.parts = createDense(size * size, terms);
    for (const { x, weight } of gaussPoints(size + (terms >> 1))) {
      const values = legendreValues(x, Math.max(size, terms));
      for (let k = 0, entry = 0; k < terms; k++) {
        for (let j = 0; j < size; j++) {
          const factor = weight * values[k] * values[j];
          for (let i = 0; i < size; i++) this.parts.data[entry++] += factor * values[i];
        }
      }
    }
    this.toWells = createDense(wells.length, size);
    wells.forEach((well, i) => {
      this.shapes(well.x).forEach((value, j) => (this.toWells.data[j * wells.length + i] = value));
    });
  }

  /** Pressures above the reference at any points. */
  pressuresAt(a: Float64Array, x: Float64Array): Float64Array {
    const c = this.solve(a, this.load);
    return x.map((position) => dot(this.shapes(position), c));
  }

  /** Pressures above the reference at the wells. */
  pressures(a: Float64Array): Float64Array {
    return multiplyVector(this.toWells, this.solve(a, this.load));
  }

  /** The derivative of `pressures`, from dc/da[k] = -G⁻¹ (dG/da[k]) c. */
  jacobian(a: Float64Array): DenseMatrix {
    const { size, terms } = this;
    if (this.toWells.rows === 0) return createDense(0, terms);
    const against = this.solve(a, this.load).map((value) => -value);
    const changes = createDense(size, terms);
    for (let k = 0; k < terms; k++) {
      const part = { rows: size, columns: size, data: columnOf(this.parts, k) };
      columnOf(changes, k).set(multiplyVector(part, against));
    }
    return multiply(this.toWells, { ...changes, data: this.solve(a, changes.data) });
  }

  /** `NaN` where K is so far from positive that G is indefinite. */
  private solve(a: Float64Array, rhs: Float64Array): Float64Array {
    const matrix = { rows: this.size, columns: this.size, data: multiplyVector(this.parts, a) };
    return solveCholesky(matrix, rhs) ?? rhs.map(() => NaN);
  }

  private shapes(x: number): Float64Array {
    const atReference = legendreIntegrals(this.survey.referenceX, this.size);
    return legendreIntegrals(x, this.size).map((value, i) => value - atReference[i]);
  }
}
