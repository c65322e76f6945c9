// A rod that radiates, a drifting pollutant, and a cooling curve: one job for each kind of solver.
import { arnoldi, gmres, minimize, newton } from 'wellposed';

const nodes = 200;
const filled = (value) => new Float64Array(nodes).fill(value);

// A steel rod, 0.2 m by 5 mm, held at 900 K at one end and insulated at the other.
const dx = 0.2 / nodes;
const loss = (4 * 0.8 * 5.67e-8 * dx ** 2) / (0.005 * 16);
const rod = newton({
  f: (T) =>
    T.map(
      (own, i) =>
        (T[i - 1] ?? 900) - 2 * own + (T[i + 1] ?? T[i - 1]) - loss * (own ** 4 - 300 ** 4),
    ),
  start: filled(900),
  jacobian: { lower: 1, upper: 1 },
});
console.log(`Rod: ${rod.status} in ${rod.iterations} steps, tip at ${rod.x.at(-1).toFixed(1)} K`);

// Steady drift, diffusion and decay downstream of a source.
const matrix = { lower: filled(-1.4), diagonal: filled(2.05), upper: filled(-0.6) };
const plume = gmres({ matrix, rhs: filled(0).fill(1, 50, 51) });
console.log(`Plume: ${plume.status} in ${plume.iterations} steps, peak ${plume.x[50].toFixed(3)}`);

const { ritzValues } = arnoldi({ matrix, start: filled(0).map((_, i) => Math.cos(i * i)) });
console.log(`Largest Ritz value: ${ritzValues.real.at(-1).toFixed(2)}`);

// Readings in °C, a minute apart.
const readings = [90.2, 77.1, 66.8, 58.6, 51.3, 45.9, 41.0, 37.4, 34.1, 31.6];
const { x, xError } = minimize({
  residuals: ([ambient, excess, tau]) =>
    readings.map((value, i) => ambient + excess * Math.exp((-60 * i) / tau) - value),
  start: [20, 50, 100],
});
console.log(`Time constant: ${x[2].toFixed(0)} ± ${xError[2].toFixed(0)} s`);
