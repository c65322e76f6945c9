// The rear face of a stack that loses heat from both faces, as a sum of its exact modes. The modes
// are counted by their phase (Prüfer, 1926), so that none is missed however close two lie.
import { findCrossing } from '../../solvers/search.js';
import { modalResponse } from '../../wasm/modal.js';
import type { Pulse } from './pulse.js';
import type { Slab } from './stack.js';

/** Before this Fourier number the rear has risen by under 1e-9; after it, 16 modes are enough. */
const ARRIVAL = 0.01;
const MODES = 16;
const LEAST_BIOT = 1e-14;

/** A layer, in which a mode of rate ω² has T = A cos(phase) and flux = A ω effusivity sin(phase). */
interface Crossing {
  capacity: number;
  effusivity: number;
  /** The phase gained across the layer, per ω. */
  transit: number;
  /** The resistance in front of it. */
  contact: number;
}

/**
 * The rear face at increasing times since the flash, as a share of the rise without loss. The
 * slabs have a total capacity of 1.
 */
export function rearResponse(
  slabs: Slab[],
  biot: number,
  pulse: Pulse,
  time: Float64Array,
  shift = 0,
): Float64Array {
  const layers = slabs.flatMap(({ resistance, capacity }, i): Crossing[] => {
    if (capacity === 0) return [];
    const contact = slabs[i - 1]?.capacity === 0 ? slabs[i - 1].resistance : 0;
    const transit = Math.sqrt(resistance * capacity);
    return [{ capacity, effusivity: capacity / transit, transit, contact }];
  });
  const resistance = slabs.reduce((sum, slab) => sum + slab.resistance, 0);
  const transit = layers.reduce((sum, layer) => sum + layer.transit, 0);
  const loss = Math.max(biot, LEAST_BIOT) / resistance;
  const arrival = ARRIVAL * transit ** 2;

  const rates = new Float64Array(MODES + layers.length - 1);
  const gains = new Float64Array(rates.length);
  let low = Math.log(1e-9 / Math.sqrt(resistance));
  for (let n = 0; n < rates.length; n++) {
    const high = Math.log(((n + 1 + layers.length) * Math.PI) / transit);
    const excess = (x: number): number => shoot(layers, loss, Math.exp(x)) - n * Math.PI;
    low = findCrossing(excess, low, high, 1e-15).x;
    const sums = { norm: 0, gain: 0 };
    shoot(layers, loss, Math.exp(low), sums);
    rates[n] = Math.exp(2 * low);
    gains[n] = sums.gain * Math.exp(-rates[n] * arrival);
  }
  return drive(rates, gains, pulse, time, shift + arrival);
}

/** The phase left over at the rear, which is n π for mode n. `sums` receives the mode's gain. */
function shoot(
  layers: Crossing[],
  loss: number,
  omega: number,
  sums?: { norm: number; gain: number },
): number {
  const start = -Math.atan(loss / (layers[0].effusivity * omega));
  let phase = start;
  let size = 1;
  for (let i = 0; i < layers.length; i++) {
    const { capacity, effusivity, transit, contact } = layers[i];
    if (i > 0) {
      const flux = layers[i - 1].effusivity * omega * Math.sin(phase);
      const cosine = Math.cos(phase) - contact * flux;
      const sine = flux / (effusivity * omega);
      const angle = Math.atan2(sine, cosine);
      phase = angle + 2 * Math.PI * Math.round((phase - angle) / (2 * Math.PI));
      if (sums) size *= Math.hypot(sine, cosine);
    }
    const turn = omega * transit;
    if (sums) {
      const meanSquare = (1 + (Math.cos(2 * phase + turn) * Math.sin(turn)) / turn) / 2;
      sums.norm += capacity * size * size * meanSquare;
    }
    phase += turn;
  }
  if (sums) sums.gain = (Math.cos(start) * size * Math.cos(phase)) / sums.norm;
  return phase - Math.atan(loss / (layers[layers.length - 1].effusivity * omega));
}

/** The sum of the modes under a pulse that is `late`, stepping through its knots and the times. */
function drive(
  rates: Float64Array,
  gains: Float64Array,
  pulse: Pulse,
  time: Float64Array,
  late: number,
): Float64Array {
  const { time: knots, power } = pulse;
  const steps = new Float64Array(time.length + knots.length + 1);
  const input = new Float64Array(steps.length);
  let count = 0;
  let now = knots[0];
  const advance = (to: number, level: number): void => {
    steps[count] = to - now;
    input[count++] = level;
    now = to;
  };
  const places = new Int32Array(time.length).fill(-1);
  for (let i = 0, next = 0; i < time.length; i++) {
    const t = time[i] - late;
    for (; next < knots.length && knots[next] <= t; next++) {
      advance(knots[next], power[next]);
      if (next === knots.length - 1) advance(now, 0);
    }
    if (next === 0) continue;
    places[i] = count;
    if (next === knots.length) advance(t, 0);
    else {
      const share = (t - knots[next - 1]) / (knots[next] - knots[next - 1]);
      advance(t, power[next - 1] + share * (power[next] - power[next - 1]));
    }
  }
  const rise = new Float64Array(time.length);
  if (count === 0) return rise;
  const system = { rates, gains, rows: [rates.map(() => 1)] };
  const start = knots.length === 1 ? gains : undefined;
  const [sum] = modalResponse(system, steps.subarray(0, count), input, start);
  for (let i = 0; i < rise.length; i++) if (places[i] >= 0) rise[i] = sum[places[i]];
  return rise;
}
