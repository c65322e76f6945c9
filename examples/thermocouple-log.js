// Makes a thermocouple log with simulateHeat. With --write, it saves examples/thermocouple.csv.
// A torch crosses a 12 mm stainless plate twice; the sensor is 3 mm deep, and its clock wanders.
import { writeFileSync } from 'node:fs';
import { simulateHeat } from 'wellposed';

const pass = (t, centre, width) => Math.exp(-(((t - centre) / width) ** 2));
const torch = (t) => 250e3 * pass(t, 15, 4) + 120e3 * pass(t, 38, 7);

let seed = 1;
const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const gaussian = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

const time = Array.from({ length: 301 }, (_, i) => Number((0.2 * i + 0.05 * uniform()).toFixed(3)));
const { temperature } = simulateHeat({
  wall: { layers: [{ thickness: 0.012, conductivity: 16, density: 7900, specificHeat: 500 }] },
  time,
  initialTemperature: 21,
  front: { type: 'flux', value: torch },
  depths: [0.003],
});

const rows = time.map((t, i) => {
  const reading = temperature[0][i] + 0.1 * gaussian();
  return `${t},${reading.toFixed(2)},${torch(t).toFixed(0)}`;
});
const csv = ['Time (s),Temperature (°C),Applied flux (W/m²)', ...rows, ''].join('\n');
if (process.argv.includes('--write'))
  writeFileSync(new URL('thermocouple.csv', import.meta.url), csv);
else process.stdout.write(csv);
