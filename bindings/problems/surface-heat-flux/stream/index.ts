import { checkNumber, checkSamples, isSamples } from '../../../core/check.js';
import { invalid } from '../../../core/error.js';
import { InputStream } from '../../../regularize/input-smoother/stream.js';
import { setUpStream } from './setup.js';
import type { FluxSample, FluxStream, SurfaceHeatFluxStreamOptions } from './types.js';

/**
 * The surface heat flux from live readings, a fixed count of samples behind them, in constant
 * memory and constant time per sample. SI units.
 *
 * @example
 * const stream = surfaceHeatFluxStream({ wall, sensors: [{ depth: 0.003 }], step: 0.1 });
 * logger.on('reading', (time, temperature) => {
 *   const sample = stream.push(time, temperature);
 *   if (sample) plot(sample.time, sample.flux);
 * });
 */
export function surfaceHeatFluxStream(options: SurfaceHeatFluxStreamOptions): FluxStream {
  const { problem, modes, given, lagSamples, initialTemperature, resting } = setUpStream(options);
  const sensors = problem.system.rows.length;
  const smoother = new InputStream(problem, given, modes.rows[sensors], lagSamples);
  const times = new Float64Array(lagSamples + 1);
  let count = 0;
  let reference = 0;

  const timeAt = (age: number): number => times[(count - 1 - age) % times.length];
  const sampleAt = (age: number): FluxSample => {
    const { input, error, output } = smoother.estimate(age);
    const surfaceTemperature = reference + output;
    return { time: timeAt(age), flux: input, fluxError: error, surfaceTemperature };
  };

  return {
    lagSamples,
    lag: lagSamples * problem.step,
    push(time, temperature) {
      checkNumber('time', time, { unit: 's' });
      if (count > 0 && time <= timeAt(0)) {
        throw invalid(`time must increase, but ${time} follows ${timeAt(0)}. Drop this sample.`);
      }
      const readings = checkSamples(
        'temperature',
        isSamples(temperature) ? temperature : [temperature],
        { missing: true, alignedWith: ['sensors', sensors] },
      );
      if (count === 0) {
        const start = initialTemperature ?? readings.find((value) => !Number.isNaN(value));
        // With nothing to start from, the stream starts at a later sample.
        if (start === undefined) return undefined;
        reference = resting ?? start;
        smoother.start(modes.uniform.map((mode) => mode * (start - reference)));
      }
      const rises = readings.map((value) => value - reference);
      smoother.push(count === 0 ? 0 : time - timeAt(0), rises);
      times[count++ % times.length] = time;
      return count > lagSamples ? sampleAt(lagSamples) : undefined;
    },
    pending() {
      const length = Math.min(count, lagSamples);
      return Array.from({ length }, (_, i) => sampleAt(length - 1 - i));
    },
    diagnostics: () => ({
      method: 'smoother',
      parameters: { ...smoother.parameters },
      rule: given.lambda === undefined ? 'likelihood' : 'given',
      noise: smoother.noise,
      residual: smoother.residual,
      warnings: [],
    }),
  };
}
