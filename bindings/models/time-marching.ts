// Two ways to carry the state in slot CURRENT across one interval of the clock.
import { WellposedError } from '../core/error.js';
import type { Stepper } from './stepper.js';

export const CURRENT = 0;
export const INITIAL = 1;
const WHOLE = 2;
const HALVES = 3;

/** Advances from the elapsed time t by `interval`. */
export type Marcher = (t: number, interval: number) => void;

/** The θ method with a fixed count of steps to an interval. */
export interface FixedScheme {
  substeps: number;
  theta: number;
  /** Replace the first two steps by four implicit half steps (Rannacher, 1984). */
  dampedStart: boolean;
}

const DEEPEST_LEVEL = 36;

function unsolvable(t: number): WellposedError {
  return new WellposedError(
    'no-solution',
    `The temperatures cannot be followed beyond ${t} s after the start. Check the boundaries, the sources and their units.`,
  );
}

export function fixedMarcher(
  stepper: Stepper,
  { substeps, theta, dampedStart }: FixedScheme,
): Marcher {
  const step = (t: number, dt: number, weight: number, level = 0): void => {
    if (stepper.advance(CURRENT, WHOLE, t, dt, weight)) return stepper.states.swap(CURRENT, WHOLE);
    if (level === DEEPEST_LEVEL) throw unsolvable(t);
    step(t, dt / 2, weight, level + 1);
    step(t + dt / 2, dt / 2, weight, level + 1);
  };
  let toDamp = dampedStart ? 2 : 0;
  return (start, interval) => {
    const dt = interval / substeps;
    for (let i = 0; i < substeps; i++) {
      const t = start + i * dt;
      if (toDamp-- > 0) {
        step(t, dt / 2, 1);
        step(t + dt / 2, dt / 2, 1);
      } else step(t, dt, theta);
    }
  };
}

/** The gap allowed between one step and two half steps, as a share of the temperature range. */
const TOLERANCE = 2e-5;

/**
 * Crank-Nicolson leaves stiff modes ringing, with opposite signs after one step and after two.
 * Mixing in this share of the whole step halves them each time, and keeps the second order.
 */
const BLEND = 0.25;

/**
 * Crank-Nicolson steps that halve and double to hold the error. `range` is a temperature range
 * known in advance; the change since slot INITIAL widens it. No step exceeds `longestStep`.
 */
export function adaptiveMarcher(stepper: Stepper, range: number, longestStep: number): Marcher {
  const { states } = stepper;
  let lastStep = Infinity;

  /** The error of a trial step as a share of what is allowed. The result is in HALVES. */
  const attempt = (t: number, dt: number, theta: number): number => {
    const isSolved =
      stepper.advance(CURRENT, WHOLE, t, dt, theta) &&
      stepper.advance(CURRENT, HALVES, t, dt / 2, theta) &&
      stepper.advance(HALVES, HALVES, t + dt / 2, dt / 2, theta);
    const gap = isSolved ? states.compare(WHOLE, HALVES, BLEND) : NaN;
    if (!Number.isFinite(gap)) return Infinity;
    if (gap <= (TOLERANCE * range) / 8) return 0;
    const widened = Math.max(range, states.compare(INITIAL, HALVES));
    if (gap <= TOLERANCE * widened) range = widened;
    return gap / (TOLERANCE * widened);
  };

  return (start, interval) => {
    const levelFor = (dt: number): number =>
      Math.max(0, Math.ceil(Math.log2(interval / dt) - 0.01));
    const shallowest = levelFor(longestStep);
    let level = Math.min(Math.max(shallowest, levelFor(1.5 * lastStep)), DEEPEST_LEVEL);
    // `done` counts steps of the current level, so the interval's end is met exactly.
    for (let done = 0; done < 2 ** level;) {
      const dt = interval / 2 ** level;
      const t = start + done * dt;
      const isLastResort = level === DEEPEST_LEVEL;
      const error = attempt(t, dt, isLastResort ? 1 : 0.5);
      if (isLastResort && error === Infinity) throw unsolvable(t);
      if (error > 1 && !isLastResort) {
        level++;
        done *= 2;
        continue;
      }
      states.swap(CURRENT, HALVES);
      done++;
      const mayDouble = error < 1 / 8 || isLastResort;
      lastStep = mayDouble ? 2 * dt : dt;
      if (mayDouble && done % 2 === 0 && level > shallowest) {
        level--;
        done /= 2;
      }
    }
  };
}
