// Sums the modes into the field, the trace and the Robin coefficient, and judges them.
import { type Complex, complex, over, scaled } from '../../../core/complex.js';
import { brief } from '../../../core/describe.js';
import { extent } from '../../../core/statistics.js';
import type { Warning } from '../../../core/types.js';
import { dot } from '../../../core/vectors.js';
import type { ComplexArray } from '../../../wasm/hessenberg.js';
import { multiply } from '../../../wasm/multiply.js';
import { checkNoOverflow } from '../inputs.js';
import { norm, subtract } from './fit.js';
import type { Problem } from './problem.js';
import { addProfile, fluxProfile } from './profiles.js';
import type { Reduction } from './reduction.js';
import type { Estimate } from './spectral.js';
import { mapParts, modulus, sineBasis, synthesize, toList, toParts, turn } from './strip.js';

interface Assembled {
  field: ComplexArray;
  trace: ComplexArray;
  robin: ComplexArray;
  residual: number;
  warnings: Warning[];
}

/** The Robin coefficient needs a trace of this many standard deviations. */
const CLEAR_OF_ZERO = 2;
/** A trace this many times what its strongest measured mode gives is hardly a real one. */
const SUSPECT_GROWTH = 100;

export function assemble(problem: Problem, reduction: Reduction, estimate: Estimate): Assembled {
  const { strip, x, rows, flux } = problem;
  const { known, modes, y } = reduction;
  const { fluxes, traceError } = estimate;
  const profiles = known.slice();
  fluxes.forEach((amount, k) => {
    profiles[k] = addProfile(known[k], complex(1), fluxProfile(modes[k], amount, y));
  });
  const sines = sineBasis(strip, x, profiles.length);
  const field = mapParts(toParts(profiles.flatMap(({ values }) => values)), (data) => {
    return multiply(sines, { rows, columns: profiles.length, data }, { transposeB: true }).data;
  });
  const knownTrace = known.map(({ values }) => scaled(values[rows - 1], -1));
  const trace = subtract(estimate.trace, synthesize(sines, knownTrace));
  checkNoOverflow([...Object.values(field), ...Object.values(trace), traceError ?? x]);

  const far = toList(mapParts(field, (part) => part.subarray((rows - 1) * x.length)));
  const farSlopes = profiles.map(({ slopes }) => scaled(slopes[1], -1));
  const rounding = 1e-12 * extent(far.map(modulus))[1];
  const robin = toList(synthesize(sines, farSlopes)).map((outflow, i): Complex => {
    const isClear = modulus(far[i]) > rounding + CLEAR_OF_ZERO * (traceError?.[i] ?? 0);
    return isClear ? over(outflow, far[i]) : complex(NaN, NaN);
  });

  const fitted = synthesize(sineBasis(strip, flux.x, fluxes.length), fluxes);
  const residual = norm(subtract(reduction.rest, fitted)) / Math.sqrt(flux.x.length);
  return {
    field: turn(strip, x, field, 1),
    trace: turn(strip, x, trace, 1),
    robin: toParts(robin),
    residual,
    warnings: [...estimate.warnings, ...judge(problem, reduction, estimate, trace, robin)],
  };
}

function judge(
  { flux, strip }: Problem,
  { modes, noise, count, basis }: Reduction,
  { fluxes, traceError }: Estimate,
  trace: ComplexArray,
  robin: Complex[],
): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  const measured = fluxes.map(modulus);
  const amplified = measured.map((size, k) =>
    Math.max(size / modulus(modes[k].beta), size * strip.depth),
  );
  const strongest = amplified[measured.indexOf(Math.max(...measured))];
  const isNoisy = traceError && Math.sqrt(dot(traceError, traceError)) > 0.5 * norm(trace);
  if (isNoisy || Math.max(...amplified) > SUSPECT_GROWTH * strongest) {
    warn(
      'noise-amplified',
      'Noise, or modes that are faint in the data, make up most of the trace. Check the model ' +
        'and that the data vanish at the walls, or use fewer modes.',
    );
  }
  if (flux.noise !== undefined && noise > 2 * flux.noise && noise > 1e-12 * norm(flux.values)) {
    warn(
      'noise-mismatch',
      `flux scatters by ${brief(noise, 2)}, well above noise. That level was used.`,
    );
  }
  if (count === basis.q.columns && traceError) {
    warn('coarse-grid', 'Every mode that the samples resolve was kept. Measure at more points.');
  }
  const masked = robin.filter(({ re }) => Number.isNaN(re)).length;
  if (masked > 0) warn('masked', `robin is NaN at ${masked} points, where the trace may be zero.`);
  return warnings;
}
