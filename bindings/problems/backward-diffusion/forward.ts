import { checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { diffuseFields, type DiffusionStep } from '../../wasm/diffusion.js';
import { positionOf } from './axis.js';
import type { Problem } from './problem.js';

/** Takes `count` interleaved fields from the earlier time to the present. */
export type Forward = (
  fields: Float64Array,
  count?: number,
  progress?: ProgressCallback,
) => Float64Array;

/** The conductance to the edge, as a multiple of that between neighbours. */
const EDGE_CONDUCTANCE = {
  'cosine-cells': 0,
  'cosine-nodes': 0,
  'sine-cells': 2,
  'sine-interior': 1,
  periodic: 1,
};

/** A function of position at the size + 1 faces of each line of one direction, held to the record. */
export function sampleFaces(
  { axes, field }: Problem,
  direction: number,
  at: (x: number, y: number) => number,
): Float64Array {
  const { size } = axes[direction];
  const other = axes[1 - direction];
  const lines = field.data.length / size;
  const values = new Float64Array(lines * (size + 1));
  for (let line = 0; line < lines; line++) {
    const across = other ? positionOf(other, line) : 0;
    for (let i = 0; i <= size; i++) {
      const along = positionOf(axes[direction], i - 0.5);
      values[line * (size + 1) + i] = direction === 0 ? at(along, across) : at(across, along);
    }
  }
  return values;
}

function conductances(problem: Problem, direction: number, t: number, dt: number): Float64Array {
  const { basis, size, spacing } = problem.axes[direction];
  const factor = dt / (2 * spacing ** 2);
  const faces = sampleFaces(problem, direction, (x, y) => factor * problem.diffusivity.at(x, y, t));
  for (let first = 0; first < faces.length; first += size + 1) {
    const last = first + size;
    if (basis === 'periodic') faces[first] = faces[last] = (faces[first] + faces[last]) / 2;
    faces[first] *= EDGE_CONDUCTANCE[basis];
    faces[last] *= EDGE_CONDUCTANCE[basis];
  }
  return faces;
}

/** Conservative differences, with Crank-Nicolson steps after a damped start (Rannacher, 1984). */
export function createForward(problem: Problem, timeSteps: number): Forward {
  const { axes, elapsed, field } = problem;
  const cure = 'lower method.timeSteps, or crop the field';
  checkSize('The number of samples times time steps', field.data.length * timeSteps, cure, 5e7);
  const dt = elapsed / timeSteps;
  const steps: DiffusionStep[] = [];
  let stiffness = 0;
  for (let step = 0; step < timeSteps; step++) {
    const faces = axes.map((_, direction) => {
      const own = conductances(problem, direction, (step + 0.5) * dt, dt);
      const before = steps[step - 1]?.faces[direction];
      if (before?.every((value, i) => value === own[i])) return before;
      stiffness = Math.max(stiffness, extent(own)[1]);
      return own;
    });
    steps.push({ faces, damped: false });
  }
  // Short steps cannot ring, and are more accurate left alone.
  if (stiffness > 0.5) for (const step of steps.slice(0, 2)) step.damped = true;
  const lines = axes.map(({ basis, size }) => ({
    size,
    endScale: basis === 'cosine-nodes' ? 2 : 1,
    periodic: basis === 'periodic',
  }));
  return (fields, count = 1, progress) => diffuseFields(lines, steps, fields, count, progress);
}
