// Speed and acceleration from a position log as it comes: epoch milliseconds, jitter and dropouts.
import { differentiate } from 'wellposed';

let seed = 1;
const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;

const start = Date.UTC(2024, 4, 1);
const seconds = Array.from({ length: 400 }, (_, i) => (25 * i + Math.round(10 * noise())) / 1000);
const clock = seconds.map((t) => start + 1000 * t);
const metres = seconds.map((t, i) => (i % 50 === 20 ? NaN : 2 * Math.sin(t) + 0.05 * noise()));

// x is in milliseconds, so the derivative is in metres per millisecond.
const { derivative, derivativeError, diagnostics } = differentiate({ x: clock, y: metres });
const at = 120;
console.log(`Noise found: ${(1000 * diagnostics.noise).toFixed(0)} mm`);
console.log(
  `Speed at ${seconds[at]} s: ${(1000 * derivative[at]).toFixed(3)} ± ` +
    `${(1000 * derivativeError[at]).toFixed(3)} m/s (true ${(2 * Math.cos(seconds[at])).toFixed(3)})`,
);

const [acceleration] = differentiate({ x: seconds, y: metres, order: 2, at: [5] }).derivative;
console.log(
  `Acceleration at 5 s: ${acceleration.toFixed(2)} m/s² (true ${(-2 * Math.sin(5)).toFixed(2)})`,
);

// A valve opens at 4 s. Total variation keeps the jump in the flow rate sharp.
const litres = seconds.map((t) => 3 * Math.max(t - 4, 0) + 0.1 * noise());
for (const method of ['spline', 'total-variation']) {
  const flow = differentiate({ x: seconds, y: litres, at: [3.9, 4.1], method }).derivative;
  console.log(
    `Flow at 3.9 and 4.1 s by ${method}: ${flow[0].toFixed(2)} and ${flow[1].toFixed(2)} L/s (true 0 and 3)`,
  );
}
