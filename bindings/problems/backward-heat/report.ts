import { brief } from '../../core/describe.js';
import { WellposedError } from '../../core/error.js';
import { rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { judgeCoverage, type Side } from './coverage.js';
import type { Method } from './method.js';
import type { Fit, Readings } from './readings.js';
import type { BackwardHeatResult } from './types.js';

/** What a driver found. */
interface Outcome {
  fit: Fit;
  temperature: Float64Array;
  resolution: number;
  /** The slowest mode is only a level, and says nothing of the earlier shape. */
  hasLevelMode: boolean;
  /** The body's sides, on which the readings should be spread. */
  sides: Side[];
  warnings: Warning[];
}

export function report(readings: Readings, method: Method, outcome: Outcome): BackwardHeatResult {
  const { fit, temperature, resolution } = outcome;
  const { fitted, modes } = fit;
  const residual = rmsDifference(readings.values, fitted);
  if (!temperature.every(Number.isFinite) || !Number.isFinite(residual)) {
    const message = 'The earlier temperatures overflow. Check the units, or regularize more.';
    throw new WellposedError('no-solution', message);
  }
  const chosenBy = method.discrepancy ? 'discrepancy' : 'significance';
  const diagnostics = {
    method: method.name,
    parameters: {
      modes: fit.searched,
      [method.key]: fit.value,
      ...(method.isPerSlab && { fit: 'per-slab' }),
    },
    rule: method.value === undefined ? chosenBy : 'given',
    noise: fit.significance.noise,
    residual,
    warnings: [
      ...outcome.warnings,
      ...judge(readings, outcome, residual),
      ...judgeCoverage(readings, outcome.sides, resolution, temperature),
    ],
  };
  return { temperature, fitted, resolution, modes, diagnostics };
}

function judge(readings: Readings, { fit, hasLevelMode }: Outcome, residual: number): Warning[] {
  const { kept, noise, isCramped, isMismatched } = fit.significance;
  const warnings: Warning[] = [];
  if (kept <= Number(hasLevelMode)) {
    const message =
      'No detail of the earlier temperatures stands above the noise after this long, so the result has the shape of the prior. Check the units of elapsed and the wall, or go back a shorter time.';
    warnings.push({ code: 'nothing-to-recover', message });
  } else if (isCramped) {
    const cure = readings.noise === undefined ? ' Give noise, which is overestimated.' : '';
    const message = `The readings hold detail beyond the ${kept} modes that could be examined.${cure}`;
    warnings.push({ code: 'too-few-modes', message });
  }
  if (fit.isUnsettled) {
    const message =
      'The iteration for this nonlinear wall still moved by up to 1% of the temperature range. Regularize more, or give a closer prior.';
    warnings.push({ code: 'not-converged', message });
  }
  const visible = 1e-3 * readings.spread;
  if (isMismatched && residual > Math.max(visible, 1.2 * noise)) {
    const message =
      'The readings are rougher than this much conduction would leave them, so only the coarsest features can be trusted. Check the boundaries, the properties and elapsed.';
    warnings.push({ code: 'model-mismatch', message });
  } else if (residual > Math.max(visible, 3 * noise)) {
    const message = `The fit misses the readings by ${brief(residual)} rms, but their noise is ${brief(noise)}. Check the boundaries, the properties, noise and the method's parameters.`;
    warnings.push({ code: 'poor-fit', message });
  }
  const size = Math.max(Math.sqrt(dot(fit.amplitudes, fit.amplitudes)), readings.spread);
  if (fit.scatter > size / 2) {
    const message = `The noise alone moves the result by about ${brief(fit.scatter)} degrees. Regularize more, or use tikhonov with its automatic alpha.`;
    warnings.push({ code: 'noise-amplified', message });
  }
  return warnings;
}
