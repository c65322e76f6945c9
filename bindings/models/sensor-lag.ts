// A sensor with a time constant reads y, where timeConstant y' + y is the true temperature.
import { modalResponse } from '../wasm/modal.js';
import type { ChainModes } from './modes.js';

/** The modes with one output read through a lag, which adds a mode. */
export function withLag(modes: ChainModes, output: number, timeConstant: number): ChainModes {
  const { rates, gains, rows, uniform } = modes;
  let lag = timeConstant;
  // Partial fractions need distinct rates.
  while (rates.some((rate) => Math.abs(1 - lag * rate) < 1e-4)) lag *= 1 + 1e-4;
  const lagged = rows[output].map((entry, i) => entry / (1 - lag * rates[i]));
  const gain = lagged.reduce((sum, entry, i) => sum - entry * gains[i], 0);
  const start = lagged.reduce((sum, entry, i) => sum + (rows[output][i] - entry) * uniform[i], 0);
  return {
    rates: Float64Array.of(...rates, 1 / lag),
    gains: Float64Array.of(...gains, gain),
    rows: rows.map((row, k) =>
      k === output ? Float64Array.of(...lagged, 1) : Float64Array.of(...row, 0),
    ),
    uniform: Float64Array.of(...uniform, start),
  };
}

/** What a sensor reads of a temperature history, if it agrees with it at the start. */
export function lagHistory(
  history: Float64Array,
  steps: Float64Array,
  timeConstant: number,
): Float64Array {
  if (timeConstant === 0) return history;
  const rates = Float64Array.of(1 / timeConstant);
  const sensor = { rates, gains: rates, rows: [Float64Array.of(1)] };
  const [rise] = modalResponse(
    sensor,
    steps,
    history.map((value) => value - history[0]),
  );
  return rise.map((value) => value + history[0]);
}
