import type { ProgressCallback } from '../core/types.js';
import { F64, withArena } from './arena.js';

/** One direction of a grid. The end nodes have the capacity 1 / `endScale`. */
interface DiffusionAxis {
  size: number;
  endScale: number;
  periodic: boolean;
}

/** A time step in which each direction is solved in turn. */
export interface DiffusionStep {
  /** For each direction, line after line, the size + 1 values of a dt / (2 h²) at the faces. */
  faces: Float64Array[];
  /** Two implicit half steps, which damp what Crank-Nicolson would leave ringing. */
  damped: boolean;
}

/** Takes `count` fields, interleaved as `fields[node * count + field]`, through the steps. */
export function diffuseFields(
  axes: DiffusionAxis[],
  steps: DiffusionStep[],
  fields: Float64Array,
  count: number,
  progress: ProgressCallback = () => {},
): Float64Array {
  const nodes = fields.length / count;
  const longest = Math.max(...axes.map(({ size }) => size));
  return withArena((arena) => {
    const u = arena.put(fields);
    const faces = arena.allocate(Math.max(...steps[0].faces.map(({ length }) => length)));
    const work = arena.allocate(longest * (count + 4) + count);
    const sweep = (step: DiffusionStep, direction: number): void => {
      const { size, endScale, periodic } = axes[direction];
      const row = axes[0].size * count;
      const [along, across] = direction === 0 ? [count, row] : [row, count];
      const extrapolation = step.damped ? 0 : 1;
      arena.write(faces, step.faces[direction]);
      for (let line = 0; line < nodes / size; line++) {
        const start = u + line * across * F64;
        const own = faces + line * (size + 1) * F64;
        arena.kernels.diffuseLine(
          size,
          count,
          start,
          along,
          own,
          endScale,
          periodic,
          extrapolation,
          work,
        );
      }
    };
    // Reversing the order each time makes the splitting second order.
    const order = axes.map((_, direction) => direction);
    steps.forEach((step, index) => {
      for (let part = 0; part < (step.damped ? 2 : 1); part++) {
        for (const direction of order.reverse()) sweep(step, direction);
      }
      progress((index + 1) / steps.length);
    });
    return arena.take(u, fields.length);
  });
}
