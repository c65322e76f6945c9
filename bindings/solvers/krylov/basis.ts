import type { Operator, Vector, VectorSpace } from '../../wasm/vectors.js';

/** Gram-Schmidt: the classical pass done twice, the modified one, or the classical one once. */
export type Orthogonalization = 'twice' | 'modified' | 'classical';

/** A remainder below this share of the product is rounding. */
export const BREAKDOWN = 1e-14;

/** The orthonormal basis of a Krylov space (Arnoldi, 1951). Vectors are allocated as needed. */
export class KrylovBasis {
  readonly vectors: Vector[];
  private readonly space: VectorSpace;
  private readonly orthogonalization: Orthogonalization;

  constructor(space: VectorSpace, orthogonalization: Orthogonalization) {
    this.space = space;
    this.orthogonalization = orthogonalization;
    this.vectors = [space.create()];
  }

  /** Begins again from a vector that is not zero. */
  begin(start: Vector): void {
    this.space.scale(this.vectors[0], 1 / this.space.norm(start), start);
  }

  /**
   * Makes vector j + 1, and returns the j + 2 entries of column j of the Hessenberg matrix.
   * If the space is invariant, the last entry and the new vector are zero.
   */
  extend(multiply: Operator, j: number): Float64Array {
    const w = (this.vectors[j + 1] ??= this.space.create());
    multiply(this.vectors[j], w);
    const column = new Float64Array(j + 2);
    column[j + 1] = this.orthogonalize(w, column.subarray(0, j + 1));
    if (column[j + 1] / Math.hypot(...column) <= BREAKDOWN) column[j + 1] = 0;
    this.space.scale(w, column[j + 1] === 0 ? 0 : 1 / column[j + 1], w);
    return column;
  }

  /** Makes vector j any unit vector that is orthogonal to those before it. */
  replace(j: number): void {
    const { space, vectors } = this;
    // The axis with the least weight in the basis is the farthest from its span.
    const weights = new Float64Array(space.size);
    for (const vector of vectors.slice(0, j)) {
      space.read(vector).forEach((entry, i) => (weights[i] += entry * entry));
    }
    const axis = weights.indexOf(weights.reduce((a, b) => Math.min(a, b)));
    space.write(vectors[j], new Float64Array(space.size).fill(1, axis, axis + 1));
    space.scale(vectors[j], 1 / this.orthogonalize(vectors[j], new Float64Array(j)), vectors[j]);
  }

  /** out = the sum of weights[i] times vector i. */
  combine(out: Vector, weights: Float64Array): void {
    this.space.clear(out);
    weights.forEach((weight, i) => this.space.addScaled(out, out, weight, this.vectors[i]));
  }

  /** Moves the parts of w along the first vectors into `shares`, and returns the norm left. */
  private orthogonalize(w: Vector, shares: Float64Array): number {
    if (this.orthogonalization === 'modified') this.modifiedPass(w, shares);
    else this.classicalPass(w, shares);
    if (this.orthogonalization === 'twice') this.classicalPass(w, shares);
    return this.space.norm(w);
  }

  private classicalPass(w: Vector, shares: Float64Array): void {
    const { space, vectors } = this;
    const found = shares.map((_, i) => space.dot(w, vectors[i]));
    found.forEach((share, i) => {
      space.addScaled(w, w, -share, vectors[i]);
      shares[i] += share;
    });
  }

  private modifiedPass(w: Vector, shares: Float64Array): void {
    const { space, vectors } = this;
    const last = shares.length - 1;
    shares[0] = space.dot(w, vectors[0]);
    for (let i = 0; i < last; i++) {
      shares[i + 1] = space.subtractThenDot(w, shares[i], vectors[i], vectors[i + 1]);
    }
    space.addScaled(w, w, -shares[last], vectors[last]);
  }
}
