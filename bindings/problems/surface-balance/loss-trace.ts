// The samples that trace a surface's loss against its temperature.
import type { Clock } from '../../core/clock.js';
import { brief } from '../../core/describe.js';
import { WellposedError } from '../../core/error.js';
import { resampleCubic } from '../../core/interpolate.js';
import { differences } from '../../core/sampling.js';
import { extent, median } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { evenHistories } from '../../regularize/even-histories.js';
import { mollifyAndThin } from '../../regularize/march-radius.js';
import type { Surface } from './surface.js';

/** The temperature, and source - flux but for where the flux is blurred by a jump or rests on the record's ends. */
export function traceLoss(
  source: Float64Array,
  surface: Surface,
  clock: Clock,
  warnings: Warning[],
): { temperature: Float64Array; loss: Float64Array } {
  const { flux, blur, diagnostics } = surface;
  const { elapsed, duration } = clock;
  const marched = diagnostics.method === 'marching';
  const absorbed = marched ? blurred(source, blur, clock) : source;
  // A Gaussian lifts a curved law. Adding back what a second pass takes away undoes that (Tukey, 1977).
  const sharpen = (values: Float64Array): Float64Array =>
    marched ? blurred(values, blur, clock).map((twice, i) => 2 * values[i] - twice) : values;
  // Where the source is blurred like the flux, their jumps cancel but for the very middle.
  const reach = (marched ? 1 : 3) * blur;
  const jumps = jumpTimes(source, elapsed);
  const margin = Math.min(2 * blur, duration / 6);
  let next = 0;
  const loss = sharpen(absorbed.map((value, i) => value - flux[i])).map((value, i) => {
    const t = elapsed[i];
    while (jumps[next] < t - reach) next++;
    const isNearJump = jumps[next] <= t + reach;
    return isNearJump || t < margin || t > duration - margin ? NaN : value;
  });
  if (loss.filter(Number.isFinite).length < 3) {
    throw new WellposedError(
      'no-solution',
      `Hardly any sample lies more than ${brief(reach)} s from a jump of source or an end of the record. Switch the source less often, or record for longer.`,
    );
  }
  const nearJumps = jumps.length > 0 ? `, and within ${brief(reach)} s of a jump of source` : '';
  const message = `loss is NaN, and left out of the law, within ${brief(margin)} s of the record's ends${nearJumps}.`;
  warnings.push({ code: 'masked', message });
  return { temperature: sharpen(surface.temperature), loss };
}

/** A history as a march would see it. */
function blurred(values: Float64Array, radius: number, clock: Clock): Float64Array {
  const record = evenHistories(clock, [{ name: 'source', values }]);
  const { elapsed, histories } = mollifyAndThin(record, record.histories, radius, 1);
  return resampleCubic(elapsed, histories[0], clock.elapsed);
}

/** Where a change between neighbours is far above those around it, and matters to the whole. */
function jumpTimes(source: Float64Array, elapsed: Float64Array): number[] {
  const changes = differences(source).map(Math.abs);
  const [least, greatest] = extent(source);
  const floor = Math.max(0.01 * (greatest - least), 8 * median(changes));
  const isJump = (i: number): boolean =>
    changes[i] > floor && changes[i] > 5 * median(changes.subarray(Math.max(i - 4, 0), i + 5));
  return [...changes.keys()].filter(isJump).map((i) => (elapsed[i] + elapsed[i + 1]) / 2);
}
