// Murio (1993): smooth the log with a Gaussian, then march the heat equation from the sensor to
// the surface.
import { checkChoice } from '../../../core/check.js';
import { MARCH_FORMS } from '../../../models/kirchhoff-march.js';
import type { CauchyData } from '../../../wasm/march.js';
import type { FluxSolver } from '../method.js';
import { isLinear } from '../problem.js';
import { EvenRecord } from './even-record.js';
import { marchPath } from './march-path.js';
import { marchNonlinear } from './nonlinear-march.js';
import { nearestRule } from './pilot.js';
import { BLIND_SHARE, checkRadius, nearestRadius, onThinnedLog } from './smoothing.js';
import { checkSteps, DEFAULT_STEPS, heatSteps, marchToSurface } from './space-march.js';

export const mollification: FluxSolver = {
  parameters: ['radius', 'steps', 'form'],
  solve(problem, parameters, progress) {
    const given = checkRadius(parameters.radius, problem.clock.duration);
    const steps = checkSteps(parameters.steps) ?? DEFAULT_STEPS;
    const form = checkChoice('method.form', parameters.form, MARCH_FORMS);
    if (!isLinear(problem)) return marchNonlinear(problem, given, { steps, form }, progress);
    const record = new EvenRecord(problem, 'mollification', progress);
    const { delay, timeConstant } = record;
    const path = marchPath(record.model, record.depth, steps, form);
    const invert = (radius: number): CauchyData =>
      onThinnedLog(record, Math.min(2 * BLIND_SHARE * delay, radius / 4), (log) =>
        marchToSurface(log, path, heatSteps(path, log.step), { radius, timeConstant }),
      );

    const radius = given ?? nearestRadius(record, invert);
    return record.report(invert(radius), { radius, steps, form }, nearestRule(given));
  },
};
