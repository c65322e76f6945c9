// The front face's flux and temperature under a fitted patch.
import type { OwnedField } from '../../core/field.js';
import type { Stencil } from '../../core/interpolate.js';
import { evaluatePatch, splinesAt } from '../../regularize/spline-patch.js';
import type { Ending, Fitting } from './fitting.js';
import { fluxAt, temperatureAt } from './model.js';
import { positionsOf, type Solution } from './problem.js';

/** The fields at some positions. The vertices' covariance gives the flux an error. */
export function surfaceOf(
  { model, settings }: Fitting,
  { trial }: Ending,
  x: Float64Array,
  covariance?: Float64Array,
): Pick<Solution, 'flux' | 'fluxError' | 'surfaceTemperature'> {
  const { mesh } = model.plate.setup;
  const { width } = model.problem;
  const along = settings.verticesAlong;
  const field = (data: Float64Array): OwnedField => ({
    data,
    width: x.length,
    height: model.sampled.length,
  });
  const temperatures = Array.from(x, (at) => temperatureAt(mesh, at, 0));
  const surfaceTemperature = field(model.read(trial.history, temperatures));
  if (settings.unknown === 'temperature') {
    const fluxes = Array.from(x, (at) => fluxAt(mesh, at, 'front'));
    return { flux: field(model.read(trial.history, fluxes)), surfaceTemperature };
  }
  const xs = Array.from(x, (at) => splinesAt(along, at / width));
  const times = model.sampled.map((level) => model.basis.levels[level]);
  return {
    flux: field(evaluatePatch(trial.vertices, along, xs, times)),
    ...(covariance && { fluxError: field(deviations(covariance, along, xs, times)) }),
    surfaceTemperature,
  };
}

/** The standard deviation of a patch at each x and time. */
function deviations(
  covariance: Float64Array,
  along: number,
  xs: Stencil[],
  times: Stencil[],
): Float64Array {
  const size = Math.sqrt(covariance.length);
  const errors = new Float64Array(xs.length * times.length);
  const [vertices, weights] = [new Int32Array(16), new Float64Array(16)];
  return errors.map((_, m) => {
    const [x, time] = [xs[m % xs.length], times[Math.floor(m / xs.length)]];
    for (let a = 0; a < 16; a++) {
      vertices[a] = (time.first + (a >> 2)) * along + x.first + (a & 3);
      weights[a] = time.weights[a >> 2] * x.weights[a & 3];
    }
    let variance = 0;
    for (let a = 0; a < 16; a++) {
      for (let b = 0; b < 16; b++) {
        variance += weights[a] * weights[b] * covariance[vertices[a] * size + vertices[b]];
      }
    }
    return Math.sqrt(Math.max(variance, 0));
  });
}

/** The flux at as many even positions as the logs and the patch can tell apart. */
export function fluxAtSpacing(fitting: Fitting, ending: Ending): OwnedField {
  const { model, settings } = fitting;
  const count = Math.min(positionsOf(model.logs).length, settings.verticesAlong);
  const x = new Float64Array(count).map((_, i) => ((i + 0.5) * model.problem.width) / count);
  return surfaceOf(fitting, ending, x).flux;
}
