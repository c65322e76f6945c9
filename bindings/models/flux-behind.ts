import { checkSignal, constantSignal } from '../core/signal.js';
import { type Face, openFace } from './boundary.js';
import { propertyAt } from './property.js';
import { simulate, type Simulation, type SimulationSettings } from './simulate.js';
import { partBehind, tableFrom } from './wall-parts.js';
import { diffusivityRange } from './wall.js';

/**
 * The flux at a depth inside a wall, in the direction of depth, from the temperature there. Driving
 * the part behind it with that history is well posed. The flux is `NaN` where the history is.
 */
export function fluxBehind(
  { body, clock, back, initial }: Omit<Simulation, 'front' | 'depths'>,
  depth: number,
  temperature: Float64Array,
  settings?: SimulationSettings,
): Float64Array {
  const part = {
    body: partBehind(body, depth),
    clock,
    back,
    initial: tableFrom(initial, depth, 1),
  };
  const history = checkSignal('temperature', temperature, clock);
  const run = (front: Face, depths: number[]): Float64Array[] =>
    simulate({ ...part, front, depths }, settings);

  const contact = body.layers.find(({ end }) => end === depth)?.contactResistance;
  if (contact) {
    const gap = openFace({ coefficient: constantSignal(1 / contact), ambient: history });
    const [across] = run(gap, [0]);
    return temperature.map((value, i) => (value - across[i]) / contact);
  }
  const [layer] = part.body.layers;
  const penetration = Math.sqrt(diffusivityRange(layer)[0] * clock.medianStep);
  const spacing = Math.min(penetration / 10, layer.end / 20);
  const [near, far] = run({ held: history }, [spacing, 2 * spacing]);
  return temperature.map((value, i) => {
    const gradient = (4 * (near[i] - value) - (far[i] - value)) / (2 * spacing);
    return -propertyAt(layer.conductivity, 0, value) * gradient;
  });
}
