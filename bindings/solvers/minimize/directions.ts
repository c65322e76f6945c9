import { solveBanded, zeroBanded } from '../../wasm/banded.js';
import type { DenseMatrix } from '../../wasm/matrices.js';
import type { Vector, VectorSpace } from '../../wasm/vectors.js';

/** A model of the objective's curvature, which turns a gradient into a step. */
export interface Curvature {
  /** Writes H⁻¹ gradient into `step`. Returns false if there is no model to use. */
  solve(x: Vector, gradient: Vector, step: Vector): boolean;
  /** Learns from a move and the change of gradient that came with it. */
  update(move: Vector, change: Vector): void;
  forget(): void;
}

/** Updates that BFGS keeps. */
const MEMORY = 50;

/** BFGS, kept as its latest updates (Nocedal, 1980), so that a step costs O(n). */
export function bfgsCurvature(space: VectorSpace): Curvature {
  const slots: { move: Vector; change: Vector; product: number }[] = [];
  let count = 0;
  return {
    solve(_, gradient, step) {
      if (count === 0) return false;
      const newestFirst = slots.slice(0, count);
      space.copy(step, gradient);
      const shares = newestFirst.map(({ move, change, product }) => {
        const share = space.dot(move, step) / product;
        space.addScaled(step, step, -share, change);
        return share;
      });
      const changeNorm = space.norm(slots[0].change);
      space.scale(step, slots[0].product / changeNorm / changeNorm, step);
      for (let k = count - 1; k >= 0; k--) {
        const { move, change, product } = slots[k];
        space.addScaled(step, step, shares[k] - space.dot(change, step) / product, move);
      }
      return true;
    },
    update(move, change) {
      const product = space.dot(move, change);
      if (!(product > 0)) return;
      count = Math.min(count + 1, MEMORY);
      const [slot = { move: space.create(), change: space.create() }] = slots.splice(count - 1, 1);
      space.copy(slot.move, move);
      space.copy(slot.change, change);
      slots.unshift({ ...slot, product });
    },
    forget() {
      count = 0;
    },
  };
}

/** The Hessian itself, with its diagonal raised until it is positive definite. */
export function newtonCurvature(
  space: VectorSpace,
  hessianAt: (x: Float64Array, gradient: Float64Array) => DenseMatrix,
): Curvature {
  const { size } = space;
  return {
    solve(x, gradient, step) {
      const rhs = space.read(gradient);
      const { data } = hessianAt(space.read(x), space.read(gradient));
      const largest = data.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
      if (!(largest > 0 && largest < Infinity)) return false;
      const symmetric = zeroBanded(size, size - 1);
      for (let shift = 0; shift <= 10 * size; shift = 10 * shift || 1e-10) {
        for (let i = 0; i < size; i++) {
          for (let j = i; j < size; j++) {
            symmetric.entries[i * size + j - i] = (data[j * size + i] + data[i * size + j]) / 2;
          }
          symmetric.entries[i * size] += shift * largest;
        }
        const solved = solveBanded(symmetric, rhs);
        if (!solved) continue;
        space.write(step, solved.solution);
        return true;
      }
      return false;
    },
    update() {},
    forget() {},
  };
}
