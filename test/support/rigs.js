// Logs from a steel wall, simulated on a finer grid and with finer steps than any inversion uses.
import { simulateHeat } from '../../bindings/index.js';
import { linspace, relativeError } from './measures.js';
import { createRandom } from './random.js';

export const steel = (thickness, more) => ({
  thickness,
  conductivity: 16,
  density: 7900,
  specificHeat: 500,
  ...more,
});

export const torch = (t) =>
  2e5 * Math.exp(-(((t - 20) / 6) ** 2)) - 5e4 * Math.exp(-(((t - 42) / 5) ** 2));

/** The options for `surfaceHeatFlux`, and the true flux and surface temperature. */
export function rig({
  wall = { layers: [steel(0.01)] },
  time = linspace(0, 60, 301),
  depths = [0.003],
  start = 20,
  applied = torch,
  noise = 0.05,
  seed = 0,
  front = { type: 'flux', value: applied },
  ...back
} = {}) {
  const random = createRandom(seed);
  const setup = { wall, time, initialTemperature: start, front, depths: [0, ...depths], ...back };
  const [surface, ...logs] = simulateHeat({ ...setup, cells: 1500, substeps: 8 }).temperature;
  const sensors = depths.map((depth, k) => ({
    depth,
    temperature: logs[k].map((value) => value + (noise[k] ?? noise) * random.gaussian()),
  }));
  return {
    options: { wall, time, sensors, ...back },
    flux: Float64Array.from(time, applied),
    surface,
  };
}

/** The relative error over the first 90% of a record. The end cannot be determined. */
export function earlyError(estimate, truth) {
  const count = Math.floor(0.9 * truth.length);
  return relativeError(estimate.subarray(0, count), truth.subarray(0, count));
}
