import {
  checkChoice,
  checkMethod,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
  isSamples,
} from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { toEvenGrid } from '../../core/even-grid.js';
import { resample } from '../../core/interpolate.js';
import { checkSize } from '../../core/limits.js';
import { readSeries, type SortedSeries } from '../../core/series.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { lineSpikeWarnings } from '../../regularize/kept-spikes.js';
import { gridTrial, mollifierFilter } from '../../regularize/mollifier-radius.js';
import { estimateNoise } from '../../regularize/noise.js';
import { unitOf } from '../../wasm/svd.js';
import { overflow } from './choice.js';
import { fitStart } from './start.js';
import type { SolveAbelOptions, SolveAbelResult } from './types.js';
import { integrateAbel, PARABOLAS, VOLTERRA_METHODS } from './volterra.js';

const OPTIONS = ['y', 'x', 'dx', 'origin', 'start', 'method', 'noise', 'onProgress'];
const MOST_SAMPLES = 2 ** 21;

/**
 * Solves Abel's integral equation y(x) = ∫ g(s) / √(x − s) ds for g, from noisy samples of y, in
 * O(n log n). For the side view of a round object, use `abelInvert`.
 *
 * @example
 * const { solution, diagnostics } = solveAbel({ y: descentTimes, dx: 0.01 });
 */
export function solveAbel(options: SolveAbelOptions): SolveAbelResult {
  const given = checkOptions('solveAbel', options, OPTIONS);
  const { name, parameters } = checkMethod(given.method, VOLTERRA_METHODS);
  const start = checkChoice('start', given.start, ['zero', 'offset', 'singular']);
  const givenNoise = checkOptionalNumber('noise', given.noise, { min: 0 });
  const progress = checkProgress(given.onProgress);
  if (isSamples(given.y)) checkSize('The length of y', given.y.length, 'thin it', MOST_SAMPLES);
  const { x, y, sorted } = readSeries(given, 4);
  const [least] = extent(x);
  const origin = checkOptionalNumber('origin', given.origin, { max: least }) ?? least;
  progress(0);

  const unit = unitOf(sorted.y);
  const scaled = { x: sorted.x.map((at) => at - origin), y: sorted.y.map((value) => value / unit) };
  const noise = givenNoise === undefined ? estimateNoise(scaled.y, scaled.x) : givenNoise / unit;
  const opening = fitStart(scaled, noise, start !== 'zero');
  const initial =
    checkOptionalNumber('method.initial', parameters.initial) ?? unit * opening.initial;
  const known = (t: number): number => opening.level + 2 * (initial / unit) * Math.sqrt(t);
  const rest = fromOrigin({ x: scaled.x, y: scaled.y.map((v, i) => v - known(scaled.x[i])) });
  const grid = toEvenGrid(rest);
  progress(0.1);

  const { g, ...account } = VOLTERRA_METHODS[name].solve({
    f: grid.y,
    trial: gridTrial(rest, grid, mollifierFilter(grid.y, PARABOLAS)),
    readings: Math.min(rest.x.length, grid.x.length),
    isResampled: grid.isResampled,
    parameters,
    step: grid.step,
    noise,
    isNoiseGiven: givenNoise !== undefined,
  });
  progress(0.9);

  const t = x.map((at) => at - origin);
  const isPastData = (i: number): boolean => t[i] > rest.x[rest.x.length - 1];
  const pole = start === 'singular' ? (unit * opening.level) / Math.PI : 0;
  const solution = resample(grid.x, g, t).map((value, i) => {
    if (isPastData(i) || (pole !== 0 && t[i] === 0)) return NaN;
    const sum = (unit * value) / Math.sqrt(grid.step) + initial + (pole && pole / Math.sqrt(t[i]));
    if (Number.isFinite(sum)) return sum;
    throw overflow();
  });
  const fit = resample(grid.x, integrateAbel(g), t).map((value, i) =>
    isPastData(i) ? NaN : value + known(t[i]),
  );
  const measured = y.map((value) => value / unit);
  const warnings = [
    ...lineSpikeWarnings('y', sorted.y, sorted.x),
    ...grid.warnings,
    ...(start === 'zero' ? startWarnings(scaled, noise, unit) : []),
    ...account.warnings,
    ...maskWarnings(solution),
  ];
  progress(1);
  return {
    x,
    solution,
    fitted: fit.map((value) => unit * value),
    diagnostics: {
      method: name,
      parameters: { ...account.parameters, initial },
      rule: account.rule,
      noise: unit * noise,
      residual: unit * rmsDifference(fit, measured),
      warnings,
    },
  };
}

/** The series with the sample (0, 0) in front, if it has none at the origin. */
function fromOrigin(series: SortedSeries): SortedSeries {
  if (series.x[0] === 0) return series;
  const [x, y] = [series.x, series.y].map((values) => {
    const longer = new Float64Array(values.length + 1);
    longer.set(values, 1);
    return longer;
  });
  return { x, y };
}

function startWarnings({ x, y }: SortedSeries, noise: number, unit: number): Warning[] {
  if (x[0] > 0 || Math.abs(y[0]) <= 5 * noise + 1e-6) return [];
  const message =
    `y starts at ${brief(unit * y[0])}, but the integral of a bounded solution starts at 0. Set ` +
    "start to 'offset' or 'singular', or give the origin if it lies before the first x.";
  return [{ code: 'nonzero-start', message }];
}

function maskWarnings(solution: Float64Array): Warning[] {
  const count = solution.filter(Number.isNaN).length;
  const message = `${count} sample(s) lie past the last measured y or at a singular origin, and are NaN.`;
  return count > 0 ? [{ code: 'masked', message }] : [];
}
