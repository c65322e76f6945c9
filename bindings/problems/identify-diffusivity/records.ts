// The three measured records of the one-sided problem.
import {
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkSamples,
  isRecord,
  isSamples,
} from '../../core/check.js';
import { clockOf } from '../../core/clock.js';
import { invalid } from '../../core/error.js';
import { resampleCubic } from '../../core/interpolate.js';
import { dropMissing } from '../../core/sampling.js';
import { checkSignal } from '../../core/signal.js';
import type { Warning } from '../../core/types.js';
import { estimateNoise } from '../../regularize/noise.js';
import { mollify } from '../mollify/index.js';
import type { Axes, Options } from './inputs.js';

/** Values along an axis, with `NaN` where they are missing. */
export interface MeasuredRecord {
  name: string;
  x: Float64Array;
  y: Float64Array;
  noise: number | undefined;
}

interface SmoothRecord {
  at(points: Float64Array): Float64Array;
  radius: number;
  noise: number;
  residual: number;
  warnings: Warning[];
}

/** The initial profile, then u and its gradient at the boundary; and the diffusivity there. */
export function readRecords(
  input: Options,
  { x, time }: Axes,
): { records: MeasuredRecord[]; diffusivity: number } {
  const keys = ['value', 'gradient', 'flux', 'diffusivity'];
  const boundary = checkOptions('boundary', input.boundary, keys);
  const diffusivity = checkNumber('boundary.diffusivity', boundary.diffusivity, {
    above: 0,
    unit: 'm²/s',
  });
  if ((boundary.gradient === undefined) === (boundary.flux === undefined)) {
    throw invalid('Give boundary.gradient or boundary.flux, and not both.');
  }
  const slopeKey = boundary.flux === undefined ? 'gradient' : 'flux';
  const noises = isRecord(input.noise)
    ? checkOptions('noise', input.noise, ['initial', 'value', slopeKey])
    : { initial: checkOptionalNumber('noise', input.noise, { min: 0 }) };
  const noiseOf = (key: string): number | undefined =>
    checkOptionalNumber(`noise.${key}`, noises[key], { min: 0 });
  const overTime = (key: string, factor: number): MeasuredRecord => {
    const name = `boundary.${key}`;
    const noise = noiseOf(key);
    const y = readSignal(name, boundary[key], time).map((value) => factor * value);
    return { name, x: time, y, noise: noise && Math.abs(factor) * noise };
  };
  const y = checkSamples('initial', input.initial, { missing: true, alignedWith: ['x', x.length] });
  const records = [
    { name: 'initial', x, y, noise: noiseOf('initial') },
    overTime('value', 1),
    overTime(slopeKey, slopeKey === 'flux' ? -1 / diffusivity : 1),
  ];
  return { records, diffusivity };
}

function readSignal(name: string, value: unknown, time: Float64Array): Float64Array {
  if (isSamples(value)) {
    return checkSamples(name, value, { missing: true, alignedWith: ['time', time.length] });
  }
  const clock = clockOf(time);
  const signal = checkSignal(name, value, clock);
  return clock.elapsed.map((elapsed) => signal.at(elapsed));
}

/** Mollifies with the given radius, which may be 0, or with the cross-validated one. */
export function smoothRecord(
  { name, x, y, noise: givenNoise }: MeasuredRecord,
  radius: number | undefined,
  ends: 'parabola' | 'constant',
): SmoothRecord {
  const present = dropMissing(x, y);
  if (present.x.length < 5 || present.x[0] > x[2]) {
    throw invalid(`${name} is missing at its start, or nearly throughout. The march needs it.`);
  }
  const noise = givenNoise ?? estimateNoise(present.y, present.x);
  if (radius === 0 || (radius === undefined && givenNoise === 0)) {
    const at = (points: Float64Array): Float64Array => resampleCubic(present.x, present.y, points);
    return { at, radius: 0, noise, residual: 0, warnings: [] };
  }
  const { value, diagnostics } = mollify({
    ...present,
    method: { name: 'gaussian', radius, ends },
  });
  return {
    at: (points) => resampleCubic(present.x, value, points),
    radius: Number(diagnostics.parameters.radius),
    noise,
    residual: diagnostics.residual,
    warnings: diagnostics.warnings.map(({ code, message }) => ({
      code,
      message: `${name}: ${message}`,
    })),
  };
}
