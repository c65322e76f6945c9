import type { Clock } from '../../core/clock.js';
import type { TimeFunction } from '../../core/signal.js';
import { largestSize, median } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import type { FluxSolution } from './method.js';

/** flux / (fluid - surface), masked where that difference is too small to divide by. */
export function heatTransfer(
  fluid: TimeFunction,
  clock: Clock,
  solution: Pick<FluxSolution, 'flux' | 'fluxError' | 'surfaceTemperature' | 'noise'>,
): { coefficient: Float64Array; warnings: Warning[] } {
  const { flux, fluxError, surfaceTemperature, noise } = solution;
  const drive = clock.elapsed.map((t, i) => fluid.at(t) - surfaceTemperature[i]);
  const widest = largestSize(drive);
  const typical = median(flux.map((value, i) => Math.abs(value / drive[i]) || 0));
  let masked = 0;
  const coefficient = flux.map((value, i) => {
    // Below this difference, the flux's own error is over half of a typical coefficient.
    const swamped = Math.min((2 * (fluxError?.[i] ?? 0)) / typical || 0, 0.1 * widest);
    if (Math.abs(drive[i]) > Math.max(10 * noise, 0.005 * widest, swamped)) return value / drive[i];
    masked++;
    return NaN;
  });
  const message = `heatTransferCoefficient is NaN at ${masked} times, where the surface is too near the fluid's temperature to divide by the difference.`;
  return { coefficient, warnings: masked > 0 ? [{ code: 'masked', message }] : [] };
}
