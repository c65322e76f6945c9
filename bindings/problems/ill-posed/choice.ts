import {
  type Choice,
  chooseParameter,
  type Filter,
  filterFit,
  type Rule,
  type Spectrum,
} from '../../regularize/spectral/index.js';
import { chanceAlpha } from './chance-minima.js';
import { MAX_ITERATIONS } from './inverter.js';
import { fitsModelError } from './model-error.js';

/** A rule's choice. */
export interface Decision extends Choice {
  rule: Rule;
  /** Set if the rule wanted less regularization than iterations can deliver. */
  isCapped: boolean;
}

/** The noise as the rules use it. */
export interface NoiseLevel {
  value: number;
  isGiven: boolean;
  /** Set if nothing tells noise from signal, so that the data are taken as exact. */
  isUnknown?: boolean;
  /** Set if a given level was raised to the scatter that no solution can explain. */
  wasRaised: boolean;
}

const LOWEST_CUTOFF = 1e-10;
/** Degrees of freedom from which the scatter about a close fit is a usable noise level. */
const ENOUGH_FREEDOM = 8;
/** How far below GCV's cutoff a Krylov spectrum still describes the operator. */
const KRYLOV_REACH = 0.05;
const WELL_CONDITIONED = 10;

/** Differences of an order spread the singular values by the number of unknowns to that power. */
export function lowestCutoff(columns: number, order: number): number {
  return Math.max(LOWEST_CUTOFF / columns ** order, 1e-14);
}

function scatterAt(spectrum: Spectrum, alpha: number): { scatter: number; freedom: number } {
  const { misfit, freedom } = filterFit(spectrum, 'tikhonov', alpha);
  return { scatter: freedom > 0 ? Math.sqrt(misfit / freedom) : 0, freedom };
}

function gcvAlpha(spectrum: Spectrum, lowest: number): number {
  return chooseParameter(spectrum, 'tikhonov', 'gcv', { lowestCutoff: lowest }).parameter;
}

/** The given noise, unless the data plainly scatter more; or else an estimate. */
export function judgeNoise(
  spectrum: Spectrum,
  given: number | undefined,
  lowest: number,
): NoiseLevel {
  const { values, count, density } = spectrum;
  const fitsAnything = !density && WELL_CONDITIONED * values[count - 1] >= values[0];
  if (given === undefined && fitsAnything)
    return { value: 0, isGiven: true, isUnknown: true, wasRaised: false };
  // Likelihood asks for components that a Krylov spectrum has not resolved.
  const rule = density ? 'gcv' : 'likelihood';
  const alpha = chooseParameter(spectrum, 'tikhonov', rule, { lowestCutoff: lowest }).parameter;
  const estimate = scatterAt(spectrum, alpha).scatter;
  if (given === undefined) return { value: estimate, isGiven: false, wasRaised: false };
  // What is left at a tenth of the cutoff cannot be signal.
  const { scatter, freedom } = scatterAt(spectrum, alpha / 100);
  const seen = Math.min(scatter, estimate);
  const wasRaised = freedom >= ENOUGH_FREEDOM && seen > given * (1 + 3 / Math.sqrt(2 * count));
  return { value: wasRaised ? estimate : given, isGiven: true, wasRaised };
}

/** GCV, without the minima that are due to chance. */
function crossValidate(spectrum: Spectrum, filter: Filter, lowest: number): Choice {
  const search = (name: Filter, lowestCutoff: number): Choice =>
    chooseParameter(spectrum, name, 'gcv', { lowestCutoff });
  const guide = search('tikhonov', lowest);
  const whole = filter === 'tikhonov' ? guide : search(filter, lowest);
  const floor = chanceAlpha(spectrum, guide);
  if (floor === 0) return whole;
  const { parameter } = search(filter, Math.sqrt(floor) / spectrum.values[0]);
  return { parameter, curve: whole.curve };
}

/** Applies the rule, or the default one. */
export function decide(
  spectrum: Spectrum,
  filter: Filter,
  rule: Rule | undefined,
  noise: NoiseLevel,
  lowest: number,
): Decision {
  const { count, density, values } = spectrum;
  // Half of all draws exceed the mean of the noise's sum of squares: allow two deviations more.
  const allowed = noise.value * Math.sqrt(1 + 2 * Math.sqrt(2 / count));
  const by = (name: Rule): Decision => {
    let reach = lowest;
    if (density && filter === 'landweber') reach = MAX_ITERATIONS ** -0.5;
    if (density && name !== 'gcv' && name !== 'discrepancy' && values[0] > 0) {
      reach = Math.max(reach, (KRYLOV_REACH * Math.sqrt(gcvAlpha(spectrum, lowest))) / values[0]);
    }
    const level = name === 'discrepancy' ? allowed : noise.isGiven ? noise.value : undefined;
    const choice =
      name === 'gcv'
        ? crossValidate(spectrum, filter, reach)
        : chooseParameter(spectrum, filter, name, { noise: level, lowestCutoff: reach });
    return { ...choice, rule: name, isCapped: reach > lowest && choice.limit === 'weakest' };
  };
  if (rule) return by(rule);
  const isMisled = fitsModelError(spectrum, gcvAlpha(spectrum, lowest), lowest);
  const decision = by(isMisled ? 'quasi-optimality' : 'gcv');
  if (!noise.isGiven) return decision;
  const { misfit } = filterFit(spectrum, filter, decision.parameter);
  return misfit > count * allowed ** 2 ? by('discrepancy') : decision;
}

/** The Tikhonov alpha that leaves a given sum of squares. */
export function equivalentAlpha(spectrum: Spectrum, misfit: number, lowest: number): number {
  const noise = Math.sqrt(misfit / spectrum.count);
  return chooseParameter(spectrum, 'tikhonov', 'discrepancy', { noise, lowestCutoff: lowest })
    .parameter;
}
