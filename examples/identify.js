// The conductivity of a ceramic against temperature, from one noisy steady profile; and the force
// on a spring, from its noisy displacement.
import { identifyDiffusivity, identifyForcing } from 'wellposed';

let seed = 1;
const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;

// 50 kW/m² passes through 40 mm of a material whose conductivity is 6000 / T.
const x = Array.from({ length: 201 }, (_, i) => 0.0002 * i);
const values = x.map((depth) => 900 * Math.exp((-5e4 * depth) / 6000) + 0.5 * noise());
const { law } = identifyDiffusivity({ x, values, flux: 5e4, dependsOn: 'value' });
for (const i of [10, 100, 190]) {
  const [kelvin, found] = [law.value[i], law.diffusivity[i]];
  console.log(
    `${kelvin.toFixed(0)} K: ${found.toFixed(2)} W/m/K, truly ${(6000 / kelvin).toFixed(2)}`,
  );
}

// y = sin 2t solves y″ = -9 y + p for p = 5 sin 2t.
const time = Array.from({ length: 301 }, (_, i) => 0.02 * i);
const state = time.map((t) => Math.sin(2 * t) + 0.01 * noise());
const { forcing, forcingError } = identifyForcing({ time, state, order: 2, dynamics: [[-9]] });
for (const i of [40, 120, 200]) {
  const found = `${forcing[0][i].toFixed(2)} ± ${forcingError[0][i].toFixed(2)} m/s²`;
  console.log(`${time[i].toFixed(1)} s: ${found}, truly ${(5 * Math.sin(2 * time[i])).toFixed(2)}`);
}
