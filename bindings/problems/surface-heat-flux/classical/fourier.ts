// Murio (1993): multiply the log's transform by the wall's exact inverse and by a Gaussian's.
import { complex, type Complex, exponential, plus, scaled, times } from '../../../core/complex.js';
import { DampedSpectrum } from '../../../models/damped-spectrum.js';
import { amplified, carry, type Wave } from '../../../models/transmission-line.js';
import { nextPowerOfTwo } from '../../../wasm/fft.js';
import type { CauchyData } from '../../../wasm/march.js';
import type { FluxSolver } from '../method.js';
import { EvenRecord } from './even-record.js';
import { wavePath } from './march-path.js';
import { nearestRule } from './pilot.js';
import { checkRadius, GAUSSIAN_CUTOFF, mollified, nearestRadius } from './smoothing.js';

/** The log goes on for this many radii past its end, and fades in the second half of them. */
const EXTENSION = 16;

/** What wraps round the period is damped by exp(-DAMPING). */
const DAMPING = 12;

/** Past this many cycles per radius, the Gaussian's transform is below exp(-60). */
const BAND = 2.5;

export const fourier: FluxSolver = {
  parameters: ['radius'],
  solve(problem, parameters, progress) {
    const given = checkRadius(parameters.radius, problem.clock.duration);
    const record = new EvenRecord(problem, 'fourier', progress);
    const { line, behind } = wavePath(record.model, record.depth);
    const surfacePerReading = (s: Complex): Wave => {
      const lag = plus(complex(1), scaled(s, record.timeConstant));
      return amplified(carry(line, s, { temperature: complex(1), flow: behind(s) }), lag);
    };
    const invert = (radius: number): CauchyData => filterLog(record, radius, surfacePerReading);

    const radius = given ?? nearestRadius(record, invert);
    return record.report(invert(radius), { radius }, nearestRule(given));
  },
};

function filterLog(record: EvenRecord, radius: number, gain: (s: Complex) => Wave): CauchyData {
  const { rise, step } = record;
  const extended = fadedOut(record, radius / step);
  const size = nextPowerOfTwo(2 * extended.length);
  const spectrum = new DampedSpectrum(size, step, DAMPING / (size * step));
  const reading = spectrum.analyse(extended);
  const surface = (j: number, s: Complex): Wave => {
    const gaussian = exponential(scaled(times(s, s), radius ** 2 / 4));
    return amplified(gain(s), times(gaussian, reading(j)));
  };
  return spectrum.synthesise(surface, BAND / radius, 0, rise.length);
}

/** The log, continued by a parabola that fades to zero. The radius is in samples. */
function fadedOut(record: EvenRecord, radius: number): Float64Array {
  const half = Math.ceil((EXTENSION / 2) * Math.max(radius, 1));
  const fitted = Math.max(6, Math.ceil(GAUSSIAN_CUTOFF * radius));
  const extended = mollified(record, 0, 2 * half, fitted).subarray(2 * half);
  for (let i = 0; i < half; i++)
    extended[extended.length - 1 - i] *= Math.sin((Math.PI * i) / (2 * half)) ** 2;
  return extended;
}
