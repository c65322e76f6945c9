// Parker, Jenkins, Butler and Abbott (1961), with the time counted from the pulse's centroid.
import { findCrossing } from '../../solvers/search.js';
import { endOfRise, HALF_FOURIER, hasPlateau, outlineOf } from './outline.js';
import { instantPulse } from './pulse.js';
import { rearResponse } from './response.js';
import type { Estimate, Shot } from './shot.js';
import { refuseLag, slabsAt, type Stack } from './stack.js';

export function halfTimeShot(shot: Shot, parameters: Record<string, unknown>): Estimate {
  const outline = outlineOf(shot, parameters);
  const { from, to, baseline, peak, readings } = outline;
  const halfTime = outline.halfTime - shot.pulse.delay;
  const lag = lagAt(shot.stack, halfTime);
  const warnings = [...outline.warnings];
  if (!hasPlateau(outline, endOfRise(shot, outline))) {
    const message =
      'The signal has no plateau, so heat loss or a short record biases the half time. Use the method "fit".';
    warnings.push({ code: 'no-plateau', message });
  }
  const isGiven = parameters.baseline !== undefined && parameters.plateau !== undefined;
  return {
    method: 'half-time',
    parameters: { from, to, baseline, plateau: peak },
    rule: isGiven ? 'given' : 'moving-average',
    noise: shot.noise,
    curve: { lag, biot: 0, shift: 0, baseline, amplitude: peak - baseline, drift: 0 },
    lagError: lagAt(shot.stack, halfTime + outline.halfTimeError) - lag,
    used: readings,
    warnings,
  };
}

/** The lag with which the stack, flashed in an instant, is half way up at this time. */
function lagAt(stack: Stack, halfTime: number): number {
  if (stack.slabs.length === 1) return halfTime / (6 * HALF_FOURIER);
  const time = Float64Array.of(halfTime);
  const shortfall = (lag: number): number =>
    0.5 - rearResponse(slabsAt(stack, lag), 0, instantPulse(), time)[0];
  const { x, found } = findCrossing(shortfall, 1e-6 * halfTime, 2 * halfTime, 1e-10 * halfTime);
  return found ? x : refuseLag(stack);
}
