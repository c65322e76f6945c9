// The diffusivity from a whole field: a steady problem at each time, with storage as a sink.
import { checkMethod, checkOptionalNumber } from '../../core/check.js';
import { clockOf } from '../../core/clock.js';
import { fieldOfRows, rowsOf } from '../../core/field.js';
import { filledGaps } from '../../core/profile.js';
import { stage } from '../../core/progress.js';
import { checkSignal } from '../../core/signal.js';
import { rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { fieldSlopes } from './field-slopes.js';
import { collectLaw, judge } from './findings.js';
import {
  type Options,
  readAxis,
  readFieldOn,
  readFluxPosition,
  readSource,
  wantsLaw,
} from './inputs.js';
import { divideFlux, slopeFloor } from './quotient.js';
import { readRadii } from './radii.js';
import { CLEAR_OF_NOISE } from './slope-noise.js';
import type { TransientDiffusivityResult } from './types.js';

export function transient(input: Options, progress: ProgressCallback): TransientDiffusivityResult {
  const { name, parameters } = checkMethod(input.method, {
    mollification: { parameters: ['radius'] },
  });
  const axes = { x: readAxis('x', input.x), time: readAxis('time', input.time) };
  const { x, time } = axes;
  const values = readFieldOn('values', input.values, axes);
  const warnings: Warning[] = [];
  const sources = rowsOf(readSource(input.source, axes, warnings)(axes));
  const clock = clockOf(time);
  const flux = input.flux === undefined ? undefined : checkSignal('flux', input.flux, clock);
  if (flux?.missing) warnings.push(filledGaps('flux', flux.missing));
  const fluxAt = readFluxPosition(input, x);
  const hasLaw = wantsLaw(input);
  const radius = readRadii(parameters.radius, axes);
  const noise = checkOptionalNumber('noise', input.noise, { min: 0 });

  const smoothed = fieldSlopes(values, axes, { radius, noise, progress: stage(progress, 0, 0.9) });
  const floor = Math.max(slopeFloor(smoothed.slope.data), CLEAR_OF_NOISE * smoothed.slopeNoise);
  const [fitted, slopes, rates] = [smoothed.value, smoothed.slope, smoothed.rate].map(rowsOf);
  const quotients = sources.map((source, n) =>
    divideFlux({
      x,
      value: fitted[n],
      slope: slopes[n],
      leastSlope: (j) => Math.max(floor, CLEAR_OF_NOISE * smoothed.doubt.data[n * x.length + j]),
      gain: source.map((value, j) => value - rates[n][j]),
      anchor: flux && { x: fluxAt, flux: flux.at(clock.elapsed[n]) },
    }),
  );
  warnings.push(...smoothed.warnings, ...judge(quotients));
  const diffusivity = fieldOfRows(quotients.map((quotient) => quotient.diffusivity));
  const determined = fieldOfRows(quotients.map((quotient) => quotient.determined)).data;
  return {
    x,
    time,
    diffusivity,
    determined,
    fitted: smoothed.value,
    ...(hasLaw && { law: collectLaw(smoothed.value.data, diffusivity.data, determined) }),
    diagnostics: {
      method: name,
      parameters: { radius: smoothed.radius },
      rule: radius ? 'given' : 'slope',
      noise: smoothed.noise,
      residual: rmsDifference(values.data, smoothed.value.data),
      warnings,
    },
  };
}
