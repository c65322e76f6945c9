// Finds lifetimes behind a decay curve, and sharpens a blurred trace, with nothing tuned.
import { haarTransform, solveFredholm, solveIllPosed } from 'wellposed';

let seed = 1;
const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;

// The unknown is a density over log10 of the lifetime in ms.
const time = Array.from({ length: 60 }, (_, i) => 0.05 * 1.15 ** i);
const decay = time.map((t) => 0.6 * Math.exp(-t / 1) + 0.4 * Math.exp(-t / 20) + 2e-3 * noise());
const { t, solution, diagnostics } = solveFredholm({
  kernel: (x, logLifetime) => Math.exp(-x / 10 ** logLifetime),
  x: time,
  y: decay,
  interval: [-1, 2],
  nonNegative: true,
});
const peaks = t.filter((_, i) => solution[i] > Math.max(solution[i - 1], solution[i + 1], 0.5));
console.log(
  `Lifetimes near ${Array.from(peaks, (p) => (10 ** p).toFixed(1)).join(' and ')} ms (1 and 20)`,
);
console.log(`  noise ${diagnostics.noise.toExponential(1)}, rule ${diagnostics.rule}`);

// A symmetric blur is its own adjoint. No matrix is formed.
const taps = [1, 4, 9, 14, 16, 14, 9, 4, 1].map((tap) => tap / 72);
const blur = (x) =>
  x.map((_, i) => taps.reduce((sum, tap, k) => sum + tap * (x[i + k - 4] ?? 0), 0));
const trace = Float64Array.from({ length: 512 }, (_, i) => Math.exp(-((((i % 64) - 32) / 3) ** 2)));
const data = blur(trace).map((value) => value + 0.01 * noise());
const sharp = solveIllPosed({
  operator: { apply: blur, adjoint: blur },
  data,
  method: 'conjugate-gradient',
});
console.log(
  `Peak of height 1: measured ${data[32].toFixed(2)}, restored ${sharp.solution[32].toFixed(2)}`,
);

console.log(
  `Haar coefficients: ${haarTransform({ values: [4, 2, 5, 5] })
    .values.map(Math.round)
    .join(', ')}`,
);
