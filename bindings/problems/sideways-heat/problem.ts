import { checkOptions, checkSamples, isSamples } from '../../core/check.js';
import { checkClock, type Clock } from '../../core/clock.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { checkNoisePair } from '../../core/noise-pair.js';
import { checkSignal } from '../../core/signal.js';
import type { Histories } from '../../models/kirchhoff-march.js';
import { areaAt, type Body, checkDepth, checkWall, diffusionTime } from '../../models/wall.js';
import { evenHistories } from '../../regularize/even-histories.js';
import { estimateNoise } from '../../regularize/noise.js';
import type { SidewaysHeatOptions } from './types.js';

/** The checked input of `sidewaysHeat`, on even and complete samples. */
export interface SidewaysProblem {
  body: Body;
  /** The wall's diffusion time, in s. */
  delay: number;
  clock: Clock;
  /** The temperature as it was given. */
  readings: Float64Array;
  /** The even samples' times on the clock. They span what both inputs have measured. */
  elapsed: Float64Array;
  step: number;
  duration: number;
  isResampled: boolean;
  front: Histories;
  givenNoise: Partial<Record<keyof Histories, number>>;
  /** Given or estimated. */
  noise: Record<keyof Histories, number>;
  depths?: number[];
}

const OPTIONS = ['wall', 'time', 'temperature', 'flux', 'depths', 'method', 'noise', 'onProgress'];
const FEWEST_READINGS = 8;
const MOST_TIMES = 1_000_000;

export function checkSidewaysProblem(options: SidewaysHeatOptions): SidewaysProblem {
  checkOptions('sidewaysHeat', options, OPTIONS);
  const body = checkBackFace(checkWall(options.wall));
  if (isSamples(options.time)) {
    checkSize('The length of time', options.time.length, 'split or thin the record', MOST_TIMES);
  }
  const clock = checkClock('time', options.time, FEWEST_READINGS);
  const count = clock.elapsed.length;
  const depths = checkDepths(options.depths, body, count);
  const givenNoise = checkNoisePair(options.noise);
  const rule = { missing: true, alignedWith: ['time', count] as [string, number] };
  const readings = checkSamples('temperature', options.temperature, rule);
  const signal = isSamples(options.flux) ? undefined : checkSignal('flux', options.flux, clock);
  const fluxes = signal ? clock.elapsed.map(signal.at) : checkSamples('flux', options.flux, rule);
  const logs = [
    { name: 'temperature', values: readings, noise: givenNoise.temperature },
    { name: 'flux', values: fluxes, noise: givenNoise.flux },
  ];
  const { elapsed, step, duration, histories, noise } = evenHistories(clock, logs, innerNoise);
  return {
    body,
    delay: diffusionTime(body, body.thickness),
    clock,
    readings,
    elapsed,
    step,
    duration,
    isResampled: !clock.isEven || logs.some(({ values }) => values.includes(NaN)),
    front: { temperature: histories[0], flux: histories[1] },
    givenNoise,
    noise: { temperature: noise[0], flux: noise[1] },
    depths,
  };
}

/** Leaves out the ends, where the corner of a start would pass for the noise of exact data. */
function innerNoise(y: Float64Array, x: Float64Array): number {
  const margin = Math.floor(y.length / 20);
  return estimateNoise(y.subarray(margin, y.length - margin), x.subarray(margin));
}

function checkBackFace(body: Body): Body {
  if (body.thickness < Infinity && areaAt(body, body.thickness) > 0) return body;
  throw invalid(
    body.thickness === Infinity
      ? 'wall is endless, so it has no back face. End its last layer at the depth of interest.'
      : 'wall is a solid body, so it has no back face. Give wall.radius, and end the layers short of the centre.',
  );
}

function checkDepths(input: unknown, body: Body, times: number): number[] | undefined {
  if (input === undefined) return undefined;
  const depths = checkSamples('depths', input);
  checkSize('2 x depths x times', 2 * depths.length * times, 'ask for fewer depths');
  return Array.from(depths, (depth, d) => checkDepth(`depths[${d}]`, depth, body));
}
