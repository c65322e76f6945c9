// How each mode varies with y.
import { type Complex, complex, minus, over, plus, scaled, times } from '../../../core/complex.js';
import { expOf, type Mode } from './strip.js';

/** A mode's coefficient at even depths, and its derivative on the measured and the far edge. */
export interface Profile {
  values: Complex[];
  slopes: [near: Complex, far: Complex];
}

/** exp(rate (y - origin)). */
function wave(rate: Complex, y: Float64Array, origin = 0): Profile {
  const values = Array.from(y, (point) => expOf(rate, point - origin));
  return { values, slopes: [times(rate, values[0]), times(rate, values[y.length - 1])] };
}

/** base + factor other. A base that is left out is zero. */
export function addProfile(base: Profile | undefined, factor: Complex, other: Profile): Profile {
  const sum = (from: Complex | undefined, term: Complex): Complex =>
    plus(from ?? complex(0), times(factor, term));
  return {
    values: other.values.map((term, n) => sum(base?.values[n], term)),
    slopes: [sum(base?.slopes[0], other.slopes[0]), sum(base?.slopes[1], other.slopes[1])],
  };
}

/** The solution without a source that has the value 0 and the given flux at y = 0. */
export function fluxProfile(mode: Mode, flux: Complex, y: Float64Array): Profile {
  const difference = addProfile(wave(mode.falling, y), complex(-1), wave(mode.rising, y));
  return addProfile(undefined, over(flux, scaled(mode.gamma, 2)), difference);
}

/**
 * The part that the value at y = 0 and the source account for, with no trace on the far edge.
 * A mode that hardly decays may resonate under that condition, and gets no flux instead.
 */
export function knownProfile(
  mode: Mode,
  value: Complex,
  forced: Profile | undefined,
  y: Float64Array,
): Profile {
  const last = y.length - 1;
  const decaying = wave(mode.falling, y);
  const started = addProfile(forced, minus(value, forced?.values[0] ?? complex(0)), decaying);
  if (mode.gamma.re * y[last] < 1) {
    return addProfile(started, complex(1), fluxProfile(mode, started.slopes[0], y));
  }
  const growing = wave(mode.rising, y, y[last]);
  const vanishing = addProfile(growing, scaled(growing.values[0], -1), decaying);
  const excess = over(started.values[last], vanishing.values[last]);
  return addProfile(started, scaled(excess, -1), vanishing);
}
