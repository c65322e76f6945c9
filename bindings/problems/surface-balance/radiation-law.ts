import { checkOptionalNumber, checkProgress } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { stage } from '../../core/progress.js';
import { checkSignal } from '../../core/signal.js';
import { largestSize } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { checkFunction, refuseOptions } from '../../solvers/arguments.js';
import { traceLoss } from './loss-trace.js';
import { fitLoss, undetermined } from './loss-fit.js';
import { applyLaw } from './source.js';
import { blackLoss, checkBalance, checkKelvin, findSurface } from './surface.js';
import type { RadiationLawOptions, RadiationLawResult } from './types.js';

const OPTIONS = ['source', 'ambient', 'emissivity', 'coefficient', 'drive'];

/** Temperatures that differ by less than this many times the sensor's noise count as the same. */
const NOISE_WIDTHS = 10;

/**
 * How a wall's front face loses heat as a function of its temperature, from sensors inside the
 * wall and the power that the face absorbs. Given `ambient`, it also fits the emissivity and the
 * coefficient of convection. SI units, in kelvin.
 *
 * @example
 * const { law, emissivity, coefficient } = radiationLaw({
 *   wall,
 *   time,
 *   sensors: [{ depth: 0.002, temperature }],
 *   source: 0, // a cooling curve
 *   ambient: 295,
 * });
 */
export function radiationLaw(options: RadiationLawOptions): RadiationLawResult {
  const clock = checkBalance('radiationLaw', options, OPTIONS);
  const source = clock.elapsed.map(checkSignal('source', options.source, clock).at);
  const ambient =
    options.ambient === undefined
      ? undefined
      : clock.elapsed.map(checkSignal('ambient', options.ambient, clock).at);
  if (!ambient)
    refuseOptions({ ...options }, ['emissivity', 'coefficient'], 'has no use without ambient');
  const emissivity = checkOptionalNumber('emissivity', options.emissivity, { min: 0, max: 1 });
  const coefficient = checkOptionalNumber('coefficient', options.coefficient, {
    min: 0,
    unit: 'W/m²/K',
  });
  const userDrive = options.drive === undefined ? undefined : checkFunction('drive', options.drive);
  const progress = checkProgress(options.onProgress);

  const surface = findSurface(options, clock, stage(progress, 0, 0.99));
  const { flux, diagnostics } = surface;
  const { warnings } = diagnostics;
  const { temperature, loss } = traceLoss(source, surface, clock, warnings);
  const kept = [...loss.keys()].filter((i) => !Number.isNaN(loss[i]));
  kept.sort((i, j) => temperature[i] - temperature[j]);
  const sorted = (values: Float64Array): Float64Array => Float64Array.from(kept, (i) => values[i]);
  const law = { temperature: sorted(temperature), loss: sorted(loss) };
  const result: RadiationLawResult = {
    law,
    flux,
    loss,
    surfaceTemperature: temperature,
    diagnostics,
  };

  const range = law.temperature[kept.length - 1] - law.temperature[0];
  const grain = NOISE_WIDTHS * diagnostics.noise + 1e-9 * Math.abs(law.temperature[0]);
  const narrow = `The surface's temperature varies by only ${brief(range)} degrees, which is too little to trace a law. Heat or cool it further.`;
  if (range <= 2 * grain && !ambient) warnings.push({ code: 'narrow-range', message: narrow });
  let drive = userDrive && applyLaw('drive', userDrive, temperature, clock);
  let convected = loss;
  if (ambient) {
    if (emissivity !== 0) warnings.push(...checkKelvin(temperature, ambient));
    const radiation = temperature.map((value, i) =>
      emissivity === 0 ? 0 : blackLoss(value, ambient[i]),
    );
    const difference = temperature.map((value, i) => value - ambient[i]);
    const terms = [
      { name: 'emissivity', shape: sorted(radiation), known: emissivity, most: 1 },
      { name: 'coefficient', shape: sorted(difference), known: coefficient, most: Infinity },
    ];
    // One factor can be had at a steady temperature, as long as that is not the ambient.
    const isOneKnown = (emissivity ?? coefficient) !== undefined;
    const leverage = isOneKnown ? largestSize(terms[1].shape) : range;
    const shared = Math.max(1, surface.blur / clock.medianStep);
    const fit =
      leverage > 2 * grain ? fitLoss(law.loss, terms, shared) : undetermined(terms, narrow);
    const [e, h] = fit.factors;
    [result.emissivity, result.coefficient] = fit.factors;
    [result.emissivityError, result.coefficientError] = fit.errors;
    result.law.fitted = terms[0].shape.map((value, i) => e * value + h * terms[1].shape[i]);
    warnings.push(...fit.warnings);
    drive ??= difference;
    convected = loss.map((value, i) => value - (emissivity ?? 0) * radiation[i]);
  }
  if (drive) {
    const shifted =
      userDrive &&
      applyLaw(
        'drive',
        userDrive,
        temperature.map((value) => value + grain),
        clock,
      );
    const doubt = drive.map((value, i) => (shifted ? Math.abs(shifted[i] - value) : grain));
    result.heatTransferCoefficient = divideWhereClear(convected, drive, doubt, warnings);
  }
  progress(1);
  return result;
}

function divideWhereClear(
  loss: Float64Array,
  drive: Float64Array,
  doubt: Float64Array,
  warnings: Warning[],
): Float64Array {
  const floor = 0.005 * largestSize(drive);
  let masked = 0;
  const ratio = loss.map((value, i) => {
    if (Number.isNaN(value) || Math.abs(drive[i]) > Math.max(doubt[i], floor))
      return value / drive[i];
    masked++;
    return NaN;
  });
  const message = `heatTransferCoefficient is NaN at ${masked} more times, where what drives the loss is too small to divide by.`;
  if (masked > 0) warnings.push({ code: 'masked', message });
  return ratio;
}
