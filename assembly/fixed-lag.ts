// Fixed-lag smoothing on top of the filter of kalman.ts. Each estimate that is still open holds
// its covariance with the present state, then its value and its variance: n + 2 doubles.
import { at, get, set } from './support/lanes';
import { multiply } from './support/packed';
import { addScaled, dot } from './support/pairs';
import { advanceState } from './support/transition';

/** Carries `count` estimates through one step of the filter, and its readings. */
export function reviseEstimates(
  n: i32,
  sensors: i32,
  count: i32,
  order: i32,
  transition: usize,
  rows: usize,
  gains: usize,
  scales: usize,
  innovations: usize,
  estimate: usize,
): void {
  for (let done = 0; done < count; done++, estimate = at(estimate, n + 2)) {
    const slope = order == 2 ? get(estimate, n - 1) : 0;
    advanceState(n, transition, estimate, get(estimate, n - 2), slope);
    for (let k = 0; k < sensors; k++) {
      if (get(scales, k) == 0) continue;
      const gain = get(scales, k) * dot(n, at(rows, k * n), estimate);
      addScaled(n, estimate, -gain, at(gains, k * n));
      set(estimate, n, get(estimate, n) + gain * get(innovations, k));
      set(estimate, n + 1, get(estimate, n + 1) - gain * gain);
    }
  }
}

/** Opens an estimate of `row` times the present state. */
export function openEstimate(
  n: i32,
  covariance: usize,
  state: usize,
  row: usize,
  estimate: usize,
): void {
  multiply(n, covariance, row, estimate);
  set(estimate, n, dot(n, row, state));
  set(estimate, n + 1, dot(n, row, estimate));
}
