// Every method of surfaceHeatFlux on one log, each with its automatic parameter.
import { simulateHeat, surfaceHeatFlux } from 'wellposed';

const wall = { layers: [{ thickness: 0.01, conductivity: 16, density: 7900, specificHeat: 500 }] };
const time = Array.from({ length: 151 }, (_, i) => 0.2 * i);
const triangle = (t) => 1e5 * Math.max(0, 1 - Math.abs(t - 12) / 8);

// A stand-in for the measurement: a simulation, rounded to 0.1 K.
const front = { type: 'flux', value: triangle };
const [log] = simulateHeat({
  wall,
  time,
  initialTemperature: 20,
  front,
  depths: [0.004],
}).temperature;
const sensors = [{ depth: 0.004, temperature: log.map((value) => Math.round(10 * value) / 10) }];

const methods = [
  'smoother',
  'mollification',
  'tikhonov',
  'conjugate-gradient',
  'beck',
  'hyperbolic',
  'intermediate',
  'fourier',
  'time-differences',
];
for (const method of methods) {
  const { flux, diagnostics } = surfaceHeatFlux({ wall, time, sensors, method });
  const error =
    Math.hypot(...flux.map((value, i) => value - triangle(time[i]))) / Math.sqrt(time.length);
  console.log(`${method}: ${error.toFixed(0)} W/m² rms error, by the rule "${diagnostics.rule}"`);
}
