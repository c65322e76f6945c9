import type { OwnedField } from '../../core/field.js';
import { extent } from '../../core/statistics.js';
import { transformField } from '../../wasm/transforms.js';
import { type Axis, basesOf, countSignificant } from './axis.js';

/** A mode that has decayed by more than exp(this) is lost in rounding. */
const MAX_DECAY = 36;

/** Modes of nearly the same wavenumber, the constant one apart. */
interface Shells {
  wavenumber: Float64Array;
  count: Float64Array;
  power: Float64Array;
}

/** The data in the modes of a uniform medium. */
export interface Spectrum {
  modes: Float64Array;
  /** The squared wavenumber of each mode. */
  squares: Float64Array;
  /** The share of the samples that was measured. */
  present: number;
  noise: number;
  /** The wavenumber up to which the data stand above the noise; 0 if they never do. */
  cutoff: number;
  /** Whether the cut-off was lowered because the data are rougher than diffusion leaves them. */
  isTooRough: boolean;
}

export interface Knowledge {
  noise?: number;
  /** The least noise that is credible. */
  rounding: number;
  /** The share of the samples that was measured. */
  present: number;
  /** The integral of a uniform diffusivity over time. */
  spread?: number;
  /** That integral where it is least, in any medium. */
  leastSpread?: number;
}

export function analyse(field: OwnedField, axes: Axis[], known: Knowledge): Spectrum {
  const modes = transformField(field, basesOf(axes)).data;
  const squares = new Float64Array(modes.length);
  const [x, y] = [axes[0].wavenumbers, axes[1]?.wavenumbers ?? [0]];
  for (let j = 0; j < y.length; j++) {
    for (let i = 0; i < x.length; i++) squares[j * x.length + i] = x[i] ** 2 + y[j] ** 2;
  }
  const shells = gatherShells(
    modes,
    squares,
    axes.length === 1 ? 2 * x.length : 8 * (x.length + y.length),
  );
  const [least, most] = extent(modes);
  const floor = Math.max(known.rounding, 1e-14 * Math.max(most, -least));
  const noise = Math.max(known.noise ?? Math.sqrt(noiseVariance(shells) / known.present), floor);

  const excess = shells.power.map((power, i) => power / noise ** 2 - 4 * shells.count[i]);
  let kept = countSignificant(excess, 0);
  // Noise alone often lifts the first mode or two over the threshold, but seldom by this much.
  if (excess.subarray(0, kept).reduce((sum, value) => sum + value, 0) < 6) kept = 0;
  if ((known.leastSpread ?? 0) * shells.wavenumber[0] ** 2 > MAX_DECAY) kept = 0;
  const spread = known.spread ?? 0;
  const credible = countCredible(shells, kept, spread, noise);
  const cutoff = credible > 0 ? shells.wavenumber[credible - 1] : 0;
  return { modes, squares, present: known.present, noise, cutoff, isTooRough: credible < kept };
}

function gatherShells(modes: Float64Array, squares: Float64Array, bins: number): Shells {
  const perWavenumber = bins / Math.sqrt(extent(squares)[1]);
  const [wavenumber, count, power] = [0, 1, 2].map(() => new Float64Array(bins + 1));
  for (let i = 0; i < modes.length; i++) {
    if (squares[i] === 0) continue;
    const own = Math.sqrt(squares[i]);
    // The odd shift keeps whole wavenumbers off the borders, where rounding would decide.
    const bin = Math.floor(own * perWavenumber + 0.318);
    if (own > wavenumber[bin]) wavenumber[bin] = own;
    count[bin]++;
    power[bin] += modes[i] * modes[i];
  }
  const used = (values: Float64Array): Float64Array => values.filter((_, i) => count[i] > 0);
  return { wavenumber: used(wavenumber), count: used(count), power: used(power) };
}

/** The mean power of the upper half of the modes, or of the top eighth if that is clearly less. */
function noiseVariance({ count, power }: Shells): number {
  const total = count.reduce((sum, value) => sum + value, 0);
  const top = (share: number): number => {
    let [modes, sum] = [0, 0];
    for (let i = count.length - 1; modes < share * total; i--) {
      modes += count[i];
      sum += power[i];
    }
    return sum / modes;
  };
  const [half, eighth] = [top(1 / 2), top(1 / 8)];
  return eighth < half * Math.exp(-5 * Math.sqrt(16 / total)) ? eighth : half;
}

/**
 * Picard's condition. Wrong edges or coloured noise leave short waves that diffusion would have
 * removed. If undoing it lifts several shells far above the strongest one of the data, only those
 * before the lowest point of the restored spectrum count.
 */
function countCredible(shells: Shells, kept: number, spread: number, noise: number): number {
  const { wavenumber, count, power } = shells;
  const decay = (i: number): number => spread * wavenumber[i] ** 2;
  const mean = (i: number): number => power[i] / count[i];
  const restored = (i: number): number => mean(i) * Math.exp(2 * decay(i));
  let [strongest, suspects, end] = [0, 0, kept];
  for (let i = 1; i < kept; i++) if (mean(i) > mean(strongest)) strongest = i;
  for (let i = strongest; i < kept; i++) {
    if (mean(i) > 4 * noise ** 2 && restored(i) > 100 * restored(strongest)) suspects++;
  }
  if (suspects >= 3) {
    let lowest = Infinity;
    end = strongest + 1;
    for (let first = end, last = first; first < kept; first = last) {
      let [modes, sum] = [0, 0];
      for (; last < kept && (modes < 4 || wavenumber[last] < 1.1 * wavenumber[first]); last++) {
        modes += count[last];
        sum += count[last] * restored(last);
      }
      if (sum / modes < lowest) [lowest, end] = [sum / modes, first];
    }
  }
  while (end > 0 && decay(end - 1) > MAX_DECAY) end--;
  return end;
}

/** The indices of the modes, slowest first. */
export function sortModes({ squares }: Spectrum): Uint32Array {
  // Single precision lets modes that are equal but for rounding keep one order in any units.
  const largest = extent(squares)[1];
  const keys = Float32Array.from(squares, (square) => square / largest);
  return new Uint32Array(keys.length).map((_, i) => i).sort((a, b) => keys[a] - keys[b] || a - b);
}
