import { type Basis, transformField, wavenumbers } from '../../wasm/transforms.js';
import type { WaveState } from '../../wasm/wave.js';
import type { Grid } from './sheet.js';

/** A 2 by 2 matrix, by rows, that acts on a mode's (w, z). */
type ModeMatrix = [number, number, number, number];

/** The eigenvalue of minus the Laplacian, true or five-point, for each mode of the rectangle. */
export function rectangleEigenvalues(
  { width, height, dx, dy }: Grid,
  kind: 'continuous' | 'stencil',
  basis: Basis = 'sine-interior',
): Float64Array {
  const along = (n: number, h: number): Float64Array => {
    const waves = wavenumbers(basis, n, h);
    return waves.map((w) => (kind === 'stencil' ? (2 / h) * Math.sin((w * h) / 2) : w) ** 2);
  };
  const [x, y] = [along(width, dx), along(height, dy)];
  return new Float64Array(width * height).map((_, k) => x[k % width] + y[Math.floor(k / width)]);
}

export function sineTransform({ width, height }: Grid, data: Float64Array): Float64Array {
  return transformField({ data, width, height }, { x: 'sine-interior', y: 'sine-interior' }).data;
}

/** Applies a matrix to each sine mode of several states. */
export function evolveModes(
  grid: Grid,
  states: WaveState[],
  matrixOf: (mode: number) => ModeMatrix,
): WaveState[] {
  const modes = states.map(({ w, z }) => ({
    w: sineTransform(grid, w),
    z: sineTransform(grid, z),
  }));
  for (let k = 0; k < grid.width * grid.height; k++) {
    const matrix = matrixOf(k);
    for (const { w, z } of modes) {
      const displacement = matrix[0] * w[k] + matrix[1] * z[k];
      z[k] = matrix[2] * w[k] + matrix[3] * z[k];
      w[k] = displacement;
    }
  }
  return modes.map(({ w, z }) => ({ w: sineTransform(grid, w), z: sineTransform(grid, z) }));
}

/** The matrix to a whole power, by squaring. With B = A − mean I, whose square is a multiple of I, every power is x B + y I. */
export function matrixPower([a, b, c, d]: ModeMatrix, power: number): ModeMatrix {
  const mean = (a + d) / 2;
  const half = (a - d) / 2;
  const square = half * half + b * c;
  let [x, y] = [1, mean];
  for (let bit = 30 - Math.clz32(power); bit >= 0; bit--) {
    const doubled = 2 * x * y;
    y = y * y + square * x * x;
    x = doubled;
    if (((power >> bit) & 1) === 0) continue;
    const next = y + x * mean;
    y = square * x + y * mean;
    x = next;
  }
  return [y + x * half, x * b, x * c, y - x * half];
}

/** exp(−decay) times the exact solution over a time t of w' = z, z' = −damping z − stiffness w. */
export function exactMatrix(
  damping: number,
  stiffness: number,
  t: number,
  decay: number,
): ModeMatrix {
  const half = damping / 2;
  const discriminant = half * half - stiffness;
  const root = Math.sqrt(Math.abs(discriminant));
  let even: number;
  let odd: number;
  if (discriminant > 0) {
    // Only the larger exponential is formed, so that nothing overflows before it is damped.
    const rate =
      half * t > 0
        ? (-stiffness / (Math.abs(half) + root)) * Math.abs(t)
        : Math.abs(half * t) + root * Math.abs(t);
    const larger = Math.exp(rate - decay);
    const gap = -Math.expm1(-2 * root * Math.abs(t));
    even = larger * (1 - gap / 2);
    odd = (Math.sign(t) * larger * gap) / (2 * root);
  } else {
    const envelope = Math.exp(-half * t - decay);
    even = envelope * Math.cos(root * t);
    odd = envelope * (root === 0 ? t : Math.sin(root * t) / root);
  }
  return [even + half * odd, odd, -stiffness * odd, even - half * odd];
}
