// The flux along a steel plate, from eight thermocouples 3 mm below its surface.
import { surfaceHeatFlux2d } from 'wellposed';

const [conductivity, volumetricHeatCapacity, width, depth] = [16, 4e6, 0.08, 0.003];
const wall = { layers: [{ thickness: Infinity, conductivity, volumetricHeatCapacity }] };
const time = Array.from({ length: 121 }, (_, i) => 0.25 * i);

// Stand-ins for measurements: a flux of 50 + 30 cos(2π x / width) kW/m² switched on at time 0,
// summed from the response of a half space to short pulses, and rounded to 0.1 K.
const wavenumber = (2 * Math.PI) / width;
const applied = (x) => 50e3 + 30e3 * Math.cos(wavenumber * x);
function reading(x, t) {
  const diffusivity = conductivity / volumetricHeatCapacity;
  let rise = 0;
  for (let j = 0.5; j < 400 && t > 0; j++) {
    const spread = (diffusivity * t * j) / 400;
    const flux = 50e3 + (applied(x) - 50e3) * Math.exp(-spread * wavenumber ** 2);
    rise += (flux * Math.exp(-(depth ** 2) / (4 * spread))) / Math.sqrt(Math.PI * spread);
  }
  return Math.round(10 * (20 + (rise * t) / 400 / volumetricHeatCapacity)) / 10;
}

const sensors = Array.from({ length: 8 }, (_, k) => {
  const x = ((k + 0.5) * width) / 8;
  return { x, depth, temperature: time.map((t) => reading(x, t)) };
});

const { x, flux, fluxError, diagnostics } = surfaceHeatFlux2d({ wall, width, time, sensors });

const row = time.indexOf(15) * flux.width;
x.forEach((position, j) => {
  const found = `${flux.data[row + j].toFixed(0)} ± ${fluxError.data[row + j].toFixed(0)} W/m²`;
  const truth = `applied ${applied(position).toFixed(0)}`;
  console.log(`${(1000 * position).toFixed(0)} mm at 15 s: ${found} (${truth})`);
});
console.log(`${diagnostics.method}, noise ${diagnostics.noise.toFixed(3)} K`);
