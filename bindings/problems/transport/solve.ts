import { checkMarchSize, checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { Balance } from './balance.js';
import { limitsOf, limitWarnings, measureRates, type Rates } from './limits.js';
import { march, withHeldValues } from './march.js';
import { heldValue, type Problem } from './problem.js';
import { solveSteady } from './steady.js';
import type { TransportOutcome } from './types.js';

/** Solves a checked problem. `warnings` are those that reading it gave. */
export function solve(
  problem: Problem,
  initial: Float64Array,
  warnings: Warning[],
): TransportOutcome<Float64Array> {
  const { scheme, domain } = problem;
  const { clock, isSteady, substeps, keepsHistory } = scheme;
  const { states, rates } = isSteady ? steadyState(problem, initial) : timeSteps(problem, initial);
  const limits = limitsOf(rates, scheme);
  const step = isSteady || substeps === 'auto' ? 0 : extent(clock.steps)[1] / substeps;
  scheme.progress(1);
  return {
    u: states[states.length - 1].slice(),
    ...(keepsHistory && { history: states }),
    volumes: domain.volumes,
    ...limits,
    warnings: [...warnings, ...limitWarnings(limits, step, scheme)],
  };
}

/** A uniform first guess for a steady state: midway between the values on the boundary. */
export function defaultGuess({ domain, scheme }: Problem): number {
  const given = domain.outerFaces.filter(({ condition }) => condition.fixesValue);
  const [min, max] = extent(given.map((face) => heldValue(face, scheme.clock.duration)));
  return given.length > 0 ? (min + max) / 2 : 0;
}

interface Solution {
  states: Float64Array[];
  rates: Rates;
}

function steadyState(problem: Problem, guess: Float64Array): Solution {
  const t = problem.scheme.clock.duration;
  const balance = new Balance(problem);
  const u = solveSteady(balance, withHeldValues(problem, guess, t));
  return { states: [u], rates: measureRates(balance, t, u) };
}

function timeSteps(problem: Problem, initial: Float64Array): Solution {
  const { clock, keepsHistory, substeps } = problem.scheme;
  const steps = (clock.steps.length - 1) * (substeps === 'auto' ? 1 : substeps);
  checkMarchSize(initial.length, steps, 'take fewer steps or use a coarser grid');
  if (keepsHistory) {
    checkSize(
      'nodes x times',
      initial.length * clock.steps.length,
      'give fewer times and more substeps',
    );
  }
  const { later, rates } = march(problem, withHeldValues(problem, initial, 0));
  return { states: [initial, ...later], rates };
}
