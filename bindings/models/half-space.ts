// The exact response of an endless plane wall to a flux that is linear between even samples.
import erfc from '@stdlib/math-base-special-erfc';
import { differences, evenSamples } from '../core/sampling.js';
import { multiplySeries } from '../solvers/power-series.js';
import type { Histories } from './kirchhoff-march.js';

/** A uniform material, in W/m/K and m²/s. */
export interface Material {
  conductivity: number;
  diffusivity: number;
}

/** The rise and the flux at a depth, under a flux into the face from the first sample on. */
export function halfSpaceResponse(
  { conductivity, diffusivity }: Material,
  depth: number,
  flux: Float64Array,
  step: number,
): Histories {
  const reach = evenSamples(0, step, flux.length).map((t) => 2 * Math.sqrt(diffusivity * t));
  // Entry n is reach^n times the complementary error function integrated n times.
  const responses = [0, 1, 2, 3].map(() => new Float64Array(flux.length));
  responses[0][0] = depth === 0 ? 1 : 0;
  for (let i = 1; i < flux.length; i++) {
    const z = depth / reach[i];
    const i0 = erfc(z);
    const i1 = Math.exp(-z * z) / Math.sqrt(Math.PI) - z * i0;
    const i2 = (i0 - 2 * z * i1) / 4;
    const i3 = (i1 - 2 * z * i2) / 6;
    responses[0][i] = i0;
    responses[1][i] = reach[i] * i1;
    responses[2][i] = reach[i] ** 2 * i2;
    responses[3][i] = reach[i] ** 3 * i3;
  }
  const changes = differences(flux);
  const superpose = (toStep: Float64Array, toRamp: Float64Array): Float64Array => {
    const ramps = multiplySeries(changes, differences(toRamp));
    return toStep.map(
      (value, i) => flux[0] * value + (i > 0 ? ramps[i - 1] : 0) / (diffusivity * step),
    );
  };
  return {
    temperature: superpose(responses[1], responses[3]).map((value) => value / conductivity),
    flux: superpose(responses[0], responses[2]),
  };
}
