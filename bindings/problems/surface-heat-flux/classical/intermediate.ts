// Murio's (1993) intermediate method: march the raw log, and let the flux diffuse along the time
// axis on the way.
import { checkOptionalNumber } from '../../../core/check.js';
import type { CauchyData, MarchSteps } from '../../../wasm/march.js';
import type { FluxSolver } from '../method.js';
import { EvenRecord } from './even-record.js';
import { marchPath } from './march-path.js';
import { nearestRule } from './pilot.js';
import { BLIND_SHARE, onThinnedLog } from './smoothing.js';
import { checkSteps, DEFAULT_STEPS, heatSteps, marchToSurface } from './space-march.js';

/** An explicit step is stable up to 1/2, but there it leaves the fastest wave undamped. */
const MOST_DIFFUSION = 0.4;

/** The damping time needs no more samples than this, and the work goes as their square. */
const SAMPLES_PER_DAMPING = 3;

export const intermediate: FluxSolver = {
  parameters: ['dampingTime', 'steps'],
  solve(problem, parameters, progress) {
    const timeRule = { above: 0, max: problem.clock.duration, unit: 's' };
    const given = checkOptionalNumber('method.dampingTime', parameters.dampingTime, timeRule);
    const steps = checkSteps(parameters.steps) ?? DEFAULT_STEPS;
    const record = new EvenRecord(problem, 'intermediate', progress);
    const { delay, timeConstant, step, duration } = record;
    const path = marchPath(record.model, record.depth, steps);
    const invert = (dampingTime: number): CauchyData =>
      onThinnedLog(record, dampingTime / SAMPLES_PER_DAMPING, (log) => {
        const damped = withDiffusion(heatSteps(path, log.step), (dampingTime / log.step) ** 2);
        return marchToSurface(log, path, damped, { radius: 0, timeConstant });
      });

    const least = Math.max(step / 10, BLIND_SHARE * delay);
    const dampingTime = given ?? record.pilot.nearest(invert, least, duration / 10);
    return record.report(invert(dampingTime), { dampingTime, steps }, nearestRule(given));
  },
};

/** Spreads `total` second differences over the steps, and inserts more where one is too few. */
function withDiffusion({ storage, resistance }: MarchSteps, total: number): MarchSteps {
  const parts = Math.max(1, Math.ceil(total / (MOST_DIFFUSION * storage.length)));
  const diffusion = new Float64Array(parts * storage.length).fill(total / (parts * storage.length));
  const shared = (values: Float64Array): Float64Array =>
    diffusion.map((_, i) => values[Math.floor(i / parts)] / parts);
  const atNodes = diffusion.map((_, i) =>
    i % parts === parts - 1 ? resistance[Math.floor(i / parts)] : 0,
  );
  return { storage: shared(storage), resistance: atNodes, diffusion };
}
