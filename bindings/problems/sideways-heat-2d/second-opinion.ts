// The published schemes are biased by their smoothing, their lag and their rim, which no probe of
// the noise can see. The polynomial march is far less so, and serves as a yardstick.
import { brief } from '../../core/describe.js';
import { rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import type { CauchyData } from '../../wasm/march.js';
import { regrid } from './grid.js';
import type { PlaneContinuation } from './method.js';
import { disturbedFront, noiseEffect } from './noise-probe.js';
import { polynomial } from './polynomial.js';
import type { PlaneProblem } from './problem.js';

/** Of the rms flux. */
const MOST_GAP = 0.1;

/** A gap within this many times the yardstick's own noise proves nothing. */
const NOISE_WIDTHS = 3;

/** Warns if the back's flux is far from that of the default method. */
export function secondOpinion(
  problem: PlaneProblem,
  { grid }: PlaneContinuation,
  back: CauchyData,
): Warning[] {
  const yardstick = polynomial.prepare(problem, {}, () => {});
  const [expected, disturbed] = [problem.front, disturbedFront(problem)].map(
    (front) => yardstick.carry(front, [problem.thickness])[0],
  );
  const flow = regrid(expected.flow, yardstick.grid, grid);
  const gap = rmsDifference(back.flow, flow);
  const typical = rmsDifference(flow, new Float64Array(flow.length));
  const noise = noiseEffect(problem, expected, disturbed).shift.flow;
  if (!(gap > Math.max(MOST_GAP * typical, NOISE_WIDTHS * noise))) return [];
  const message = `The back's flux differs by ${brief(gap)} W/m² (rms) from that of the method "polynomial", which is ${brief(typical)} W/m² (rms) and usually the more accurate. Leave the method out.`;
  return [{ code: 'methods-disagree', message }];
}
