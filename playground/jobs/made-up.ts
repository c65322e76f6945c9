import type { Samples } from '../../bindings/core/types.js';

/** Near-Gaussian noise of this standard deviation, the same on every visit. */
function noiseSource(deviation: number): () => number {
  let state = 20_011;
  const uniform = (): number => (state = (48_271 * state) % 2_147_483_647) / 2_147_483_647;
  return () => deviation * 2 * (uniform() + uniform() + uniform() - 1.5);
}

/** A log as a logger would save it: exact times, and noisy readings with few decimals. */
export function logCsv(header: string[], time: Samples, exact: Samples[], noise: number): string {
  const draw = noiseSource(noise);
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(noise)));
  const rows = Array.from(time, (t, i) => [
    t.toFixed(3),
    ...exact.map((values) => (values[i] + draw()).toFixed(decimals)),
  ]);
  return [header, ...rows].map((row) => `${row.join(',')}\n`).join('');
}
