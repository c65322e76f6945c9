// The rules of Pereverzyev, Pinnau and Siedow (2005) for alpha, applied at every step.
import {
  checkChoice,
  checkNumber,
  checkOptionalNumber,
  checkSamples,
  isSamples,
} from '../../core/check.js';
import { rmsDifference } from '../../core/statistics.js';
import { refuseOptions } from '../../solvers/arguments.js';
import { filteredSolution, type Spectrum } from '../spectral/index.js';

export const ALPHA_PARAMETERS = [
  'rule',
  'alpha',
  'smallestAlpha',
  'balance',
  'factor',
  'power',
  'tolerance',
] as const;

export interface AlphaRule {
  name: string;
  /** Alpha for the step after those that used `earlier`. */
  choose(spectrum: Spectrum, earlier: number[]): number;
}

const RUNGS = 26;

/** The paper's constant, which was tuned on a problem with few components. */
const BALANCE = 0.07;

/** With many, noise alone would break its bound. That is kept above this many times the noise's rms effect. */
const NOISE_WIDTHS = 2;

/** A rule that still hops between values after this many steps is held at the larger. */
const FREE_STEPS = 15;

/** Reads the rule's parameters. `delta` is the norm of the noise. */
export function checkAlphaRule(parameters: Record<string, unknown>, delta: number): AlphaRule {
  const positive = { above: 0 };
  const { alpha } = parameters;
  if (alpha !== undefined) {
    refuseOptions(
      parameters,
      ['rule', 'smallestAlpha', 'balance', 'factor', 'power'],
      'has no use beside method.alpha',
    );
    const given = isSamples(alpha)
      ? checkSamples('method.alpha', alpha, { ...positive, minLength: 1 })
      : [checkNumber('method.alpha', alpha, positive)];
    return { name: 'given', choose: (_, { length }) => given[Math.min(length, given.length - 1)] };
  }
  const name = checkChoice('method.rule', parameters.rule, [
    'quasi-optimality',
    'balancing',
    'a-priori',
  ]);
  if (name !== 'balancing') refuseOptions(parameters, ['balance'], 'is for the rule "balancing"');
  if (name === 'a-priori') {
    refuseOptions(parameters, ['smallestAlpha'], 'has no use in the rule "a-priori"');
    const factor = checkNumber('method.factor', parameters.factor, positive);
    const power =
      checkOptionalNumber('method.power', parameters.power, { above: 0, below: 2 }) ?? 1;
    return {
      name,
      choose: ({ values }) => Math.max(factor * delta ** power, (Number.EPSILON * values[0]) ** 2),
    };
  }
  refuseOptions(parameters, ['factor', 'power'], 'is for the rule "a-priori"');
  const smallest = checkOptionalNumber('method.smallestAlpha', parameters.smallestAlpha, positive);
  const balance = checkOptionalNumber('method.balance', parameters.balance, positive);
  return {
    name,
    choose(spectrum, earlier) {
      if (earlier.length >= FREE_STEPS) return Math.max(...earlier.slice(FREE_STEPS - 3));
      return name === 'balancing'
        ? balancedAlpha(spectrum, delta, balance, smallest)
        : quasiOptimalAlpha(spectrum, smallest);
    },
  };
}

/** The alpha whose solution is nearest that of the alpha before it. */
export function quasiOptimalAlpha(spectrum: Spectrum, smallest?: number): number {
  // Below the last singular value all solutions agree, however noisy they are.
  const [first, last] = [spectrum.values[0], spectrum.values[spectrum.values.length - 1]];
  const floor = smallest === undefined && last < 0.01 * first ? last * last : 0;
  const { alphas, distance } = ladder(spectrum, smallest);
  const changes = alphas.map((alpha, i) =>
    i > 0 && alpha >= floor ? distance(i, i - 1) : Infinity,
  );
  return alphas[Math.max(0, changes.indexOf(Math.min(...changes)))];
}

/** The largest alpha whose solution is within the noise's reach of those of all smaller ones. */
function balancedAlpha(
  spectrum: Spectrum,
  delta: number,
  balance?: number,
  smallest?: number,
): number {
  const { alphas, distance } = ladder(spectrum, smallest);
  const { values, count } = spectrum;
  const gains = alphas.map((alpha) => values.map((value) => value / (value * value + alpha)));
  const noiseEffect = (i: number, j: number): number =>
    delta * Math.sqrt(values.length / count) * rmsDifference(gains[i], gains[j]);
  const bound = (i: number, j: number): number => {
    const published = (2 * (balance ?? BALANCE) * delta) / Math.sqrt(alphas[j]);
    return balance ? published : Math.max(published, NOISE_WIDTHS * noiseEffect(i, j));
  };
  const isBalanced = (_: number, i: number): boolean =>
    alphas.slice(0, i).every((_, j) => distance(i, j) <= bound(i, j));
  return Math.max(...alphas.filter(isBalanced));
}

function ladder(
  spectrum: Spectrum,
  smallest = 1e-9 * spectrum.values[0] ** 2,
): { alphas: number[]; distance: (i: number, j: number) => number } {
  const alphas = Array.from({ length: RUNGS }, (_, i) => smallest * 2 ** i);
  const solutions = alphas.map((alpha) => filteredSolution(spectrum, 'tikhonov', alpha));
  const root = Math.sqrt(spectrum.values.length);
  return { alphas, distance: (i, j) => root * rmsDifference(solutions[i], solutions[j]) };
}
