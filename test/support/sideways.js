// Walls that are heated from behind, simulated on a finer grid than any inversion uses.
import { simulateHeat } from '../../bindings/index.js';
import { linspace, rmsError } from './measures.js';
import { createRandom } from './random.js';
import { steel, torch } from './rigs.js';

/** The options for `sidewaysHeat`, and the true histories of the back face and at half depth. */
export function sidewaysRig({
  wall = { layers: [steel(0.005)] },
  time = linspace(0, 60, 301),
  applied = torch,
  noise = 0.05,
  start = 20,
} = {}) {
  const random = createRandom(0);
  const thickness = wall.layers.reduce((sum, layer) => sum + layer.thickness, 0);
  const loss = (t) => -2e4 * (1 + Math.sin(t / 7));
  const [front, middle, back] = simulateHeat({
    wall,
    time,
    initialTemperature: start,
    front: { type: 'flux', value: loss },
    back: { type: 'flux', value: applied },
    depths: [0, thickness / 2, thickness],
    cells: 300,
    substeps: 4,
  }).temperature;
  const temperature = front.map((value) => value + noise * random.gaussian());
  return {
    options: { wall, time, temperature, flux: time.map(loss) },
    thickness,
    middle,
    temperature: back,
    flux: time.map((t) => -applied(t)),
  };
}

/** The rms error over the middle 80% of a record, as a share of the truth's range. */
export function innerError(estimate, truth) {
  const margin = Math.floor(truth.length / 10);
  const range = truth.reduce((a, b) => Math.max(a, b)) - truth.reduce((a, b) => Math.min(a, b));
  return rmsError(estimate.slice(margin, -margin), truth.slice(margin, -margin)) / range;
}
