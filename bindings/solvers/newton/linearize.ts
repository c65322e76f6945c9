import { allFinite } from '../../core/vectors.js';
import { createFactorizer } from '../../wasm/lu.js';
import type { BandMatrix } from '../../wasm/matrices.js';
import type { Operator, Vector, VectorSpace } from '../../wasm/vectors.js';
import { type BasePoint, FORWARD_STEP, STEP_GROWTH } from '../differences.js';
import { KrylovSolver } from '../krylov/solver.js';

/** Writes J⁻¹ b into `to`. Returns whether it is accurate enough to judge convergence by. */
export type JacobianSolve = (b: Vector, to: Vector) => boolean;

/** Prepares to solve with the Jacobian at x, where the function has the given value. */
export type Linearizer = (
  x: Vector,
  value: Vector,
  scale: Vector,
) => JacobianSolve | 'singular' | 'non-finite';

/** Forms the Jacobian and factors it. */
export function directLinearizer(
  space: VectorSpace,
  jacobianAt: (base: BasePoint) => BandMatrix,
): Linearizer {
  const factorize = createFactorizer(space);
  return (x, value, scale) => {
    const jacobian = jacobianAt({
      x: space.read(x),
      value: space.read(value),
      scale: space.read(scale),
    });
    if (!allFinite(jacobian.data)) return 'non-finite';
    const solve = factorize(jacobian);
    if (!solve) return 'singular';
    return (b, to) => {
      solve(b, to);
      return true;
    };
  };
}

/** Solves by GMRES on differences of `f`, and adds the steps of each solve to `stepCounts`. */
export function matrixFreeLinearizer(
  space: VectorSpace,
  f: Operator,
  precondition: Operator | undefined,
  stepCounts: number[],
): Linearizer {
  const solver = new KrylovSolver(space, {
    galerkin: false,
    restart: 50,
    orthogonalization: 'modified',
    tolerance: 1e-3,
    absoluteTolerance: 0,
    maxIterations: 1000,
  });
  const [base, baseValue, shifted] = [space.create(), space.create(), space.create()];
  return (x, value, scale) => {
    space.copy(base, x);
    space.copy(baseValue, value);
    const difference = (v: Vector, to: Vector, step: number): void => {
      space.addScaled(shifted, base, step, v);
      f(shifted, to);
      space.addScaled(to, to, -1, baseValue);
      space.scale(to, 1 / step, to);
    };
    const multiply: Operator = (v, to) => {
      const step = FORWARD_STEP / (space.relativeSize(v, base, scale) || 1);
      difference(v, to, step);
      const size = space.norm(to);
      if (size === 0) difference(v, to, step * STEP_GROWTH);
      else if (!Number.isFinite(size)) difference(v, to, -step);
    };
    return (b, to) => {
      space.clear(to);
      const { status, residuals } = solver.solve({ multiply, precondition, b }, to);
      stepCounts.push(residuals.length - 1);
      if (status === 'non-finite') space.scale(to, NaN, to);
      return status === 'converged';
    };
  };
}
