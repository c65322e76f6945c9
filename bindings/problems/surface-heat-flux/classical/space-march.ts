// The march from the sensor to the surface that three of the methods share.
import { checkOptionalNumber } from '../../../core/check.js';
import { type CauchyData, marchInSpace, type MarchSteps } from '../../../wasm/march.js';
import type { EvenLog } from './even-record.js';
import type { MarchPath } from './march-path.js';
import { GAUSSIAN_CUTOFF, mollified } from './smoothing.js';

export const DEFAULT_STEPS = 24;

/** Reads `method.steps`. */
export function checkSteps(value: unknown): number | undefined {
  return checkOptionalNumber('method.steps', value, { integer: true, min: 1, max: 10_000 });
}

/** The heat equation along a path, with a centred difference over samples `step` s apart. */
export function heatSteps({ capacity, resistance }: MarchPath, step: number): MarchSteps {
  return { storage: capacity.map((value) => value / (2 * step)), resistance };
}

/** Smooths a log with a Gaussian, undoes its sensor's lag, and marches it. Times are in s. */
export function marchToSurface(
  log: EvenLog,
  path: MarchPath,
  steps: MarchSteps,
  { radius, timeConstant }: { radius: number; timeConstant: number },
): CauchyData {
  const { rise, step } = log;
  // The smoothed log leaves zero before the start, and the wall behind must feel all of that.
  const leadIn = Math.ceil((GAUSSIAN_CUTOFF * radius) / step) + 2;
  const smoothed = mollified(log, radius, leadIn + steps.storage.length + 1);
  const lag = timeConstant / (2 * step);
  const temperature = smoothed
    .subarray(1, -1)
    .map((value, i) => value + lag * (smoothed[i + 2] - smoothed[i]));
  const marched = marchInSpace({ temperature, flow: path.flowBehind(temperature, step) }, steps);
  return {
    temperature: marched.temperature.slice(leadIn, leadIn + rise.length),
    flow: marched.flow.slice(leadIn, leadIn + rise.length),
  };
}
