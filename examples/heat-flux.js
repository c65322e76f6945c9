// The flux into a coated pipe from two thermocouples, one of which drops out for a while.
import { simulateHeat, surfaceHeatFlux } from 'wellposed';

const wall = {
  shape: 'cylinder',
  radius: 0.05,
  layers: [
    {
      thickness: 0.0005,
      conductivity: 1.2,
      density: 5200,
      specificHeat: 550,
      contactResistance: 1e-4,
    },
    { thickness: 0.008, conductivity: 45, density: 7850, specificHeat: 470 },
  ],
};
const back = { type: 'convection', coefficient: 800, ambient: 40 };
const time = Array.from({ length: 401 }, (_, i) => 0.1 * i);
const applied = (t) => 80e3 * Math.sin((Math.PI * t) / 40) ** 2;

// Stand-ins for measurements: a simulation, rounded to 0.1 K.
const depths = [0.002, 0.0085];
const front = { type: 'flux', value: applied };
const simulated = simulateHeat({ wall, time, initialTemperature: 40, front, back, depths });
const logs = simulated.temperature.map((log) => log.map((value) => Math.round(10 * value) / 10));
logs[0].fill(NaN, 150, 200);

const sensors = depths.map((depth, k) => ({ depth, temperature: logs[k] }));
const { flux, fluxError, surfaceTemperature, diagnostics } = surfaceHeatFlux({
  wall,
  time,
  sensors,
  back,
});

for (let i = 50; i < time.length - 1; i += 50) {
  const found = `${flux[i].toFixed(0)} ± ${fluxError[i].toFixed(0)} W/m²`;
  const truth = `applied ${applied(time[i]).toFixed(0)}`;
  console.log(
    `${time[i].toFixed(0)} s: ${found} (${truth}), surface ${surfaceTemperature[i].toFixed(1)} °C`,
  );
}
console.log(`noise ${diagnostics.noise.toFixed(3)} K`);
