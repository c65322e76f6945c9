// Sensors' first-order lags, on readings that are listed time by time and linear in between.
import type { Clock } from '../../core/clock.js';
import type { Log } from './problem.js';

/** A reading is these times the last reading, the last temperature and the present one. */
function sharesOf(step: number, timeConstant: number): [number, number, number] {
  const ratio = step / timeConstant;
  const kept = Math.exp(-ratio);
  const mean = -Math.expm1(-ratio) / ratio;
  return [kept, mean - kept, 1 - mean];
}

/** Turns temperatures into readings, in place. Each is a vector of `size` numbers. */
export function applyLags(values: Float64Array, size: number, logs: Log[], { steps }: Clock): void {
  const stride = size * logs.length;
  logs.forEach(({ timeConstant }, k) => {
    if (timeConstant === 0) return;
    const earlier = values.slice(k * size, (k + 1) * size);
    for (let i = 1; i < steps.length; i++) {
      const [kept, last, present] = sharesOf(steps[i], timeConstant);
      for (let j = 0, m = i * stride + k * size; j < size; j++, m++) {
        const temperature = values[m];
        values[m] = kept * values[m - stride] + last * earlier[j] + present * temperature;
        earlier[j] = temperature;
      }
    }
  });
}

/** Turns derivatives in the readings into those in the temperatures after the first, in place. */
export function applyLagsTransposed(slopes: Float64Array, logs: Log[], { steps }: Clock): void {
  logs.forEach(({ timeConstant }, k) => {
    if (timeConstant === 0) return;
    let [throughReading, direct] = [0, 0];
    for (let i = steps.length - 1; i > 0; i--) {
      const [kept, last, present] = sharesOf(steps[i], timeConstant);
      const total = slopes[i * logs.length + k] + throughReading;
      slopes[i * logs.length + k] = present * total + direct;
      [throughReading, direct] = [kept * total, last * total];
    }
  });
}
