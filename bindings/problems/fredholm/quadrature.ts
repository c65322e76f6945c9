import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import type { ProgressCallback } from '../../core/types.js';
import { GAUSS_NODES, GAUSS_WEIGHTS } from '../../solvers/gauss-rule.js';
import type { CellQuadrature } from '../../wasm/haar.js';

type Kernel = (x: number, t: number) => number;

const NEAR_PANELS = 4;
/** A piece of a cell shorter than this share of it is rounding error. */
const SLIVER = 1e-9;

/**
 * Samples a user's kernel on equal cells. Kinks, jumps and weak singularities lie at t = x, so the
 * cells near it are split there and integrated more finely.
 */
export function sampleKernel(
  unchecked: (x: number, t: number) => unknown,
  x: Float64Array,
  [start, end]: Float64Array,
  cells: number,
  progress: ProgressCallback,
): CellQuadrature {
  const kernel: Kernel = (point, t) => {
    const value = unchecked(point, t);
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    throw invalid(
      `kernel(${point}, ${t}) must be a finite number, not ${describe(value)}. Check what it returns there.`,
    );
  };
  const rows = x.length;
  const width = (end - start) / cells;
  const values = new Float64Array(4 * rows);
  const sample = (cell: number): Float64Array => {
    const left = start + cell * width;
    for (let j = 0; j < rows; j++) {
      const isNear = Math.abs(x[j] - left - width / 2) < 1.25 * width;
      const mean = isNear ? meanNear(kernel, x[j], left, width) : 0;
      for (let k = 0; k < 4; k++)
        values[k * rows + j] = isNear ? mean : kernel(x[j], left + GAUSS_NODES[k] * width);
    }
    progress(cell / cells);
    return values;
  };
  return { rows, cells, weights: GAUSS_WEIGHTS.map((weight) => weight * width), sample };
}

/** The mean over a cell, by t = x ± u² on either side of x, which takes out 1 / √|x - t|. */
function meanNear(kernel: Kernel, x: number, left: number, width: number): number {
  let sum = 0;
  for (const side of [-1, 1]) {
    const distances = [left, left + width].map((edge) => Math.max(side * (edge - x), 0));
    const [near, far] = [Math.min(...distances), Math.max(...distances)];
    if (far - near < SLIVER * width + 1e5 * Number.EPSILON * Math.abs(x) && far < width / 4)
      continue;
    const panel = (Math.sqrt(far) - Math.sqrt(near)) / NEAR_PANELS;
    for (let p = 0; p < NEAR_PANELS; p++) {
      for (let k = 0; k < 4; k++) {
        const u = Math.sqrt(near) + (p + GAUSS_NODES[k]) * panel;
        sum += GAUSS_WEIGHTS[k] * panel * 2 * u * kernel(x, x + side * u * u);
      }
    }
  }
  return sum / width;
}
