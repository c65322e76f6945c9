import type { ProgressCallback } from '../core/types.js';
import { type Arena, F64, type Pointer, withArena } from './arena.js';
import type { DenseMatrix } from './matrices.js';
import { type Basis, planGrid } from './transforms.js';

/** A symmetric five-point operator: node i meets i + 1 by `east`, i + width by `south`, itself by -`centre`. */
export interface Stencil {
  width: number;
  height: number;
  east: Float64Array;
  south: Float64Array;
  centre: Float64Array;
}

/** Displacement w and velocity z. */
export interface WaveState {
  w: Float64Array;
  z: Float64Array;
}

/** Multiplies each mode, of a basis or of a matrix with orthonormal columns, by its gain. */
export interface Smoother {
  modes: Basis | DenseMatrix;
  gains: Float64Array;
  /** Smooths only alpha w + z, and leaves w alone. */
  isSelective: boolean;
}

/** Euler steps of w' = z, z' = s(v) L v, with v = alpha w + z. `dt` may be negative. */
interface WaveMarch {
  stencil: Stencil;
  alpha: number;
  nonlinearity?: (v: number) => number;
  dt: number;
  steps: number;
  smoother?: Smoother;
}

/** Room for the kernels' last pair of lanes, and for `guard` zeros on both sides. */
function putGuarded(arena: Arena, values: Float64Array, guard = 0): Pointer {
  const pointer = arena.zeros(values.length + 2 * guard + 2) + guard * F64;
  arena.write(pointer, values);
  return pointer;
}

function planSmoother(
  arena: Arena,
  stencil: Stencil,
  { modes, gains }: Smoother,
): (x: Pointer) => void {
  const { kernels } = arena;
  const n = stencil.centre.length;
  if (typeof modes === 'string') {
    const [forward, inverse] = [false, true].map((back) =>
      planGrid(arena, stencil, { x: modes, y: modes }, back),
    );
    const factors = putGuarded(arena, gains);
    return (x) => {
      forward(x);
      kernels.multiplyEntries(n, x, factors);
      inverse(x);
    };
  }
  // The gains fall, so the modes that matter come first.
  const count = gains.filter((gain) => gain > 1e-18).length;
  const vectors = arena.put(modes.data.subarray(0, count * n));
  const sum = arena.allocate(n);
  return (x) => {
    arena.view(sum, n).fill(0);
    for (let m = 0; m < count; m++) {
      const vector = vectors + m * n * F64;
      kernels.vectorAddScaled(n, sum, sum, gains[m] * kernels.vectorDot(n, vector, x), vector);
    }
    arena.write(x, arena.view(sum, n));
  };
}

/** Marches a viscous wave. A march that overflows returns values that are not finite. */
export function marchWave(
  march: WaveMarch,
  start: WaveState,
  progress: ProgressCallback = () => {},
): WaveState {
  const { stencil, alpha, nonlinearity, dt, steps, smoother } = march;
  const n = start.w.length;
  return withArena((arena) => {
    const { kernels } = arena;
    const put = (values: Float64Array): Pointer => putGuarded(arena, values, stencil.width + 1);
    const [w, z, v] = [start.w, start.z, start.z].map(put);
    const [east, south, centre] = [stencil.east, stencil.south, stencil.centre].map(put);
    const factor = nonlinearity ? arena.zeros(n + 1) : 0;
    const smooth = smoother && planSmoother(arena, stencil, smoother);
    for (let step = 1; step <= steps; step++) {
      kernels.vectorAddScaled(n, v, z, alpha, w);
      if (nonlinearity) {
        const values = arena.take(v, n);
        for (let i = 0; i < n; i++) values[i] = nonlinearity(values[i]);
        arena.write(factor, values);
      }
      kernels.waveStep(n, stencil.width, w, z, v, east, south, centre, factor, dt);
      if (smooth && smoother.isSelective) {
        kernels.vectorAddScaled(n, z, z, alpha, w);
        smooth(z);
        kernels.vectorAddScaled(n, z, z, -alpha, w);
      } else if (smooth) {
        smooth(w);
        smooth(z);
      }
      if (step % 16 === 0 && !Number.isFinite(kernels.vectorNorm(n, z))) break;
      progress(step / steps);
    }
    return { w: arena.take(w, n), z: arena.take(z, n) };
  });
}
