// From the cooling curve of a quenched probe to its boiling curve: the heat transfer coefficient
// against the surface temperature. `node examples/quench.js page.html` also writes the plots.
import { readFile, writeFile } from 'node:fs/promises';
import { surfaceHeatFlux } from 'wellposed';
import { readTable, selectColumn, writeReport } from 'wellposed/io';

// A simulated log, with 0.2 K of noise, of a probe of the size in ISO 9950.
const table = await readTable(await readFile(new URL('quench.csv', import.meta.url)));
const radius = 0.00625;
const alloy = {
  density: 8400,
  conductivity: { temperature: [20, 900], value: [15, 29] },
  specificHeat: { temperature: [20, 900], value: [444, 625] },
};
const input = {
  wall: { shape: 'cylinder', layers: [{ thickness: radius, ...alloy }] },
  time: selectColumn(table, 'Time', { to: 's' }).values,
  sensors: [{ depth: radius, temperature: selectColumn(table, 'Centre', { to: '°C' }).values }],
  fluidTemperature: 60,
};
const result = surfaceHeatFlux(input);

for (let surface = 800; surface >= 300; surface -= 50) {
  const i = result.surfaceTemperature.findIndex((temperature) => temperature < surface);
  const h = result.heatTransferCoefficient[i];
  console.log(`${surface} °C ${h.toFixed(0).padStart(5)} W/m²/K ${'#'.repeat(h / 100)}`);
}
if (process.argv[2]) {
  await writeFile(process.argv[2], writeReport({ driver: 'surfaceHeatFlux', input, result }));
}
