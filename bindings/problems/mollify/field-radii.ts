// Automatic radii of a field, in samples: one along x and one along y.
import { type OwnedField, spreadRows, transposeField } from '../../core/field.js';
import { rmsDifference } from '../../core/statistics.js';
import { crossValidate, radiusRange } from '../../regularize/mollifier-radius.js';
import { smoothingTrace } from '../../regularize/mollifier-trace.js';
import { findCrossing } from '../../solvers/search.js';
import { smoothField, smoothRows } from './separable.js';
import { type Settings, weightsFor } from './settings.js';

/** A direction with fewer samples is not smoothed. */
const FEWEST_SAMPLES = 4;

/** About this many values judge each trial radius. */
const JUDGED_VALUES = 65_536;

const MOST_ROUNDS = 6;

/** Radii that change by a smaller share in a round have settled. */
const SETTLED = 0.05;

/** A field with `NaN` where it is missing, and its completion. */
export interface FieldData {
  measured: OwnedField;
  filled: OwnedField;
  /** The number of measured values. */
  count: number;
}

/**
 * Cross-validates the two-dimensional filter, a direction at a time. Judging each direction alone
 * would smooth too much, since the other has already removed most of the noise.
 */
export function crossValidateField(data: FieldData, settings: Settings): number[] {
  const { measured, filled } = data;
  const views = [
    data,
    { ...data, measured: transposeField(measured), filled: transposeField(filled) },
  ];
  const radii = [0, 0];
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const before = [...radii];
    for (const axis of [0, 1]) {
      if (views[axis].filled.width < FEWEST_SAMPLES) continue;
      const across = weightsFor(settings, radii[1 - axis]);
      const smoothed = transposeField(smoothRows(views[1 - axis].filled, across, settings.ends));
      const freedom = smoothingTrace(smoothed.height, across, settings.ends) / data.count;
      radii[axis] = bestRowRadius(smoothed, views[axis].measured, freedom, settings);
    }
    settings.progress((0.8 * round) / MOST_ROUNDS);
    if (radii.every((radius, axis) => Math.abs(radius - before[axis]) <= SETTLED * radius)) break;
  }
  return radii;
}

/** `freedom` is the trace of the filter that the columns have had, per measured value. */
function bestRowRadius(
  smoothed: OwnedField,
  measured: OwnedField,
  freedom: number,
  { mollifier, ends }: Settings,
): number {
  const judged = judgedRows(measured);
  const [source, target] = [smoothed, measured].map((field) => pickRows(field, judged));
  const trial = {
    length: source.width,
    meanSquare: (weights: Float64Array) =>
      rmsDifference(smoothRows(source, weights, ends).data, target.data) ** 2,
    traceShare: (weights: Float64Array) => freedom * smoothingTrace(source.width, weights, ends),
  };
  return crossValidate(trial, mollifier);
}

/** The indices of rows that hold measurements, spread over the field. */
export function judgedRows(field: OwnedField): number[] {
  return spreadRows(field, Math.ceil(JUDGED_VALUES / field.width));
}

function pickRows({ data, width }: OwnedField, rows: number[]): OwnedField {
  const picked = new Float64Array(rows.length * width);
  rows.forEach((row, k) => picked.set(data.subarray(row * width, (row + 1) * width), k * width));
  return { data: picked, width, height: rows.length };
}

/** Scales both radii by one factor, until the rms residual equals the noise. */
export function matchFieldNoise(
  { measured, filled }: FieldData,
  radii: number[],
  noise: number,
  settings: Settings,
): { radii: number[]; found: boolean } {
  const lengths = [filled.width, filled.height];
  const scaled = (logFactor: number): number[] =>
    radii.map((radius, axis) => {
      const [low, high] = radiusRange(settings.mollifier, lengths[axis]);
      return radius && Math.min(Math.max(radius * Math.exp(logFactor), low), high);
    });
  const excess = (logFactor: number): number => {
    const weights = scaled(logFactor).map((radius) => weightsFor(settings, radius));
    return rmsDifference(smoothField(filled, weights, settings.ends).data, measured.data) - noise;
  };
  const reach = Math.log(Math.max(...lengths));
  const { x, found } = findCrossing(excess, -reach, reach, 0.02);
  return { radii: scaled(x), found };
}
