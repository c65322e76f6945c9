// Continues a sound field away from a line of microphones, and finds the far edge of a Pauli strip.
import { helmholtzCauchy, pauliCauchy } from 'wellposed';

let seed = 1;
const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;

// A 1 kHz wave in air crosses 41 microphones, 1 cm apart, at an angle.
const k = (2 * Math.PI * 1000) / 343;
const phase = (x, y) => k * (0.6 * x + 0.8 * y);
const line = Array.from({ length: 41 }, (_, i) => 0.01 * i);
const sound = helmholtzCauchy({
  x: line,
  value: line.map((x) => Math.cos(phase(x, 0)) + 0.002 * noise()),
  derivative: line.map((x) => -0.8 * k * (Math.sin(phase(x, 0)) + 0.002 * noise())),
  depth: 0.1,
  wavenumber: k,
});
for (const row of [5, 10, 20]) {
  const found = sound.field.data[row * sound.field.width + 20];
  const truth = Math.cos(phase(sound.x[20], sound.y[row]));
  const depth = (100 * sound.y[row]).toFixed(1);
  console.log(`Pressure ${depth} cm out: ${found.toFixed(3)} Pa (${truth.toFixed(3)})`);
}

// P = exp(x) sin(πx) sinh(γy) / sinh(γ) solves the reduced model on the unit square.
const gamma = Math.sqrt(Math.PI ** 2 + 3);
const shape = (x) => Math.exp(x) * Math.sin(Math.PI * x);
const x = Array.from({ length: 33 }, (_, i) => i / 32);
const flux = x.map((p) => (-gamma / Math.sinh(gamma)) * shape(p) + 0.01 * noise());
const strip = pauliCauchy({ x, flux, width: 1, depth: 1, vectorPotential: [1, 1] });
const [trace, error, robin] = [strip.trace, strip.traceError, strip.robin].map((values) =>
  values[16].toFixed(3),
);
console.log(`Middle of the far edge: P = ${trace} ± ${error} (${shape(0.5).toFixed(3)})`);
console.log(`  Robin coefficient ${robin} (${(-gamma / Math.tanh(gamma)).toFixed(3)})`);
