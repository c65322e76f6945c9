// The heat flux into a thick wall is its effusivity times the half derivative of its surface
// temperature. Here a heater rises to 5 kW/m² on steel, and the thermometer is noisy.
import { fractionalDerivative, fractionalIntegral } from 'wellposed';

const EFFUSIVITY = 8000; // W √s / m² / K
const time = Array.from({ length: 601 }, (_, i) => 0.1 * i);
const flux = time.map((t) => 5000 * (1 - Math.exp(-t / 5)));

let seed = 1;
const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
const { integral } = fractionalIntegral({ x: time, y: flux, order: 0.5 });
const temperature = integral.map((value) => 20 + value / EFFUSIVITY + 0.1 * noise());

const { derivative, diagnostics } = fractionalDerivative({ x: time, y: temperature, order: 0.5 });
console.log(`Noise found: ${diagnostics.noise.toFixed(3)} K`);
for (const i of [20, 50, 100, 300, 600]) {
  const found = EFFUSIVITY * derivative[i];
  console.log(`${time[i].toFixed(0)} s: ${found.toFixed(0)} W/m², truly ${flux[i].toFixed(0)}`);
}
