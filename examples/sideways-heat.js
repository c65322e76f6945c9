// The temperature inside a steel pipe during a thermal shock, from measurements on its outside.
import { sidewaysHeat, simulateHeat } from 'wellposed';

const steel = {
  thickness: 0.008,
  conductivity: { temperature: [0, 400], value: [14, 20] },
  density: 7900,
  specificHeat: { temperature: [0, 400], value: [470, 560] },
};
const wall = { shape: 'cylinder', radius: 0.04, layers: [steel] };
const time = Array.from({ length: 241 }, (_, i) => 0.5 * i);
const inside = (t) => 280 - 150 * Math.exp(-(((t - 55) / 18) ** 2));
const flux = -1500; // W/m² lost through the lagging

// A stand-in for the measurement: a simulation, rounded to 0.1 K.
const [outside] = simulateHeat({
  wall,
  time,
  initialTemperature: 280,
  front: { type: 'flux', value: flux },
  back: { type: 'temperature', value: inside },
  depths: [0],
}).temperature;
const temperature = outside.map((value) => Math.round(10 * value) / 10);

const bore = sidewaysHeat({ wall, time, temperature, flux });

for (let i = 30; i < time.length - 1; i += 30) {
  const found = `${bore.temperature[i].toFixed(1)} °C (true ${inside(time[i]).toFixed(1)})`;
  console.log(`${time[i]} s: ${found}, ${(bore.flux[i] / 1000).toFixed(0)} kW/m² into the fluid`);
}
console.log(`radius ${bore.diagnostics.parameters.radius.toFixed(2)} s`);
