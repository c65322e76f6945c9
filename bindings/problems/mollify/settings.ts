// What signals and fields share: the reading of the method, and the account of the result.
import {
  checkChoice,
  checkMethod,
  checkNumber,
  checkOptionalNumber,
  checkProgress,
} from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { type Ends, EXTENSIONS } from '../../regularize/extension.js';
import { type Mollifier, mollifierWeights } from '../../regularize/mollifier.js';
import { noiseNotMatched } from '../../regularize/noise-mismatch.js';

const PARAMETERS = { parameters: ['radius', 'ends'] };

/** The checked options, but for the radius, whose limits depend on the data. */
export interface Settings {
  mollifier: Mollifier;
  ends: Ends;
  radius: unknown;
  noise: number | undefined;
  progress: ProgressCallback;
}

/** A radius in the caller's units, and how it came about. */
export interface Choice<Radius> {
  radius: Radius;
  rule: string;
  warnings: Warning[];
}

export function readSettings(options: Record<string, unknown>): Settings {
  const methods = { gaussian: PARAMETERS, friedrichs: PARAMETERS };
  const { name, parameters } = checkMethod(options.method, methods);
  const end = checkChoice('method.ends', parameters.ends, EXTENSIONS);
  return {
    mollifier: name,
    ends: { left: end, right: end },
    radius: parameters.radius,
    noise: checkOptionalNumber('noise', options.noise, { min: 0 }),
    progress: checkProgress(options.onProgress),
  };
}

/** A radius far wider than the data is a slip of units, and would smooth only the extension. */
export function checkRadius(name: string, value: unknown, span: number): number {
  const radius = checkNumber(name, value, { above: 0, unit: 'in the units of x' });
  if (radius <= 2 * span) return radius;
  throw invalid(
    `${name} is ${brief(radius)}, but the data span only ${brief(span)}. ` +
      'Give it in the units of x, or leave it out.',
  );
}

/** The weights for a radius in samples, which may be 0. */
export function weightsFor({ mollifier }: Settings, radius: number): Float64Array {
  return radius < 1e-3 ? Float64Array.of(1) : mollifierWeights(mollifier, radius);
}

/** Maps the data to a size of 1. The origin stays where the extension depends on it. */
export function chooseUnits(
  values: Float64Array,
  { ends }: Settings,
): { origin: number; unit: number } {
  const [min, max] = extent(values);
  const origin = ends.left === 'zero' || ends.left === 'decay' ? 0 : min / 2 + max / 2;
  return { origin, unit: Math.max(max - origin, origin - min) || 1 };
}

/** The outcome of the discrepancy rule. */
export function discrepancyChoice<Radius>(radius: Radius, found: boolean): Choice<Radius> {
  const warnings = found ? [] : [noiseNotMatched('Check noise, or leave it out')];
  return { radius, rule: 'discrepancy', warnings };
}
