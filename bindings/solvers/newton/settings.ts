import { checkChoice, checkMethod, checkOptionalNumber } from '../../core/check.js';
import { extent } from '../../core/statistics.js';
import { checkPerUnknown, checkStopping } from '../arguments.js';
import type { NewtonSettings } from './iteration.js';

const METHODS = {
  newton: { parameters: [] },
  chord: { parameters: [] },
  shamanskii: { parameters: ['interval'] },
};

const LINE_SEARCHES = ['three-point', 'two-point', 'halving', 'none'] as const;

/** Reads the options of `newton` that steer its iteration. */
export function checkNewtonSettings(
  options: Record<string, unknown>,
  start: Float64Array,
): NewtonSettings {
  const { name, parameters } = checkMethod(options.method, METHODS);
  const shamanskii = checkOptionalNumber('method.interval', parameters.interval, {
    integer: true,
    min: 1,
  });
  const fraction = (key: string): number | undefined =>
    checkOptionalNumber(key, options[key], { min: 0, below: 1 });
  return {
    ...checkStopping(options, 1e-10, 100),
    interval: { newton: 1, chord: Infinity, shamanskii }[name],
    lineSearch: checkChoice('lineSearch', options.lineSearch, LINE_SEARCHES),
    sufficientDecrease: fraction('sufficientDecrease') ?? 1e-4,
    stepTolerance: fraction('stepTolerance') ?? 1e-8,
    scales: checkScales(options.scale, start),
  };
}

/**
 * A small start may mean small units, of some unknowns or of all, or just a small guess. The
 * smallest reading comes first: too short a difference fails at once, too long a one misleads.
 */
function checkScales(scale: unknown, start: Float64Array): Float64Array[] {
  if (scale !== undefined) return [checkPerUnknown('scale', scale, start.length, { above: 0 })];
  const sizes = start.map((value) => Math.min(Math.abs(value), 1));
  const common = extent(sizes)[1] || 1;
  const guesses = [sizes.map(() => common)];
  if (sizes.some((size) => size > 0 && size < 0.01 * common)) {
    guesses.unshift(sizes.map((size) => size || common));
  }
  if (common < 0.01) guesses.push(sizes.map(() => 1));
  return guesses;
}
