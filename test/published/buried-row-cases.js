// A row of 16 sensors at depth 1 in a slab of thickness 2, under a pulse that varies along it.
import { surfaceHeatFlux2d } from '../../bindings/problems/surface-heat-flux-2d/index.js';
import { linspace, relativeError } from '../support/measures.js';
import { onAxes, waveStep } from '../support/strip.js';

const WAVES = [
  [0, 1],
  [Math.PI / 8, 0.8],
  [(3 * Math.PI) / 8, 0.5],
];

const overWaves = (x, amplitude) =>
  WAVES.reduce((sum, [kappa, size]) => sum + size * Math.cos(kappa * x) * amplitude(kappa), 0);

const temperatureAt = (x, depth, t) =>
  overWaves(x, (kappa) => waveStep(kappa, 2, depth, t - 0.5) - waveStep(kappa, 2, depth, t - 3));

const fluxAt = (x, t) => overWaves(x, () => Number(t > 0.5 + 1e-9 && t < 3 + 1e-9));

/** The relative errors over the first 90 steps. */
export function buriedRowErrors(random, method) {
  const time = linspace(0, 5, 101);
  const sensors = Array.from(linspace(0.25, 7.75, 16), (x) => ({
    x,
    depth: 1,
    temperature: time.map((t) => temperatureAt(x, 1, t) + 0.005 * random.gaussian()),
  }));
  const wall = { layers: [{ thickness: 2, conductivity: 1, volumetricHeatCapacity: 1 }] };
  const result = surfaceHeatFlux2d({ wall, width: 8, time, sensors, method });
  const scored = (values) => values.subarray(16, 91 * 16);
  const error = ({ data }, truth) => relativeError(scored(data), scored(onAxes(result, truth)));
  return {
    temperature: error(result.surfaceTemperature, (x, t) => temperatureAt(x, 0, t)),
    flux: error(result.flux, fluxAt),
    diagnostics: result.diagnostics,
  };
}
