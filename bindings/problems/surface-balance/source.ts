import { checkNumber, checkOptionalNumber, checkOptions, checkProgress } from '../../core/check.js';
import type { Clock } from '../../core/clock.js';
import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { checkSignal } from '../../core/signal.js';
import type { Warning } from '../../core/types.js';
import { blackLoss, checkBalance, checkKelvin, findSurface } from './surface.js';
import type { SurfaceSourceOptions, SurfaceSourceResult } from './types.js';

/**
 * The power that a wall's front face absorbs, such as that of a lamp or a flame, from sensors
 * inside the wall and the law by which the face loses heat. SI units.
 *
 * @example
 * const { source } = surfaceSource({
 *   wall,
 *   time,
 *   sensors: [{ depth: 0.002, temperature }], // kelvin
 *   loss: { emissivity: 0.8, coefficient: 12, ambient: 295 },
 * });
 */
export function surfaceSource(options: SurfaceSourceOptions): SurfaceSourceResult {
  const clock = checkBalance('surfaceSource', options, ['loss']);
  const lossOf = checkLoss(options.loss, clock);
  const progress = checkProgress(options.onProgress);
  const { temperature, flux, fluxError, diagnostics } = findSurface(
    options,
    clock,
    stage(progress, 0, 0.99),
  );
  const loss = lossOf(temperature, diagnostics.warnings);
  if (loss.some((value) => Math.abs(value) === Infinity)) {
    throw new WellposedError(
      'no-solution',
      'The surface temperature diverged, and its loss overflows. Check the units of the wall and of time.',
    );
  }
  progress(1);
  return {
    source: flux.map((value, i) => value + loss[i]),
    ...(fluxError && { sourceError: fluxError }),
    flux,
    loss,
    surfaceTemperature: temperature,
    diagnostics,
  };
}

/** A user's function of the surface's temperature and the time, at each time that is not masked. */
export function applyLaw(
  name: string,
  law: (temperature: number, t: number) => unknown,
  temperature: Float64Array,
  { origin, elapsed }: Clock,
): Float64Array {
  return temperature.map((value, i) => {
    if (Number.isNaN(value)) return NaN;
    const t = origin + elapsed[i];
    const result = law(value, t);
    return Number.isFinite(result)
      ? (result as number)
      : checkNumber(`${name}(${value}, ${t})`, result);
  });
}

function checkLoss(
  input: SurfaceSourceOptions['loss'],
  clock: Clock,
): (temperature: Float64Array, warnings: Warning[]) => Float64Array {
  if (typeof input === 'function')
    return (temperature) => applyLaw('loss', input, temperature, clock);
  const loss = checkOptions('loss', input, ['coefficient', 'emissivity', 'ambient']);
  const emissivity = checkOptionalNumber('loss.emissivity', loss.emissivity, { min: 0, max: 1 });
  const coefficient = checkSignal('loss.coefficient', loss.coefficient ?? 0, clock, {
    min: 0,
    unit: 'W/m²/K',
  });
  const ambient = clock.elapsed.map(checkSignal('loss.ambient', loss.ambient, clock).at);
  return (temperature, warnings) => {
    if (emissivity) warnings.push(...checkKelvin(temperature, ambient));
    return temperature.map((value, i) => {
      const convected = coefficient.at(clock.elapsed[i]) * (value - ambient[i]);
      return emissivity ? convected + emissivity * blackLoss(value, ambient[i]) : convected;
    });
  };
}
