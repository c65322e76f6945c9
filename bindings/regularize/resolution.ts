import { extent } from '../core/statistics.js';

/** The step to which readings were rounded, if it is so coarse that they often repeat; else 0. */
export function coarseResolution(y: Float64Array): number {
  let step = Infinity;
  let repeats = 0;
  for (let i = 1; i < y.length; i++) {
    const jump = Math.abs(y[i] - y[i - 1]);
    if (jump === 0) repeats++;
    else if (jump < step) step = jump;
  }
  if (repeats < 0.2 * y.length) return 0;
  // A signal that takes only two or three levels is a switch, not a rounded curve.
  const [least, most] = extent(y);
  if (!(most - least >= 2.5 * step)) return 0;
  for (let i = 1; i < y.length; i++) {
    const steps = (y[i] - y[i - 1]) / step;
    if (Math.abs(steps - Math.round(steps)) > 0.2) return 0;
  }
  return step;
}
