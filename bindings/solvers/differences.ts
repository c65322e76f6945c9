// Derivatives by differences. `scale` is the typical size of each unknown: steps follow the larger
// of it and the unknown itself, so unknowns in very different units are each treated well.
import { allFinite } from '../core/vectors.js';
import {
  type BandMatrix,
  bandIndex,
  columnOf,
  createBand,
  createDense,
  type DenseMatrix,
} from '../wasm/matrices.js';
import type { VectorFunction } from './arguments.js';

/** The relative step that balances rounding and truncation in a forward difference. */
export const FORWARD_STEP = 2 ** -26;

/** How much to lengthen a step whose effect was lost in the rounding of the function. */
export const STEP_GROWTH = 2 ** 13;

/** Shorter than the classical 6e-6: a minimum is found only to 1e-8, so truncation matters more. */
const CENTRAL_STEP = 2 ** -21;

/** A point, the function's value there, and the typical sizes of the unknowns. */
export interface BasePoint {
  x: Float64Array;
  value: Float64Array;
  scale: Float64Array;
}

type Shifted = Omit<BasePoint, 'scale'>;

/** A Jacobian of any shape, from one call for each unknown. */
export function denseJacobian(
  f: VectorFunction,
  base: BasePoint,
  step = FORWARD_STEP,
): DenseMatrix {
  const jacobian = createDense(base.value.length, base.x.length);
  for (let j = 0; j < base.x.length; j++) {
    const shifted = shiftGroup(f, base, j, base.x.length, step);
    const column = columnOf(jacobian, j);
    const width = shifted.x[j] - base.x[j];
    for (let i = 0; i < column.length; i++) column[i] = (shifted.value[i] - base.value[i]) / width;
  }
  return jacobian;
}

/** A banded Jacobian from lower + upper + 1 calls (Curtis, Powell and Reid, 1974). */
export function bandedJacobian(
  f: VectorFunction,
  base: BasePoint,
  lower: number,
  upper: number,
): BandMatrix {
  const size = base.x.length;
  const band = createBand(size, lower, upper);
  const groups = Math.min(lower + upper + 1, size);
  for (let group = 0; group < groups; group++) {
    const shifted = shiftGroup(f, base, group, groups, FORWARD_STEP);
    for (let j = group; j < size; j += groups) {
      const width = shifted.x[j] - base.x[j];
      for (let i = Math.max(0, j - upper); i <= Math.min(size - 1, j + lower); i++) {
        band.data[bandIndex(band, i, j)] = (shifted.value[i] - base.value[i]) / width;
      }
    }
  }
  return band;
}

/** Moves every `spacing`th unknown forward or, if that leaves the function's domain, back. */
function shiftGroup(
  f: VectorFunction,
  base: BasePoint,
  first: number,
  spacing: number,
  step: number,
): Shifted {
  const x = base.x.slice();
  for (let j = first; j < x.length; j += spacing) {
    x[j] += step * Math.max(Math.abs(x[j]), base.scale[j]);
  }
  const value = f(x.slice());
  const retry = (next: number): Shifted => shiftGroup(f, base, first, spacing, next);
  if (!allFinite(value)) return step > 0 ? retry(-step) : { x, value };
  const lost = value.every(
    (entry, i) => Math.abs(entry - base.value[i]) <= 1e-14 * Math.abs(entry),
  );
  if (!lost || Math.abs(step * STEP_GROWTH) > 1) return { x, value };
  const longer = retry(step * STEP_GROWTH);
  return allFinite(longer.value) ? longer : { x, value };
}

/** The gradient by central differences, for unknowns of typical size 1. One-sided at an edge. */
export function centralGradient(
  f: (x: Float64Array) => number,
  x: Float64Array,
  relativeStep = CENTRAL_STEP,
): Float64Array {
  return x.map((centre, j) => {
    const valueAt = (position: number): number => f(x.slice().fill(position, j, j + 1));
    const step = relativeStep * Math.max(Math.abs(centre), 1);
    const [before, after] = [valueAt(centre - step), valueAt(centre + step)];
    if (!Number.isFinite(before)) return (after - valueAt(centre)) / step;
    if (!Number.isFinite(after)) return (valueAt(centre) - before) / step;
    return (after - before) / (2 * step);
  });
}
