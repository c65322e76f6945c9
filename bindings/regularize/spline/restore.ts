import { scaled } from '../../core/vectors.js';
import type { Blend } from './blend.js';
import type { Units } from './readings.js';

/** The results in the caller's units. `noise` is in scaled ones. */
export function restoreUnits(
  blend: Blend,
  noise: number,
  { spacing, offset, scale }: Units,
  order: number,
): Record<'value' | 'derivative' | 'derivativeError', Float64Array> {
  const unit = scale / spacing ** order;
  const derivativeError = new Float64Array(blend.value.length);
  for (let i = 0; i < derivativeError.length; i++) {
    derivativeError[i] =
      unit * Math.sqrt(noise * noise * blend.derivativeVariance[i] + blend.disagreement[i]);
  }
  return {
    value: scaled(blend.value, scale, 1, offset),
    derivative: scaled(blend.derivative, unit, 1, order === 0 ? offset : 0),
    derivativeError,
  };
}
