// Prints the table of docs/heat-flux-methods.md.
import { surfaceHeatFlux } from '../../build/lib/index.js';
import { rampResponse, stepResponse, unitWall } from '../../test/support/conduction.js';
import { linspace, medianOfDraws, rmsError } from '../../test/support/measures.js';

const METHODS = [
  { name: 'smoother' },
  { name: 'tikhonov' },
  { name: 'tikhonov', order: 1 },
  { name: 'tikhonov', order: 0 },
  { name: 'conjugate-gradient' },
  { name: 'beck' },
  { name: 'beck', degree: 1 },
  { name: 'mollification' },
  { name: 'fourier' },
  { name: 'intermediate' },
  { name: 'hyperbolic' },
  { name: 'hyperbolic', radius: 0 },
  { name: 'time-differences' },
  { name: 'time-differences', scheme: 'backward' },
  { name: 'time-differences', scheme: 'forward' },
];
const ramp = (t) => rampResponse(1, t, 1);
const SHAPES = [
  {
    flux: (t) => Math.max(0, 0.6 - Math.abs(t - 0.84)),
    reading: (t) => ramp(t - 0.24) - 2 * ramp(t - 0.84) + ramp(t - 1.44),
  },
  { flux: (t) => (t > 0.24 ? 1 : 0), reading: (t) => stepResponse(1, t - 0.24, 1) },
];
const time = linspace(0, 2.04, 205);
const middles = linspace(0.005, 1.675, 168);

function errorOf(method, shape, random) {
  const temperature = time.map((t) => shape.reading(t) + 0.0017 * random.gaussian());
  const sensors = [{ depth: 1, temperature }];
  const { flux } = surfaceHeatFlux({
    wall: unitWall(1),
    time,
    sensors,
    initialTemperature: 0,
    method,
  });
  return rmsError(
    middles.map((_, i) => (flux[i] + flux[i + 1]) / 2),
    middles.map(shape.flux),
  );
}

console.log('| Method | Triangle | Step |\n|-|-|-|');
for (const method of METHODS) {
  const { name, ...given } = method;
  const label = [name, ...Object.entries(given).map((entry) => entry.join(': '))].join(', ');
  const errors = SHAPES.map((shape) =>
    medianOfDraws(15, (random) => errorOf(method, shape, random)),
  );
  console.log(`| \`${label}\` | ${errors.map((error) => error.toFixed(3)).join(' | ')} |`);
}
