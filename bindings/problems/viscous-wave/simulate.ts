import { checkMethod, checkOptions, checkProgress } from '../../core/check.js';
import { invalid, WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { dot } from '../../core/vectors.js';
import type { WaveState } from '../../wasm/wave.js';
import {
  accurateSteps,
  createScheme,
  readCutoff,
  readSteps,
  STABILIZED,
  stableSteps,
  takeSteps,
} from './schemes.js';
import { diffusingPart, readSheet, SHEET_OPTIONS } from './sheet.js';
import type { SimulateViscousWaveOptions, SimulateViscousWaveResult } from './types.js';

/**
 * Advances a damped wave on a sheet, linear or not, by `elapsed` seconds.
 *
 * @example
 * const later = simulateViscousWave({ displacement, velocity, dx: 0.01, viscosity: 4e-3, relaxationRate: 0.25, elapsed: 0.04 });
 */
export function simulateViscousWave(
  options: SimulateViscousWaveOptions,
): SimulateViscousWaveResult {
  const given = checkOptions('simulateViscousWave', options, SHEET_OPTIONS);
  const { name, parameters } = checkMethod(given.method, {
    euler: { parameters: ['timeSteps'] },
    ...STABILIZED,
  });
  const progress = checkProgress(given.onProgress);
  const sheet = readSheet(given);
  const { state, elapsed, width, height } = sheet;
  progress(0);

  let later: WaveState;
  if (name === 'euler') {
    const least = stableSteps(sheet, state);
    const steps = readSteps(parameters) ?? accurateSteps(sheet, Math.max(2 * least, 2000));
    if (steps < least && !sheet.nonlinearity) {
      throw invalid(
        `method.timeSteps must be at least ${least} for a stable march, not ${steps}. Leave it out.`,
      );
    }
    [later] = takeSteps(sheet, [state], elapsed, steps, undefined, progress);
  } else {
    const scheme = createScheme(sheet, name, parameters, elapsed, stage(progress, 0, 0.3));
    const cutoff = readCutoff(sheet, parameters, scheme.power);
    if (cutoff === undefined && name !== 'modal') {
      throw invalid(
        `Method "${name}" needs method.cutoff to go forward. Give it, or leave method out.`,
      );
    }
    [later] = scheme.run([state], cutoff ?? Infinity, stage(progress, 0.3, 1));
  }

  // A wave trades displacement for velocity at no more than its highest frequency.
  const frequencySquared = (2 * sheet.alpha * stableSteps(sheet, state)) / elapsed;
  const [before, after] = [state, later].map((own) => diffusingPart(sheet, own));
  const energy = dot(before, before) + frequencySquared * dot(state.w, state.w);
  if (!(dot(after, after) <= 100 * energy) || !later.w.every(Number.isFinite)) {
    throw new WellposedError(
      'no-solution',
      'The march diverges. Raise method.timeSteps, or lower method.cutoff.',
    );
  }
  progress(1);
  return {
    displacement: { data: later.w, width, height },
    velocity: { data: later.z, width, height },
    warnings: sheet.warnings,
  };
}
