import { checkMethod, checkOptions, checkProgress } from '../../core/check.js';
import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { readNoise } from './noise.js';
import { probe, searchCutoff, type Trial } from './probe.js';
import { isPastRecovery, judge, NOTHING_LEFT } from './judge.js';
import {
  accurateSteps,
  createScheme,
  quasiReversibility,
  readCutoff,
  type Scheme,
  STABILIZED,
  stableSteps,
  takeSteps,
} from './schemes.js';
import { diffusingPart, readSheet, type Sheet, SHEET_OPTIONS } from './sheet.js';
import type { ReverseViscousWaveOptions, ReverseViscousWaveResult } from './types.js';

/**
 * Runs a damped wave back by `elapsed` seconds from its noisy displacement and velocity, with
 * Carasso's stabilized explicit marching.
 *
 * @example
 * const { displacement, velocity, resolution } = reverseViscousWave({ ...measured, dx: 0.01, viscosity: 4e-3, relaxationRate: 0.25, elapsed: 0.04 });
 */
export function reverseViscousWave(options: ReverseViscousWaveOptions): ReverseViscousWaveResult {
  const given = checkOptions('reverseViscousWave', options, [...SHEET_OPTIONS, 'noise']);
  const methods = { ...STABILIZED, 'quasi-reversibility': { parameters: ['epsilon'] } };
  const method = checkMethod(given.method, methods);
  const progress = checkProgress(given.onProgress);
  const sheet = readSheet(given);
  const errors = readNoise(sheet, given.noise);
  const noise = errors.total;
  progress(0);
  if (isPastRecovery(sheet)) {
    progress(1);
    return restState(sheet, method.name, noise);
  }
  // Going back multiplies the displacement's noise by exp(alpha elapsed), unless it is smoothed.
  if (given.method === undefined && sheet.alpha * sheet.elapsed > 2) {
    method.name = sheet.inside ? 'eigenpairs' : 'laplacian';
  }

  let scheme: Scheme;
  let cutoff: number | undefined;
  if (method.name === 'quasi-reversibility') {
    ({ scheme, cutoff } = quasiReversibility(sheet, method.parameters));
  } else {
    scheme = createScheme(
      sheet,
      method.name,
      method.parameters,
      -sheet.elapsed,
      stage(progress, 0, 0.1),
    );
    cutoff = readCutoff(sheet, method.parameters, scheme.power);
  }
  const report = stage(progress, 0.1, 0.95);
  const trial =
    cutoff === undefined
      ? searchCutoff(sheet, scheme, errors, report)
      : probe(sheet, scheme, errors, cutoff, report);
  const residual = misfit(sheet, trial, stage(progress, 0.95, 1));

  const { width, height, dx, dy } = sheet;
  const halved = Math.min(
    trial.cutoff * Math.LN2 ** (1 / scheme.power),
    extent(scheme.eigenvalues)[1],
  );
  const modes = scheme.eigenvalues.filter((value) => value <= halved).length;
  const { parameters } = scheme;
  if (method.name !== 'quasi-reversibility') parameters.cutoff = trial.cutoff;
  let rule = cutoff === undefined ? 'probe' : 'given';
  if (method.parameters.signalToNoise !== undefined) rule = 'a-priori';
  const warnings = [...sheet.warnings, ...judge(sheet, trial, scheme, { modes, rule, noise })];
  progress(1);
  return {
    displacement: { data: trial.state.w, width, height },
    velocity: { data: trial.state.z, width, height },
    resolution: Math.max(
      Math.min(dx, dy),
      Math.min(Math.PI / Math.sqrt(halved), longestSide(sheet)),
    ),
    modes,
    diagnostics: { method: method.name, parameters, rule, noise, residual, warnings },
  };
}

/** The rms by which the earlier state, run forward again, misses v. It throws if either run diverged. */
function misfit(sheet: Sheet, { state, signal, noise }: Trial, progress: ProgressCallback): number {
  const measured = diffusingPart(sheet, sheet.state);
  const diverged = (): WellposedError =>
    new WellposedError(
      'no-solution',
      'The march overflows. Smooth more (a lower method.cutoff, or none to have it chosen), or go back a shorter time.',
    );
  if (!Number.isFinite(signal) || !(noise <= 1e12 * dot(measured, measured))) throw diverged();
  const { elapsed } = sheet;
  if (sheet.isUniform) {
    const exact = createScheme(sheet, 'modal', {}, elapsed, progress);
    return rmsDifference(diffusingPart(sheet, exact.run([state], Infinity, progress)[0]), measured);
  }
  const least = stableSteps(sheet, state);
  if (!(least <= 1e4 * stableSteps(sheet, sheet.state))) throw diverged();
  const steps = accurateSteps(sheet, Math.max(2 * least, 200));
  // A state that was smoothed away needs no run, which after so long a time could take hours.
  const isErased = signal <= 1e-6 * dot(measured, measured);
  const [later] = isErased
    ? [state]
    : takeSteps(sheet, [state], elapsed, steps, undefined, progress);
  const fit = diffusingPart(sheet, later);
  if (!fit.every(Number.isFinite)) throw diverged();
  return rmsDifference(fit, measured);
}

function longestSide({ width, height, dx, dy }: Sheet): number {
  return Math.max((width + 1) * dx, (height + 1) * dy);
}

function restState(sheet: Sheet, method: string, noise: number): ReverseViscousWaveResult {
  const { width, height } = sheet;
  const zeros = new Float64Array(width * height);
  const residual = rmsDifference(diffusingPart(sheet, sheet.state), zeros);
  const warnings = [...sheet.warnings, { ...NOTHING_LEFT }];
  return {
    displacement: { data: zeros, width, height },
    velocity: { data: zeros.slice(), width, height },
    resolution: longestSide(sheet),
    modes: 0,
    diagnostics: { method, parameters: {}, rule: 'none', noise, residual, warnings },
  };
}
