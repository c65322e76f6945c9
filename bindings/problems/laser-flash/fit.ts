// The whole curve, with heat loss from both faces (Cowan, 1963; Cape and Lehman, 1963).
import { checkBoolean, checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { extent, median } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { MAD_TO_DEVIATION } from '../../regularize/noise.js';
import {
  type CurveFit,
  fitCurve,
  type Freedom,
  LEAST_LAG,
  MOST_BIOT,
  residualsOf,
  riseOf,
} from './curve.js';
import { dropClipped, firstCurve, givenWindow, skipGlare } from './screening.js';
import {
  countBefore,
  type Curve,
  type Estimate,
  type Readings,
  refuseFlat,
  refuseUndetermined,
  type Shot,
} from './shot.js';
import { refuseLag, seeksContact } from './stack.js';

/** Residuals beyond this many deviations count by their size, not their square (Huber, 1964). */
const HUBER = 2;
const TOLERANCE = 3e-5;
/** A rise must explain this many times the variance of a reading. Noise alone explains about 10. */
const LEAST_EVIDENCE = 40;
/** A free drift doubles the error, so it is kept only if it is this many standard errors. */
const SIGNIFICANT = 2.5;

interface RobustFit extends CurveFit {
  residuals: Float64Array;
  /** Residuals beyond this are outliers. */
  limit: number;
  scatter: number;
  widening: number;
}

export function fitShot(shot: Shot, parameters: Record<string, unknown>): Estimate {
  const whole = givenWindow(shot, parameters);
  const biot = checkOptionalNumber('method.biot', parameters.biot, { min: 0, max: MOST_BIOT });
  const fitShift = checkBoolean('method.fitShift', parameters.fitShift, false);
  const mayDrift = showsDrift(whole.readings);
  let drift = checkBoolean('method.drift', parameters.drift, mayDrift);
  const given = checkDirection(parameters.direction);
  const widest = { biot, fitShift, drift: drift || mayDrift, direction: given };
  const [clear, start] =
    parameters.from === undefined
      ? skipGlare(shot, whole, widest)
      : [whole, firstCurve(shot, whole, widest)];
  const direction = given ?? clear.direction;
  const { from, to, readings, warnings } = dropClipped(clear, Math.sign(start.amplitude));

  shot.progress(0.4);
  let fit = fitRobustly(shot, readings, start, { biot, fitShift, drift });
  shot.progress(0.7);
  if (drift && parameters.drift === undefined) {
    const level = fitRobustly(shot, readings, start, { biot, fitShift, drift: false });
    drift = isMuchBetter(fit, level);
    if (!drift) fit = level;
  }

  const { curve, sensitivity, isConverged, residuals, limit, scatter, widening } = fit;
  const rise = riseOf(shot, curve, readings.x);
  const mean = rise.reduce((sum, share) => sum + share, 0) / rise.length;
  const swing = rise.map((share) => (curve.amplitude / scatter) * (share - mean));
  if (!(dot(swing, swing) > LEAST_EVIDENCE)) refuseFlat();
  const isAtBound = curve.lag <= 10 * LEAST_LAG * (start.lag + shot.stack.knownLag);
  if (isAtBound && !seeksContact(shot.stack)) refuseLag(shot.stack);
  if (sensitivity === undefined || !Number.isFinite(sensitivity)) refuseUndetermined();

  const height = Math.abs(curve.amplitude) * extent(rise)[1];
  const misfit = judgeResiduals(residuals, limit, height, widening);
  const noise = shot.isNoiseGiven ? shot.noise : scatter;
  return {
    method: 'fit',
    parameters: {
      from,
      to,
      drift,
      fitShift,
      ...(biot !== undefined && { biot }),
      ...(direction && { direction }),
    },
    rule: 'least-squares',
    noise,
    curve,
    lagError: sensitivity * noise * widening,
    used: readings,
    warnings: [...warnings, ...misfit, ...judgeRise(rise, isConverged && curve.biot < MOST_BIOT)],
  };
}

function checkDirection(value: unknown): number | undefined {
  if (value === undefined || value === 1 || value === -1) return value;
  throw invalid('method.direction must be 1 if heat raises the signal, or -1 if it lowers it.');
}

function fitRobustly(shot: Shot, readings: Readings, start: Curve, freedom: Freedom): RobustFit {
  let fit: CurveFit = { curve: start, isConverged: false };
  let residuals = residualsOf(shot, start, readings);
  let limit = outlierLimit(shot, residuals, start.amplitude);
  for (let round = 0; round < (shot.rejectSpikes ? 3 : 1); round++) {
    const weights = residuals.map((value) => Math.min(1, Math.sqrt(limit / Math.abs(value))));
    fit = fitCurve(shot, readings, weights, fit.curve, freedom, TOLERANCE);
    residuals = residualsOf(shot, fit.curve, readings);
    limit = outlierLimit(shot, residuals, fit.curve.amplitude);
  }
  const unknowns = 4 + Number(freedom.drift) + Number(freedom.fitShift);
  return { ...fit, residuals, limit, ...scatterOf(residuals, limit, unknowns) };
}

/** Whether one more unknown lowers Huber's loss by more than noise would. */
function isMuchBetter(fit: RobustFit, simpler: RobustFit): boolean {
  const lossOf = ({ residuals }: RobustFit): number =>
    residuals.reduce((sum, value) => {
      const inner = Math.min(Math.abs(value), fit.limit);
      return sum + inner * (2 * Math.abs(value) - inner);
    }, 0);
  return lossOf(simpler) - lossOf(fit) > (SIGNIFICANT * fit.scatter * fit.widening) ** 2;
}

/** Drift mimics loss. Only a baseline of some length tells them apart. */
function showsDrift({ x }: Readings): boolean {
  return countBefore(x, 0) >= 10 && -x[0] >= 0.05 * x[x.length - 1];
}

function outlierLimit(shot: Shot, residuals: Float64Array, amplitude: number): number {
  if (!shot.rejectSpikes) return Infinity;
  const deviation = MAD_TO_DEVIATION * median(residuals.map(Math.abs));
  return HUBER * Math.max(deviation, 1e-6 * Math.abs(amplitude));
}

/** The noise as it acts on a Huber fit, and how much its correlation widens an error. */
function scatterOf(
  residuals: Float64Array,
  limit: number,
  unknowns: number,
): { scatter: number; widening: number } {
  const count = residuals.length;
  const bounded = residuals.map((value) => Math.max(-limit, Math.min(value, limit)));
  const inside = residuals.filter((value) => Math.abs(value) <= limit).length;
  const squares = dot(bounded, bounded);
  const scatter = (Math.sqrt(squares / Math.max(count - unknowns, 1)) * count) / inside;
  const correlation = dot(bounded.subarray(1), bounded.subarray(0, -1)) / squares;
  if (!(correlation > 3 / Math.sqrt(count))) return { scatter, widening: 1 };
  const run = Math.min((1 + correlation) / (1 - correlation), count / unknowns);
  return { scatter, widening: Math.sqrt(run) };
}

function judgeResiduals(
  residuals: Float64Array,
  limit: number,
  height: number,
  widening: number,
): Warning[] {
  const length = Math.max(5, Math.ceil(residuals.length / 50));
  let worst = 0;
  for (let i = 0; i + length <= residuals.length; i += length) {
    worst = Math.max(worst, Math.abs(median(residuals.subarray(i, i + length))));
  }
  const deviation = MAD_TO_DEVIATION * median(residuals.map(Math.abs));
  if (worst > 0.02 * height && worst > (6 * deviation) / Math.sqrt(length)) {
    const message = `The model misses the curve by up to ${brief((100 * worst) / height, 2)}% of its rise. Check the pulse and the time of the flash. Radial loss and translucent samples are not modelled.`;
    return [{ code: 'poor-fit', message }];
  }
  if (widening < 1.5 || Math.min(limit, deviation) < 1e-3 * height) return [];
  const message = `Neighbouring residuals are alike, so the error was widened ${brief(widening, 2)} times.`;
  return [{ code: 'correlated-noise', message }];
}

function judgeRise(rise: Float64Array, isConverged: boolean): Warning[] {
  const warnings: Warning[] = [];
  const peak = extent(rise)[1];
  const last = rise.length - 1;
  if (rise[last] === peak && peak > 1.02 * rise[Math.floor(0.85 * last)]) {
    const message =
      'The signal is still rising at the end, so loss and diffusivity are hard to tell apart. Record for longer.';
    warnings.push({ code: 'no-plateau', message });
  }
  if (!isConverged) {
    const message = 'The fit did not settle. Check the curve against it, or hold method.biot.';
    warnings.push({ code: 'not-converged', message });
  }
  return warnings;
}
