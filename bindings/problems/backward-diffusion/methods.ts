import { checkChoice } from '../../core/check.js';
import { affordableModes, solveCoupled } from './coupled.js';
import { solveDiagonal } from './diagonal.js';
import { createForward } from './forward.js';
import { type Iteration, readIteration } from './iteration.js';
import { modesAboveNoise, solveMatrixFree } from './matrix-free.js';
import { solveMeyer } from './meyer.js';
import type { Problem, Solution } from './problem.js';

type Given = Record<string, unknown>;

/** Where nothing is left to recover, iterating could only amplify errors. */
function takeOneStep(settings: Iteration): void {
  settings.iterations ??= 1;
  settings.step ??= 1;
}

function solveKozlovMazya(problem: Problem, given: Given): Solution {
  const settings = readIteration(problem, given);
  settings.discrepancy ??= 1.1;
  settings.modes = settings.order.length;
  if (problem.spectrum.cutoff === 0) takeOneStep(settings);
  const solution =
    problem.diffusivity.spread === undefined
      ? solveMatrixFree(problem, settings, createForward(problem, settings.timeSteps), false)
      : solveDiagonal(problem, settings);
  const { iterations, step } = solution.parameters;
  return { ...solution, parameters: { iterations, step, timeSteps: settings.timeSteps } };
}

function solveTruncated(problem: Problem, given: Given): Solution {
  const settings = readIteration(problem, given);
  const isUniform = problem.diffusivity.spread !== undefined;
  const form = checkChoice('method.form', given.form ?? (isUniform ? 'diagonal' : 'coupled'), [
    'coupled',
    'diagonal',
    'matrix-free',
  ]);
  if (problem.spectrum.cutoff === 0 && settings.modes === undefined) {
    settings.modes = problem.spectrum.squares[0] === 0 ? 1 : 0;
    takeOneStep(settings);
    return solveDiagonal(problem, settings);
  }
  if (form === 'diagonal') {
    const message =
      'The diagonal form ignores the exchange between modes where the diffusivity depends on position, and can be far off. Leave method.form out.';
    if (!isUniform) problem.warnings.push({ code: 'modes-coupled', message });
    return solveDiagonal(problem, settings);
  }
  const forward = createForward(problem, settings.timeSteps);
  const most = affordableModes(settings.order.length);
  // A varying medium spreads a few modes over more, so the count in the data is only a hint.
  const isTooRich = (settings.modes ?? modesAboveNoise(problem) / 2) > most;
  const isFree = given.form === undefined;
  const skipsCoupled = form === 'matrix-free' || (isFree && isTooRich);
  const coupled = skipsCoupled ? undefined : solveCoupled(problem, settings, forward, isFree);
  return coupled ?? solveMatrixFree(problem, settings, forward, true);
}

const MEYER = ['spacing', 'level', 'bound', 'smoothness'] as const;

export const METHODS = {
  meyer: {
    parameters: MEYER,
    solve: (problem: Problem, given: Given): Solution => solveMeyer(problem, given, false),
  },
  'meyer-projection': {
    parameters: MEYER,
    solve: (problem: Problem, given: Given): Solution => solveMeyer(problem, given, true),
  },
  'kozlov-mazya': {
    parameters: ['iterations', 'step', 'discrepancy', 'timeSteps'],
    solve: solveKozlovMazya,
  },
  'truncated-iteration': {
    parameters: [
      'form',
      'modes',
      'iterations',
      'step',
      'discrepancy',
      'timeSteps',
      'bound',
      'smoothness',
    ],
    solve: solveTruncated,
  },
};
