// On one profile the flux follows from a balance, and the diffusivity is -flux / slope.
import { interpolate } from '../../core/interpolate.js';
import { extent } from '../../core/statistics.js';
import { runningIntegral } from '../../core/trapezoid.js';

/** A smoothed profile. `value` and `slope` are `NaN` where they are unknown. */
export interface Profile {
  x: Float64Array;
  value: Float64Array;
  slope: Float64Array;
  /** Up to this size, the slope at a point cannot be told from zero. */
  leastSlope: (i: number) => number;
  /** The derivative of the flux: the source less the rate of storage. */
  gain: Float64Array;
  /** The known flux. Without it, a peak or a trough supplies a flux of 0. */
  anchor?: Anchor;
}

interface Anchor {
  x: number;
  flux: number;
}

export interface Quotient {
  diffusivity: Float64Array;
  determined: Float64Array;
  /** Undefined if no flux was given and the profile has no peak or trough. */
  anchor?: Anchor;
  /** The points whose slope stands out from the noise. */
  sloped: number;
  /** Those of them where the flux does not run downhill. */
  uphill: number;
}

/** Two sloped points, of opposite signs, with none between them. */
type Turn = [before: number, after: number];

/** Below this share of the steepest slope, the bias of smoothing spoils the quotient. */
const LEAST_SHARE = 1e-3;

/** A turn is bridged if it is no wider than this share of the length. */
const WIDEST_BRIDGE = 0.25;

/** The least slope that counts, even without noise. */
export function slopeFloor(slopes: Float64Array): number {
  const [least, most] = extent(slopes);
  return LEAST_SHARE * Math.max(most, -least);
}

export function divideFlux(profile: Profile): Quotient {
  const { x, slope, leastSlope, gain } = profile;
  const sloped = Array.from(x.keys()).filter((i) => Math.abs(slope[i]) > leastSlope(i));
  const turns: Turn[] = [];
  for (let k = 1; k < sloped.length; k++) {
    if (slope[sloped[k - 1]] > 0 !== slope[sloped[k]] > 0) turns.push([sloped[k - 1], sloped[k]]);
  }
  const anchor = profile.anchor ?? findCriticalPoint(profile, turns);
  const diffusivity = new Float64Array(x.length).fill(NaN);
  const determined = new Float64Array(x.length);
  const result = { diffusivity, determined, anchor, sloped: sloped.length, uphill: 0 };
  if (!anchor) return result;

  const gained = runningIntegral(x, gain);
  const offset = anchor.flux - interpolate(x, gained, anchor.x);
  for (const i of sloped) {
    const quotient = -(offset + gained[i]) / slope[i];
    if (quotient > 0 && quotient < Infinity) [diffusivity[i], determined[i]] = [quotient, 1];
    else result.uphill++;
  }
  for (const [before, after] of turns) {
    const width = x[after] - x[before];
    if (after - before > 2 && width > WIDEST_BRIDGE * (x[x.length - 1] - x[0])) continue;
    const rise = diffusivity[after] - diffusivity[before];
    for (let i = before + 1; i < after; i++) {
      diffusivity[i] = diffusivity[before] + (rise * (x[i] - x[before])) / width;
    }
  }
  return result;
}

/** The zero of the slope that is nearest the extreme value, in the sharpest turn. */
function findCriticalPoint({ x, value, slope }: Profile, turns: Turn[]): Anchor | undefined {
  if (turns.length === 0) return undefined;
  const sharpness = ([i, j]: Turn): number => Math.abs(slope[j] - slope[i]) / (x[j] - x[i]);
  const [before, after] = turns.reduce((best, turn) =>
    sharpness(turn) > (1 + 1e-6) * sharpness(best) ? turn : best,
  );
  const sign = Math.sign(slope[before]);
  let best = { x: NaN, height: -Infinity };
  for (let i = before; i < after; i++) {
    const height = sign * value[i];
    if (sign * slope[i] <= 0 || sign * slope[i + 1] > 0 || height <= best.height) continue;
    best = { x: x[i] + ((x[i + 1] - x[i]) * slope[i]) / (slope[i] - slope[i + 1]), height };
  }
  return { x: best.x, flux: 0 };
}
