// The spectrum of an operator that is too large to factor (Golub and von Matt, 1997).
import { fixedFractions } from '../../core/fixed-uniforms.js';
import type { ProgressCallback } from '../../core/types.js';
import { addScaled, dot } from '../../core/vectors.js';
import type { LinearOperator } from '../../solvers/conjugate-gradients.js';
import { bidiagonalSpectrum } from '../../wasm/svd.js';
import { filterFit } from './filters.js';
import { chooseParameter } from './rules.js';
import type { Spectrum } from './spectrum.js';

const FIRST_STEPS = 16;
const MOST_STEPS = 2048;
/** The sums must have settled at this share of GCV's alpha, since other rules may choose less. */
const MARGIN = 0.25;
const TOLERANCE = 0.02;

/** Fixed signs that look random, so that results repeat. */
export function probeVector(length: number): Float64Array {
  const fraction = fixedFractions(20011);
  return new Float64Array(length).map(() => (fraction() < 0.5 ? 1 : -1));
}

function normalize(vector: Float64Array): number {
  const length = Math.sqrt(dot(vector, vector));
  if (length > 0) for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return length;
}

/**
 * Golub and Kahan's bidiagonalization. The function returned carries it on to a number of steps,
 * and gives the Ritz values and the coefficients of `start`. Sums over these converge even though
 * the vectors lose their orthogonality, so none is stored.
 */
function bidiagonalize(
  { apply, transpose }: LinearOperator,
  start: Float64Array,
): (steps: number) => Pick<Spectrum, 'values' | 'coefficients'> {
  const u = start.slice();
  const length = normalize(u);
  const v = transpose(u);
  const diagonal: number[] = [];
  const above: number[] = [];
  return (steps) => {
    while (diagonal.length < steps) {
      const alpha = normalize(v);
      if (alpha <= Number.EPSILON * (diagonal[0] ?? 0)) break;
      const beta = normalize(addScaled(u, apply(v), -alpha, u));
      addScaled(v, transpose(u), -beta, v);
      diagonal.push(alpha);
      above.push(beta);
    }
    const { values, firstEntries } = bidiagonalSpectrum([...diagonal, 0], above);
    return { values, coefficients: firstEntries.map((entry) => length * entry) };
  };
}

/**
 * A spectrum on which every rule but those for truncation works, from products alone. `probe` is
 * white noise in the space of the data, whose dimension is `count`; traces are estimated from it.
 */
export function krylovSpectrum(
  operator: LinearOperator,
  data: Float64Array,
  { probe, count }: { probe: Float64Array; count: number },
  progress: ProgressCallback,
): { spectrum: Spectrum; settled: boolean } {
  const ofData = bidiagonalize(operator, data);
  const ofProbe = bidiagonalize(operator, probe);
  const share = count / dot(probe, probe);
  const rounding = 1e-24 * dot(data, data);
  const after = (steps: number): Spectrum => {
    const { values, coefficients } = ofProbe(steps);
    const density = { values, weights: coefficients.map((entry) => share * entry * entry) };
    return { ...ofData(steps), remainder: 0, count, density };
  };
  let spectrum = after(FIRST_STEPS);
  for (let steps = 2 * FIRST_STEPS; steps <= MOST_STEPS; steps *= 2) {
    const coarse = spectrum;
    spectrum = after(steps);
    progress(steps / MOST_STEPS);
    const alpha = MARGIN * chooseParameter(spectrum, 'tikhonov', 'gcv').parameter;
    const [before, now] = [coarse, spectrum].map((each) => filterFit(each, 'tikhonov', alpha));
    const hasSettled = (key: keyof typeof now): boolean =>
      Math.abs(now[key] - before[key]) <= TOLERANCE * now[key] + rounding;
    if (hasSettled('misfit') && hasSettled('passedSquares')) return { spectrum, settled: true };
  }
  return { spectrum, settled: false };
}
