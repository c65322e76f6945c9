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
    value: rescale(blend.value, offset, scale),
    derivative: rescale(blend.derivative, order === 0 ? offset : 0, unit),
    derivativeError,
  };
}

export function rescale(values: Float64Array, offset: number, scale: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < result.length; i++) result[i] = offset + scale * values[i];
  return result;
}
