import { brief } from '../../core/describe.js';
import { type EvenGrid, toEvenGrid } from '../../core/even-grid.js';
import { resampleCubic } from '../../core/interpolate.js';
import { differences, evenSamples } from '../../core/sampling.js';
import { readSeries, type SortedSeries, sortPoints } from '../../core/series.js';
import { median, rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import type { Ends } from '../../regularize/extension.js';
import { lineSpikeWarnings } from '../../regularize/kept-spikes.js';
import {
  crossValidate,
  gridTrial,
  matchNoise,
  mollifierFilter,
} from '../../regularize/mollifier-radius.js';
import { smooth } from '../../regularize/mollifier.js';
import { FEWEST_TO_DOUBT_NOISE, noiseMismatch } from '../../regularize/noise-mismatch.js';
import { estimateNoise } from '../../regularize/noise.js';
import {
  checkRadius,
  type Choice,
  chooseUnits,
  discrepancyChoice,
  type Settings,
  weightsFor,
} from './settings.js';
import type { MollifyResult } from './types.js';

/** Smooths `y` with `x` or `dx`. */
export function mollifySignal(options: Record<string, unknown>, settings: Settings): MollifyResult {
  const { x, y, sorted } = readSeries(options);
  const { origin, unit } = chooseUnits(sorted.y, settings);
  const scaled = { x: sorted.x, y: sorted.y.map((value) => (value - origin) / unit) };
  const grid = toEvenGrid(scaled);
  const { radius, rule, warnings } = chooseRadius(scaled, grid, unit, settings);
  settings.progress(0.9);

  const weights = weightsFor(settings, radius / grid.step);
  const isOnGrid = !grid.isResampled && grid.x.length === x.length;
  const fit = isOnGrid
    ? sortPoints(x).restore(smooth(grid.y, weights, settings.ends))
    : smoothAt(x, grid, weights, settings.ends);
  const measured = y.map((value) => (value - origin) / unit);
  return {
    x,
    value: fit.map((value) => origin + unit * value),
    diagnostics: {
      method: settings.mollifier,
      parameters: { radius, ends: settings.ends.left },
      rule,
      noise: settings.noise ?? unit * estimateNoise(scaled.y, scaled.x),
      residual: unit * rmsDifference(fit, measured),
      warnings: [
        ...lineSpikeWarnings('y', sorted.y, sorted.x),
        ...gridWarnings(sorted.x, grid),
        ...warnings,
        ...maskWarnings(fit),
      ],
    },
  };
}

function chooseRadius(
  series: SortedSeries,
  grid: EvenGrid,
  unit: number,
  { mollifier, ends, radius, noise }: Settings,
): Choice<number> {
  if (radius !== undefined) {
    const span = grid.step * (grid.x.length - 1);
    return { radius: checkRadius('method.radius', radius, span), rule: 'given', warnings: [] };
  }
  const trial = gridTrial(series, grid, mollifierFilter(grid.y, ends));
  if (noise === undefined) {
    return { radius: grid.step * crossValidate(trial, mollifier), rule: 'gcv', warnings: [] };
  }
  const matched = matchNoise(trial, mollifier, noise / unit);
  const choice = discrepancyChoice(grid.step * matched.radius, matched.found);
  if (!matched.found || series.y.length < FEWEST_TO_DOUBT_NOISE) return choice;
  // A level that is too large is matched by smoothing the signal away.
  const shown = unit * estimateNoise(series.y, series.x);
  return { ...choice, warnings: noiseMismatch(noise, shown) };
}

/** The smoothed grid at any points, as far past its ends as the filter can be trusted. */
function smoothAt(
  points: Float64Array,
  grid: EvenGrid,
  weights: Float64Array,
  ends: Ends,
): Float64Array {
  const margin = Math.max(2, Math.ceil(weights.length / 6));
  const values = smooth(grid.y, weights, ends, margin);
  const indices = points.map((point) => (point - grid.x[0]) / grid.step + margin);
  const fit = resampleCubic(evenSamples(0, 1, values.length), values, indices);
  return fit.map((value, i) =>
    indices[i] < -0.4 || indices[i] > values.length - 0.6 ? NaN : value,
  );
}

function gridWarnings(x: Float64Array, grid: EvenGrid): Warning[] {
  if (!grid.isResampled) return grid.warnings;
  const spacing = median(differences(x).filter((gap) => gap > 0));
  if (grid.step < 2 * spacing) return grid.warnings;
  const message =
    `x is so clustered that detail finer than ${brief(grid.step)} is lost, though most samples ` +
    `are ${brief(spacing)} apart. Split the record, or use the value that differentiate returns.`;
  return [...grid.warnings, { code: 'coarse-grid', message }];
}

function maskWarnings(fit: Float64Array): Warning[] {
  if (!fit.includes(NaN)) return [];
  const count = fit.filter(Number.isNaN).length;
  const message = `${count} samples lie too far past the first or last measured y, and are NaN.`;
  return [{ code: 'masked', message }];
}
