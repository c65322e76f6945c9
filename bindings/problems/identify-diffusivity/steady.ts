// The diffusivity from one steady profile (Murio, 1993).
import { checkMethod, checkOptionalNumber, checkSamples } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { interpolate } from '../../core/interpolate.js';
import { readProfile } from '../../core/profile.js';
import { stage } from '../../core/progress.js';
import { dropMissing } from '../../core/sampling.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { SPLINE_PARAMETERS } from '../../regularize/spline/index.js';
import { differentiate } from '../differentiate/index.js';
import { collectLaw, judge } from './findings.js';
import { type Options, readAxis, readFluxPosition, wantsLaw } from './inputs.js';
import { divideFlux, type Profile, type Quotient, slopeFloor } from './quotient.js';
import { CLEAR_OF_NOISE, slopeNoise } from './slope-noise.js';
import type { SteadyDiffusivityResult } from './types.js';

const METHODS = {
  spline: { parameters: SPLINE_PARAMETERS },
  mollification: { parameters: ['radius', 'rule', 'ends'] },
};

/** The spline's own error allows for bias and for the ends, so a smaller multiple will do. */
const CLEAR_OF_ERROR = 5;

export function steady(input: Options, progress: ProgressCallback): SteadyDiffusivityResult {
  const { name, parameters } = checkMethod(input.method, METHODS);
  const x = readAxis('x', input.x);
  const y = checkSamples('values', input.values, { missing: true, alignedWith: ['x', x.length] });
  const count = dropMissing(x, y).x.length;
  if (count < 5) throw invalid(`values has only ${count} that are not missing. Give at least 5.`);
  const warnings: Warning[] = [];
  const source = readProfile('source', input.source ?? 0, x, warnings);
  const flux = checkOptionalNumber('flux', input.flux);
  const fluxAt = readFluxPosition(input, x);
  const hasLaw = wantsLaw(input);

  const { value, derivative, derivativeError, diagnostics } = differentiate({
    x,
    y,
    noise: checkOptionalNumber('noise', input.noise, { min: 0 }),
    method: { ...parameters, name: name === 'spline' ? name : 'gaussian' },
    onProgress: stage(progress, 0, 0.95),
  });
  const step = (x[x.length - 1] - x[0]) / (count - 1);
  const radius = Number(diagnostics.parameters.radius);
  const blur = derivativeError ? 0 : CLEAR_OF_NOISE * slopeNoise(diagnostics.noise, radius, step);
  const floor = Math.max(slopeFloor(derivative), blur);
  const profile: Profile = {
    x,
    value,
    slope: derivative,
    leastSlope: (i) => Math.max(floor, CLEAR_OF_ERROR * (derivativeError?.[i] ?? 0)),
    gain: x.map((position) => source(position)),
    anchor: flux === undefined ? undefined : { x: fluxAt, flux },
  };
  const quotient = divideFlux(profile);
  const { diffusivity, determined } = quotient;
  warnings.push(...diagnostics.warnings, ...judge([quotient]));
  return {
    x,
    diffusivity,
    ...(derivativeError && { diffusivityError: propagate(profile, quotient, derivativeError) }),
    determined,
    fitted: value,
    ...(hasLaw && { law: collectLaw(value, diffusivity, determined) }),
    diagnostics: { ...diagnostics, method: name, warnings },
  };
}

/** A critical point moves with the error of the slope there, and shifts the flux everywhere. */
function propagate(profile: Profile, quotient: Quotient, slopeError: Float64Array): Float64Array {
  const { x, slope } = profile;
  const { diffusivity, determined, anchor } = quotient;
  const fluxErrors = diffusivity.map((a, i) => a * slopeError[i]);
  const known = dropMissing(x, fluxErrors);
  const shift = profile.anchor || !anchor ? 0 : interpolate(known.x, known.y, anchor.x);
  return fluxErrors.map((error, i) =>
    determined[i] ? Math.hypot(error, shift) / Math.abs(slope[i]) : NaN,
  );
}
