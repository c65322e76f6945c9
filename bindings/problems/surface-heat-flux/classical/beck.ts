// Beck's (1970) function specification. Each value comes from a fit to the next few readings, less
// the response to the values before it. That recurrence is one division of power series.
import { checkOptionalNumber } from '../../../core/check.js';
import { WellposedError } from '../../../core/error.js';
import { extent } from '../../../core/statistics.js';
import { addScaled, dot } from '../../../core/vectors.js';
import { invertSeries, multiplySeries } from '../../../solvers/power-series.js';
import { convolveValid } from '../../../wasm/convolution.js';
import type { CauchyData } from '../../../wasm/march.js';
import { solveLeastSquares } from '../../../wasm/qr.js';
import type { FluxSolver } from '../method.js';
import { checkUnknown, duhamel } from './duhamel.js';
import { EvenRecord } from './even-record.js';
import { nearestRule } from './pilot.js';
import { checkRadius, mollified } from './smoothing.js';

/** The shape of each fit. */
interface Fit {
  futureSteps: number;
  degree: number;
  alpha: number;
}

export const beck: FluxSolver = {
  parameters: ['futureSteps', 'degree', 'alpha', 'radius', 'unknown'],
  solve(problem, parameters, progress) {
    const degree =
      checkOptionalNumber('method.degree', parameters.degree, { integer: true, min: 0, max: 2 }) ??
      0;
    const alpha = checkOptionalNumber('method.alpha', parameters.alpha, { min: 0 }) ?? 0;
    const radius = checkRadius(parameters.radius, problem.clock.duration, true) ?? 0;
    const unknown = checkUnknown(parameters.unknown);
    const record = new EvenRecord(problem, 'beck', progress);
    const most = record.rise.length - 1;
    const stepsRule = { integer: true, min: degree + 1, max: most };
    const given = checkOptionalNumber('method.futureSteps', parameters.futureSteps, stepsRule);
    const { kernel, surfaceOf } = duhamel(record, unknown, most);
    const invert = (futureSteps: number): CauchyData | undefined => {
      const continued = mollified(record, radius, futureSteps - 1, Math.max(6, futureSteps));
      const values = specify(kernel, continued.subarray(futureSteps), {
        futureSteps,
        degree,
        alpha,
      });
      return values && surfaceOf(values);
    };

    const least = Math.max(degree + 1, (0.02 * record.delay) / record.step);
    const futureSteps =
      given ?? Math.round(record.pilot.nearest((steps) => invert(Math.round(steps)), least, most));
    const surface = invert(futureSteps);
    if (!surface) {
      throw new WellposedError(
        'no-solution',
        `"beck" diverges with ${futureSteps} future steps. Raise method.futureSteps, leave it out, or use "smoother".`,
      );
    }
    return record.report(
      surface,
      { futureSteps, degree, alpha, radius, unknown },
      nearestRule(given),
    );
  },
};

/** A value for each reading that has a full future, or undefined if the recurrence is unstable. */
function specify(kernel: Float64Array, readings: Float64Array, fit: Fit): Float64Array | undefined {
  const weights = gainOf(kernel, fit)?.reverse();
  if (!weights) return undefined;
  const feedback = convolveValid(kernel.subarray(0, readings.length), weights);
  feedback[0] = 1;
  const echo = invertSeries(feedback);
  return grows(echo) ? undefined : multiplySeries(convolveValid(readings, weights), echo);
}

/** The weights that give the first value of the fitted polynomial from the future readings. */
function gainOf(
  kernel: Float64Array,
  { futureSteps, degree, alpha }: Fit,
): Float64Array | undefined {
  const size = degree + 1;
  const powers = Array.from({ length: size }, (_, p) =>
    new Float64Array(futureSteps).map((_, i) => (i / futureSteps) ** p),
  );
  const responses = powers.map((power) => multiplySeries(power, kernel));
  const normal = powers.flatMap((_, p) =>
    powers.map((_, q) => dot(responses[p], responses[q]) + alpha * dot(powers[p], powers[q])),
  );
  const first = new Float64Array(size).fill(1, 0, 1);
  const row = solveLeastSquares(
    { rows: size, columns: size, data: Float64Array.from(normal) },
    first,
  );
  return row?.reduce(
    (gain, factor, p) => addScaled(gain, gain, factor, responses[p]),
    new Float64Array(futureSteps) as Float64Array,
  );
}

/** Whether the effect of one error is greater late in the record than early. */
function grows(echo: Float64Array): boolean {
  const sizes = echo.map(Math.abs);
  const half = sizes.length >> 1;
  return (
    !sizes.every(Number.isFinite) ||
    extent(sizes.subarray(half))[1] > extent(sizes.subarray(0, half))[1]
  );
}
