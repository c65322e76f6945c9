// Weber (1981): add a second time derivative to the heat equation. The sideways problem is then a
// wave equation, and its gain is bounded.
import { checkOptionalNumber } from '../../../core/check.js';
import { brief } from '../../../core/describe.js';
import { WellposedError } from '../../../core/error.js';
import type { CauchyData } from '../../../wasm/march.js';
import type { FluxSolver } from '../method.js';
import { EvenRecord } from './even-record.js';
import { marchPath, type MarchPath } from './march-path.js';
import { nearestRule } from './pilot.js';
import { BLIND_SHARE, checkRadius, nearestRadius, onThinnedLog } from './smoothing.js';
import { checkSteps, DEFAULT_STEPS, heatSteps, marchToSurface } from './space-march.js';

/** A wave may cross this share of a time step in each cell. At 1 the march turns unstable. */
const COURANT = 0.8;

export const hyperbolic: FluxSolver = {
  parameters: ['relaxationTime', 'radius', 'steps'],
  solve(problem, parameters, progress) {
    const givenRadius = checkRadius(parameters.radius, problem.clock.duration, true);
    const steps = checkSteps(parameters.steps) ?? DEFAULT_STEPS;
    const record = new EvenRecord(problem, 'hyperbolic', progress);
    requireArrival(record);
    const longest = Math.max(Math.min(record.delay, record.duration), record.step);
    const timeRule = { min: 0, max: longest, unit: 's' };
    const givenTime = checkOptionalNumber(
      'method.relaxationTime',
      parameters.relaxationTime,
      timeRule,
    );
    const invert = waveMarch(record, steps);
    const timeFor = (radius: number): number =>
      givenTime ??
      record.pilot.nearest((time) => invert(time, radius), longest / 2000, longest / 4);

    const unsmoothedTime = timeFor(givenRadius ?? 0);
    const radius = givenRadius ?? nearestRadius(record, (trial) => invert(unsmoothedTime, trial));
    const relaxationTime = givenRadius === undefined ? timeFor(radius) : unsmoothedTime;
    const rule = nearestRule(givenTime, givenRadius);
    return record.report(invert(relaxationTime, radius), { relaxationTime, radius, steps }, rule);
  },
};

/** The march's work grows with delay over duration, without bound and to no purpose. */
function requireArrival({ delay, duration }: EvenRecord): void {
  if (duration >= BLIND_SHARE * delay) return;
  throw new WellposedError(
    'no-solution',
    `No heat reaches the sensor in the record's ${brief(duration)} s: its diffusion time is ${brief(delay)} s. Check the units of the wall and of time.`,
  );
}

function waveMarch(
  record: EvenRecord,
  fewestSteps: number,
): (relaxationTime: number, radius: number) => CauchyData {
  const { model, depth, delay, timeConstant } = record;
  const paths: MarchPath[] = [];
  return (relaxationTime, radius) =>
    onThinnedLog(record, 2 * BLIND_SHARE * delay, (log) => {
      const needed = Math.sqrt(relaxationTime * delay) / (COURANT * log.step);
      const doublings = Math.min(Math.max(0, Math.ceil(Math.log2(needed / fewestSteps))), 10);
      const path = (paths[doublings] ??= marchPath(model, depth, fewestSteps * 2 ** doublings));
      const curvature = path.capacity.map(
        (capacity) => (capacity * relaxationTime) / log.step ** 2,
      );
      const steps = { ...heatSteps(path, log.step), curvature };
      return marchToSurface(log, path, steps, { radius, timeConstant });
    });
}
