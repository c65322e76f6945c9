import { brief } from '../../../core/describe.js';
import { differences } from '../../../core/sampling.js';
import { extent, rms } from '../../../core/statistics.js';
import type { Warning } from '../../../core/types.js';
import type { Problem } from './problem.js';

const FEWEST_NODES_PER_WAVE = 10;
/** A gap of this many cells, or of half the depth if that is more, leaves a hole in the field. */
const GAP_CELLS = 4;

export function helmholtzWarnings(
  { grid, stiffness, value, derivative, rectangle }: Problem,
  rowError: Float64Array,
  residual: number,
): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  const size = Math.hypot(...[...value.parts, ...derivative.parts].map(rms));
  warn(
    'uncertain-end',
    'The error grows quickly with depth and towards the sides. The far rows are the least certain.',
  );
  if (rowError[grid.rows - 1] > 0.5 * size) {
    warn('noise-amplified', 'Noise swamps the far rows. Use a smaller depth or a larger radius.');
  }
  if (residual > 3 * value.noise + 0.02 * size) {
    warn(
      'poor-fit',
      `The field misses value by ${brief(residual, 2)}, well above its noise. Check wavenumber, ` +
        'source and the sign of derivative, or use a smaller radius.',
    );
  }
  const wavenumber = Math.sqrt(Math.max(extent(stiffness)[1], 0));
  const nodesPerWave = (2 * Math.PI) / (wavenumber * Math.max(grid.hx, grid.hy));
  if (nodesPerWave < FEWEST_NODES_PER_WAVE) {
    warn(
      'coarse-grid',
      `A wavelength spans only ${brief(nodesPerWave, 2)} nodes. Use more rows, or denser samples.`,
    );
  }
  const gaps = [value, derivative].flatMap(({ at }) => [
    at[0],
    extent(differences(at))[1],
    1 - at[at.length - 1],
  ]);
  const gap = rectangle.width * Math.max(...gaps);
  if (gap > rectangle.depth * Math.max(GAP_CELLS * grid.hx, 0.5)) {
    warn('wide-gap', `The data have a gap of ${brief(gap, 2)} m. The field behind it is a guess.`);
  }
  return warnings;
}
