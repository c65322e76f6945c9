import type { Pass } from '../../wasm/plane-march.js';

/** The smoothing along one axis, and how many of its samples make a cell of the march. */
interface AxisFilter {
  weights: Float64Array;
  stride: number;
}

/** Waves tried along each axis. They crowd toward the long ones, where wide smoothing puts the peak. */
const WAVES = 48;

/**
 * The most that smoothing and marching multiply a wave by, away from the rim (von Neumann's
 * analysis). A flow counts as the temperature drop that it makes across `resistance`.
 */
export function largestAmplification(
  passes: Pass[],
  resistance: number,
  along: AxisFilter,
  inTime: AxisFilter,
): number {
  const phases = Array.from({ length: WAVES + 1 }, (_, i) => Math.PI * (i / WAVES) ** 2);
  const [lateralGains, timeGains] = [along, inTime].map((filter) =>
    phases.map((phase) => gainOf(filter, phase)),
  );
  let largest = 0;
  phases.forEach((lateralPhase, j) => {
    phases.forEach((timePhase, n) => {
      const bend = 4 * Math.sin(lateralPhase / 2) ** 2;
      const rise = 2 * Math.sin(timePhase);
      const growth = Math.max(
        marchWave(passes, resistance, bend, rise, 1, 0),
        marchWave(passes, resistance, bend, rise, 0, 1 / resistance),
      );
      largest = Math.max(largest, growth * lateralGains[j] * timeGains[n]);
    });
  });
  return Number.isFinite(largest) ? largest : Number.MAX_VALUE;
}

function gainOf({ weights, stride }: AxisFilter, phase: number): number {
  const centre = weights.length >> 1;
  return Math.abs(
    weights.reduce((sum, w, k) => sum + w * Math.cos((phase * (k - centre)) / stride), 0),
  );
}

/** The size of a wave after the passes. Its second difference is -bend, and its centred one i rise. */
function marchWave(
  passes: Pass[],
  resistance: number,
  bend: number,
  rise: number,
  temperature: number,
  flow: number,
): number {
  let [tRe, tIm, fRe, fIm, oldRe, oldIm] = [temperature, 0, flow, 0, flow, 0];
  for (const { storage, lateral, fresh, spread = 0, lagged = 0 } of passes) {
    const re = (1 - spread * bend) * fRe + lateral * bend * tRe - storage * rise * tIm;
    const im = (1 - spread * bend) * fIm + lateral * bend * tIm + storage * rise * tRe;
    tRe += fresh * re + lagged * oldRe;
    tIm += fresh * im + lagged * oldIm;
    oldRe = fRe;
    oldIm = fIm;
    fRe = re;
    fIm = im;
  }
  return Math.max(Math.hypot(tRe, tIm), resistance * Math.hypot(fRe, fIm));
}
