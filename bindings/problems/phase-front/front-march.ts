// Murio's (1993) march from a moving front to the wall, in the coordinate r = depth / position.
import { addScaled } from '../../core/vectors.js';
import type { Histories } from '../../models/kirchhoff-march.js';
import { centredDerivative } from '../../regularize/centred-differences.js';

/** A front's smooth history, on even samples. */
interface Front {
  step: number;
  position: Float64Array;
  speed: Float64Array;
  /** Conducted into the front. */
  flux: Float64Array;
}

/** A layer's constant properties. The capacity is per volume. */
export interface Phase {
  conductivity: number;
  capacity: number;
}

/**
 * The wall's flux, and its temperature above the melting point. With s the position,
 * dT/dr = -s q / k and dq/dr = -c s (dT/dt + r s' q / k): neither divides by s, which may be 0.
 */
export function marchFromFront(front: Front, phase: Phase, steps: number): Histories {
  const { step, position, speed } = front;
  const half = position.map((s) => (phase.capacity * s) / (2 * steps));
  const drift = half.map((value, i) => (value * speed[i]) / phase.conductivity);
  const resistance = position.map((s) => s / (steps * phase.conductivity));
  const temperature = new Float64Array(position.length);
  const flux = front.flux.slice();
  let stored = new Float64Array(position.length);
  for (let j = steps; j > 0; j--) {
    for (let i = 0; i < flux.length; i++) {
      flux[i] += stored[i] + (j / steps) * drift[i] * flux[i];
      temperature[i] += resistance[i] * flux[i];
    }
    stored = centredDerivative(temperature, step).map((rate, i) => half[i] * rate);
    // This half is implicit in the drift, which makes the whole step of second order.
    addScaled(flux, flux, 1, stored);
    for (let i = 0; i < flux.length; i++) flux[i] /= 1 - ((j - 1) / steps) * drift[i];
  }
  return { temperature, flux };
}
