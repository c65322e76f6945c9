import type { ProgressCallback } from '../../core/types.js';
import type { SplineCurve, SplineEngine, SplineReadings } from '../../wasm/spline.js';
import { settingsFor } from './noise-model.js';
import type { SplineModel } from './parameters.js';
import { LEAST_BANDWIDTH } from './readings.js';

/** The average of a model's splines at every point. Variances are for noise of unit variance. */
export interface Blend {
  value: Float64Array;
  valueVariance: Float64Array;
  derivative: Float64Array;
  derivativeVariance: Float64Array;
  /** The variance of the derivative among the splines. */
  disagreement: Float64Array;
}

/** Past this many times the span of the data a spline is a polynomial. */
const WIDEST = 1e6;

/** Smooths with each component, and averages. `spacing` is the unit of t in that of x. */
export function blendSplines(
  engine: SplineEngine,
  points: SplineReadings,
  { components, correlation }: SplineModel,
  spacing: number,
  order: number,
  progress: ProgressCallback,
): Blend {
  const count = points.t.length;
  return engine(points, (filter) => {
    let blend: Blend | undefined;
    let spare: SplineCurve | undefined;
    let total = 0;
    for (const [index, { p, bandwidth, share }] of components.entries()) {
      const width = Math.min(Math.max(bandwidth / spacing, LEAST_BANDWIDTH), WIDEST * count);
      const curve = filter.smooth(settingsFor(p, width, correlation), order, spare);
      total += share;
      if (blend) mixIn(blend, (spare = curve), share / total);
      else blend = { ...curve, disagreement: new Float64Array(count) };
      progress((index + 1) / components.length);
    }
    return blend as Blend;
  });
}

function mixIn(blend: Blend, curve: SplineCurve, part: number): void {
  const { value, valueVariance, derivative, derivativeVariance, disagreement } = blend;
  for (let i = 0; i < value.length; i++) {
    const gap = curve.derivative[i] - derivative[i];
    derivative[i] += part * gap;
    disagreement[i] = (1 - part) * (disagreement[i] + part * gap * gap);
    value[i] += part * (curve.value[i] - value[i]);
    valueVariance[i] += part * (curve.valueVariance[i] - valueVariance[i]);
    derivativeVariance[i] += part * (curve.derivativeVariance[i] - derivativeVariance[i]);
  }
}

/** The noise level that the residuals show, or 0 if the spline has used up every reading. */
export function residualNoise(
  { y, weights }: SplineReadings,
  { value, valueVariance }: Blend,
): number {
  let squares = 0;
  let spare = 0;
  for (let i = 0; i < y.length; i++) {
    if (weights[i] === 0) continue;
    const precision = weights[i] * weights[i];
    squares += precision * (y[i] - value[i]) ** 2;
    spare += 1 - precision * valueVariance[i];
  }
  return spare > 1e-6 ? Math.sqrt(squares / spare) : 0;
}
