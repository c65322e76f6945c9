// The transmissivity along a 1 km aquifer, from the heads in ten wells and two pumping tests.
import { identifyPermeability } from 'wellposed';

const INFLOW = 2e-5; // m²/s
const truth = (x) => 1e-3 * Math.exp(x / 500); // m²/s
const head = (x) => 50 - 500 * INFLOW * (1 / truth(0) - 1 / truth(x)); // m

let seed = 1;
const noise = () => Math.sqrt(12) * ((seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5);
const wells = [60, 170, 240, 390, 450, 580, 660, 790, 900, 1000];
const tests = [300, 850];

const { x, permeability, permeabilityError } = identifyPermeability({
  x: [0, 200, 400, 600, 800, 1000],
  inflow: INFLOW,
  reference: { x: 0, pressure: 50 },
  pressures: { x: wells, value: wells.map((at) => head(at) + 0.02 * noise()), noise: 0.02 },
  cores: {
    x: tests,
    value: tests.map((at) => truth(at) * (1 + 0.1 * noise())),
    noise: tests.map((at) => 0.1 * truth(at)),
  },
});
const show = (value) => (1000 * value).toFixed(2);
x.forEach((at, i) => {
  const found = `${show(permeability[i])} ± ${show(permeabilityError[i])}`;
  console.log(`${at} m: ${found}, truly ${show(truth(at))} (0.001 m²/s)`);
});
