import { checkNumber, checkSamples, isSamples, type NumberRule } from '../../core/check.js';
import { extent } from '../../core/statistics.js';
import type { Diagnostics, ProgressCallback } from '../../core/types.js';
import type { Histories } from '../../models/kirchhoff-march.js';
import { crossValidate, linesTrial, matchNoise } from '../../regularize/mollifier-radius.js';
import type { SidewaysProblem } from './problem.js';

/** A method whose parameters are settled. */
export interface Continuation extends Pick<Diagnostics, 'parameters' | 'rule'> {
  /** The histories at each depth, from any histories of the front face. */
  carry(front: Histories, depths: number[]): Histories[];
  /** The default method, where a published rule that can smooth too little is to be held against it. */
  standard?: Continuation;
}

/** A method of `sidewaysHeat`. It checks the values of its own parameters. */
export interface SidewaysSolver {
  parameters: readonly string[];
  prepare(
    problem: SidewaysProblem,
    parameters: Record<string, unknown>,
    progress: ProgressCallback,
  ): Continuation;
}

/** Nothing that is faster than this share of its diffusion time gets through a wall. */
export const BLIND_SHARE = 0.005;

/** The Gaussian radius, in samples, that suits a history itself. A constant needs none. */
function historyRadius(history: Float64Array, noise?: number): number {
  const [least, greatest] = extent(history);
  if (!(greatest > least)) return 0.5;
  const trial = linesTrial([history], { left: 'parabola', right: 'parabola' });
  return noise === undefined
    ? crossValidate(trial, 'gaussian')
    : matchNoise(trial, 'gaussian', noise).radius;
}

/** The radii of the front's temperature and flux, in samples. */
export function frontRadii({ front, givenNoise }: SidewaysProblem): [number, number] {
  return [
    historyRadius(front.temperature, givenNoise.temperature),
    historyRadius(front.flux, givenNoise.flux),
  ];
}

/** Reads a parameter that is one number, or one for each of the things that `each` names and counts. */
export function checkOneOrEach(
  name: string,
  value: unknown,
  rule: NumberRule,
  each: [name: string, count: number],
): number | number[] | undefined {
  if (value === undefined) return undefined;
  if (!isSamples(value)) return checkNumber(name, value, rule);
  return [...checkSamples(name, value, { ...rule, alignedWith: each })];
}
