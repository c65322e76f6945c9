// In one dimension the flux follows from the source alone, whatever K is.
import { checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { readProfile } from '../../core/profile.js';
import { runningIntegral } from '../../core/trapezoid.js';
import type { Warning } from '../../core/types.js';

/** The flux -K p′ times the length of the medium, on a fine grid over [0, 1]. */
export interface Flow {
  x: Float64Array;
  flux: Float64Array;
  /** The integral of `flux` from 0. */
  integral: Float64Array;
}

const FINE_CELLS = 4096;

/** A net source below this share of the gross one is put down to how the source was sampled. */
const BALANCED = 0.01;

/** Reads `source` and `inflow`. */
export function readFlow(
  options: Record<string, unknown>,
  x: Float64Array,
  warnings: Warning[],
): Flow {
  const source = readProfile('source', options.source ?? 0, x, warnings);
  const inflow = checkOptionalNumber('inflow', options.inflow);
  const span = x[x.length - 1] - x[0];
  const fine = subdivide(x.map((position) => (position - x[0]) / span));
  const flux = new Float64Array(fine.length);
  flux[0] = inflow ?? 0;
  let gross = 0;
  for (let i = 1; i < fine.length; i++) {
    const middle = x[0] + (span * (fine[i - 1] + fine[i])) / 2;
    const gain = source(middle) * span * (fine[i] - fine[i - 1]);
    flux[i] = flux[i - 1] + gain;
    gross += Math.abs(gain);
  }
  const outflow = flux[fine.length - 1];
  if (!inflow && Math.abs(outflow) > BALANCED * gross) {
    const finding = `source integrates to ${brief(outflow)}, not 0`;
    if (inflow === undefined) {
      throw invalid(
        `${finding}, so no steady flow exists between closed ends. ` +
          'Balance it, or give inflow (0 if only the left end is closed).',
      );
    }
    const message = `${finding}, so the ends cannot both be closed. That flux was let through the right end.`;
    warnings.push({ code: 'net-source', message });
  }
  const scaled = flux.map((value) => value * span);
  return { x: fine, flux: scaled, integral: runningIntegral(fine, scaled) };
}

/** Keeps the given nodes, so that a narrow source between close ones is not stepped over. */
function subdivide(x: Float64Array): Float64Array {
  const nodes = [0];
  for (let i = 1; i < x.length; i++) {
    const width = x[i] - x[i - 1];
    const pieces = Math.max(1, Math.ceil(FINE_CELLS * width - 1e-3));
    for (let k = pieces - 1; k >= 0; k--) nodes.push(x[i] - (width * k) / pieces);
  }
  return Float64Array.from(nodes);
}
