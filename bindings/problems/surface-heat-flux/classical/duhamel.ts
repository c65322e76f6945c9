// Duhamel's integral as a convolution, for a flux that is constant between samples.
import { checkChoice } from '../../../core/check.js';
import { differences, evenSamples } from '../../../core/sampling.js';
import { stepResponse } from '../../../models/modes.js';
import { dot } from '../../../core/vectors.js';
import { invertSeries, multiplySeries } from '../../../solvers/power-series.js';
import type { CauchyData } from '../../../wasm/march.js';
import type { SurfaceUnknown } from '../classical-types.js';
import type { EvenRecord } from './even-record.js';

/** The readings after the first are the kernel convolved with the unknown, one for each interval. */
export interface Duhamel {
  kernel: Float64Array;
  readings: Float64Array;
  /** The flux and the rise at the surface, on the record's samples. */
  surfaceOf(values: Float64Array): CauchyData;
}

/** With a factor of 1, one draw of the noise in several is fitted, and the flux is ruined. */
const DISCREPANCY_FACTOR = 1.5;

/** The model is no truer than this share of the rise, however exact the readings are. */
const MODEL_ERROR = 1e-4;

/** Reads `method.unknown`. */
export function checkUnknown(value: unknown): SurfaceUnknown {
  return checkChoice('method.unknown', value, ['flux', 'temperature']);
}

/** The kernel goes on for `extra` intervals past the record's end. */
export function duhamel(
  { model, rise, step }: EvenRecord,
  unknown: SurfaceUnknown,
  extra = 0,
): Duhamel {
  const { sensors, nearest } = model.problem;
  const times = evenSamples(0, step, rise.length + extra);
  const [atSensor, atSurface] = [nearest, sensors.length].map((output) =>
    differences(times.map((time) => stepResponse(model.modes, output, time))),
  );
  const readings = rise.subarray(1);
  if (unknown === 'flux') {
    const surfaceOf = (flux: Float64Array): CauchyData =>
      onSamples(flux, multiplySeries(flux, atSurface));
    return { kernel: atSensor, readings, surfaceOf };
  }
  const fluxPerRise = invertSeries(atSurface);
  const surfaceOf = (values: Float64Array): CauchyData =>
    onSamples(multiplySeries(values, fluxPerRise), values);
  return { kernel: multiplySeries(atSensor, fluxPerRise), readings, surfaceOf };
}

/** The length of the misfit that the noise accounts for (Morozov's discrepancy principle). */
export function allowedMisfit({ noise, rise }: EvenRecord): number {
  const length = noise * Math.sqrt(rise.length - 1);
  return Math.max(DISCREPANCY_FACTOR * length, MODEL_ERROR * Math.sqrt(dot(rise, rise)));
}

/** A flux belongs to the middle of its interval, and a rise to the end. */
function onSamples(flux: Float64Array, rise: Float64Array): CauchyData {
  const temperature = new Float64Array(rise.length + 1);
  temperature.set(rise, 1);
  const flow = temperature.map(
    (_, i) => (flux[Math.max(i - 1, 0)] + flux[Math.min(i, flux.length - 1)]) / 2,
  );
  return { temperature, flow };
}
