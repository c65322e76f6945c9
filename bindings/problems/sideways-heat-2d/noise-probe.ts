// What noise does to an answer, found by adding as much noise again to the data.
import { fixedUniforms } from '../../core/fixed-uniforms.js';
import { rmsDifference } from '../../core/statistics.js';
import type { CauchyData } from '../../wasm/march.js';
import type { PlaneProblem } from './problem.js';

/** The front's data with as much noise again. */
export function disturbedFront({ front, noise }: PlaneProblem): CauchyData {
  const draw = fixedUniforms();
  const disturb = (name: keyof CauchyData): Float64Array =>
    front[name].map((value) => value + noise[name] * Math.sqrt(3) * draw());
  return { temperature: disturb('temperature'), flow: disturb('flow') };
}

/** The rms shift from one back face to another, and the greater of its shares of their spreads. */
export function noiseEffect(
  { origin, front, resistance }: PlaneProblem,
  back: CauchyData,
  other: CauchyData,
): { shift: Record<keyof CauchyData, number>; share: number } {
  const temperature = rmsDifference(back.temperature, other.temperature);
  const flow = rmsDifference(back.flow, other.flow);
  const rounding = 1e-9 * (Math.abs(origin.temperature) + resistance * Math.abs(front.flow[0]));
  const spread = spreadOf(back.temperature) + rounding;
  // A flux that is nearly uniform is judged against the one that the temperatures suggest.
  const flowSpread = Math.max(spreadOf(back.flow), spread / resistance);
  const share = temperature + flow === 0 ? 0 : Math.max(temperature / spread, flow / flowSpread);
  return { shift: { temperature, flow }, share };
}

/** Four standard deviations: like the range, but not inflated by a few wild values on the rim. */
function spreadOf(values: Float64Array): number {
  const present = values.filter((value) => !Number.isNaN(value));
  const mean = present.reduce((sum, value) => sum + value, 0) / present.length;
  return (
    4 * Math.sqrt(present.reduce((sum, value) => sum + (value - mean) ** 2, 0) / present.length)
  );
}
