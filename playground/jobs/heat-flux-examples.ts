import { simulateHeat, type Boundary } from '../../bindings/index.js';
import { evenAxis } from '../../bindings/io/report/figures.js';
import { parseProperty } from '../../bindings/io/property.js';
import type { Settings } from '../fields.js';
import type { Example } from './job.js';
import { logCsv } from './made-up.js';
import { material } from './wall.js';

/** What an example simulates. Lengths are in mm, as in the form. */
interface Rig {
  title: string;
  fileName: string;
  shape: 'plane' | 'cylinder' | 'sphere';
  made: string;
  /** Other fields of the form. Properties here replace the material's. */
  settings?: Settings;
  thickness: number;
  depths: number[];
  initialTemperature: number;
  front: Boundary;
  duration: number;
  noise: number;
}

const STEPS = 400;

function example(rig: Rig): Example {
  const { title, fileName, shape, thickness, depths, initialTemperature, front } = rig;
  const properties = { ...material(rig.made), ...rig.settings };
  const layer = {
    thickness: thickness / 1000,
    conductivity: parseProperty(properties.conductivity1, '°C'),
    density: parseProperty(properties.density1, '°C'),
    specificHeat: parseProperty(properties.specificHeat1, '°C'),
  };
  const csv = (): string => {
    const time = evenAxis(STEPS + 1, rig.duration / STEPS);
    const { temperature } = simulateHeat({
      wall: { shape, layers: [layer] },
      time,
      initialTemperature,
      front,
      depths: depths.map((depth) => depth / 1000),
    });
    const header = ['Time (s)', ...depths.map((_, i) => `TC${i + 1} (°C)`)];
    return logCsv(header, time, temperature, rig.noise);
  };
  const settings = {
    ...properties,
    shape,
    thickness1: String(thickness),
    sensors: String(depths.length),
    ...Object.fromEntries(depths.map((depth, i) => [`depth${i + 1}`, String(depth)])),
  };
  return { title, fileName, csv, settings };
}

const bump = (t: number, centre: number, width: number): number =>
  Math.exp(-(((t - centre) / width) ** 2));

export const HEAT_FLUX_EXAMPLES = [
  example({
    title: 'Torch on a plate',
    fileName: 'simulated-torch.csv',
    shape: 'plane',
    made: 'Stainless steel 304',
    thickness: 12,
    depths: [3],
    initialTemperature: 20,
    front: { type: 'flux', value: (t) => 4e5 * bump(t, 10, 3) + 2.2e5 * bump(t, 24, 4.5) },
    duration: 40,
    noise: 1,
  }),
  example({
    title: 'Quenched bar',
    fileName: 'simulated-quench.csv',
    shape: 'cylinder',
    made: 'Inconel 600',
    settings: {
      conductivity1: '20:14.9; 900:29',
      specificHeat1: '20:444; 900:630',
      fluid: 'constant',
      fluidTemperature: '40',
    },
    thickness: 6.25,
    depths: [1.5, 6.25],
    initialTemperature: 850,
    front: { type: 'convection', coefficient: (t) => 300 + 3000 * bump(t, 12, 3), ambient: 40 },
    duration: 40,
    noise: 1,
  }),
];
