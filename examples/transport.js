// A solute breaks through a sand column, and a spill drifts across a pond.
import { solveTransport, solveTransport2d } from 'wellposed';

const evenly = (end, count) => Array.from({ length: count }, (_, i) => (end * i) / (count - 1));

const time = evenly(8 * 3600, 5);
const column = solveTransport({
  x: evenly(0.5, 101),
  time,
  substeps: 100,
  initial: 0,
  velocity: 3e-5,
  diffusivity: 4e-7,
  reaction: (x, t, u) => -1e-5 * u,
  left: { type: 'value', value: 20 },
  right: { type: 'gradient', value: 0 },
  history: true,
});
console.log(`Column: cell Péclet number ${column.peclet.toFixed(2)}`);
column.history.forEach((u, i) => {
  console.log(`  outlet after ${time[i] / 3600} h: ${u.at(-1).toFixed(2)} mg/l`);
});

const { x, y, u } = solveTransport2d({
  x: evenly(100, 101),
  y: evenly(60, 61),
  time: [0, 600],
  substeps: 150,
  initial: (x, y) => 50 * Math.exp(-((x - 20) ** 2 + (y - 20) ** 2) / 20),
  velocity: { x: 0.08, y: 0.02 },
  diffusivity: 0.05,
  boundary: { type: 'value', value: 0 },
});
const peak = u.data.indexOf(Math.max(...u.data));
const place = `(${x[peak % u.width]}, ${y[Math.floor(peak / u.width)]}) m`;
console.log(`Pond: after 10 min the peak is ${u.data[peak].toFixed(2)} mg/l, at ${place}`);
