// The flux from a thermocouple while it is still being read, and from each pixel of a film.
import { simulateHeat, surfaceHeatFluxBatch, surfaceHeatFluxStream } from 'wellposed';

const wall = { layers: [{ thickness: 0.01, conductivity: 16, density: 7900, specificHeat: 500 }] };
const time = Array.from({ length: 301 }, (_, i) => 0.1 * i);
const applied = (t) => 100e3 * Math.sin((Math.PI * t) / 30) ** 2;

// Stand-ins for measurements: a simulation, rounded to 0.05 K.
const read = (temperature) => Math.round(20 * temperature) / 20;
const front = { type: 'flux', value: applied };
const depths = [0, 0.002];
const [surface, buried] = simulateHeat({
  wall,
  time,
  initialTemperature: 20,
  front,
  depths,
}).temperature;

const stream = surfaceHeatFluxStream({ wall, sensors: [{ depth: 0.002 }], step: 0.1 });
console.log(`The stream answers ${stream.lag} s late.`);
time.forEach((t, i) => {
  const sample = stream.push(t, read(buried[i]));
  if (!sample || i % 60 !== 0) return;
  const found = `${sample.flux.toFixed(0)} ± ${sample.fluxError.toFixed(0)} W/m²`;
  console.log(`${sample.time.toFixed(1)} s: ${found} (applied ${applied(sample.time).toFixed(0)})`);
});

const exposures = [0.25, 0.5, 1, 0.5];
const frames = Array.from(surface, (T) => exposures.map((share) => read(20 + share * (T - 20))));
const { flux } = surfaceHeatFluxBatch({ wall, time, frames });
console.log(`The four pixels at 15 s: ${Array.from(flux[150], Math.round).join(', ')} W/m²`);
