// The emissivity of a steel sheet from its cooling curve, and how to grow ice at a steady rate.
import { inverseStefan, radiationLaw, simulateHeat, surfaceSource, trackFront } from 'wellposed';

const wall = { layers: [{ thickness: 0.004, conductivity: 25, density: 7900, specificHeat: 600 }] };
const time = Array.from({ length: 301 }, (_, i) => i);
const room = { coefficient: 12, emissivity: 0.7, ambient: 295 };
const front = { type: 'convection', ...room };
const { temperature } = simulateHeat({
  wall,
  time,
  front,
  initialTemperature: 1200,
  depths: [0.004],
});

// The logger rounds to 0.1 K.
const sensors = [{ depth: 0.004, temperature: temperature[0].map((T) => Math.round(10 * T) / 10) }];
const { emissivity, coefficient } = radiationLaw({ wall, time, sensors, source: 0, ambient: 295 });
console.log(
  `Emissivity ${emissivity.toFixed(3)} (true 0.7), h ${coefficient.toFixed(1)} W/m²/K (true 12)`,
);

const { source, loss } = surfaceSource({ wall, time, sensors, loss: room });
console.log(
  `At 100 s the sheet loses ${loss[100].toFixed(0)} W/m² and absorbs ${source[100].toFixed(0)} (true 0)`,
);

const ice = { layers: [{ thickness: 0.015, conductivity: 2.2, density: 917, specificHeat: 2050 }] };
const clock = time.map((i) => 6 * i);
const plate = inverseStefan({
  wall: ice,
  time: clock,
  position: (t) => 0.001 + 5e-6 * t,
  meltingTemperature: 0,
  volumetricLatentHeat: 917 * 334e3,
  process: 'freezing',
});
console.log(
  `For 10 mm of ice in 30 minutes, end at ${plate.surfaceTemperature[300].toFixed(2)} °C`,
);

const { position } = trackFront({
  wall: ice,
  time: clock,
  sensors: [{ depth: 0, temperature: plate.surfaceTemperature, flux: plate.flux }],
  isotherm: 0,
});
console.log(
  `Halfway, the plate's own log puts the front at ${(1000 * position[150]).toFixed(2)} mm (true 5.5)`,
);
