import { columnOf, createDense } from '../../wasm/matrices.js';
import { solveUpper } from '../../wasm/qr.js';

/** The small problem H y ≈ β e₁ of one restart cycle, kept triangular by Givens rotations. */
export class ProjectedSystem {
  private readonly columns: Float64Array[] = [];
  private readonly cosines: number[] = [];
  private readonly sines: number[] = [];
  private readonly rhs: number[];

  constructor(beta: number) {
    this.rhs = [beta];
  }

  get steps(): number {
    return this.columns.length;
  }

  /** The residual norm of the GMRES iterate. */
  get leastResidual(): number {
    return Math.abs(this.rhs[this.steps]);
  }

  /** The residual norm of the FOM iterate, or NaN where there is none. */
  get galerkinResidual(): number {
    const cosine = Math.abs(this.cosines[this.steps - 1]);
    return cosine > Number.EPSILON ? this.leastResidual / cosine : NaN;
  }

  /** Takes over a Hessenberg column, unless its pivot would be at most `negligible`. */
  append(column: Float64Array, negligible: number): boolean {
    const { cosines, sines, rhs, steps: j } = this;
    for (let i = 0; i < j; i++) {
      const top = column[i];
      column[i] = cosines[i] * top + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * top;
    }
    const pivot = Math.hypot(column[j], column[j + 1]);
    if (pivot <= negligible) return false;
    cosines.push(column[j] / pivot);
    sines.push(column[j + 1] / pivot);
    rhs.push(-sines[j] * rhs[j]);
    rhs[j] *= cosines[j];
    column[j] = pivot;
    this.columns.push(column.subarray(0, j + 1));
    return true;
  }

  /** The weights of the basis vectors: those of FOM if asked for and defined, else of GMRES. */
  solve(galerkin: boolean): Float64Array {
    const { steps } = this;
    const triangle = createDense(steps, steps);
    this.columns.forEach((column, j) => columnOf(triangle, j).set(column));
    const rhs = Float64Array.from(this.rhs.slice(0, steps));
    // Leaving out the last rotation changes only the last equation.
    if (galerkin && this.galerkinResidual >= 0) rhs[steps - 1] /= this.cosines[steps - 1] ** 2;
    return solveUpper(triangle, rhs);
  }
}
