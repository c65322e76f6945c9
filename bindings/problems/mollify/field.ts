import { checkOptionalNumber, checkSamples, isSamples } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { type OwnedField, readField, rowsOf, transposeField } from '../../core/field.js';
import { checkSize } from '../../core/limits.js';
import { dropMissing, evenSamples } from '../../core/sampling.js';
import { median, rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { fieldSpikeWarnings } from '../../regularize/kept-spikes.js';
import { estimateNoise } from '../../regularize/noise.js';
import { crossValidateField, type FieldData, matchFieldNoise, judgedRows } from './field-radii.js';
import { fillField } from '../../core/fill.js';
import { smoothField } from './separable.js';
import {
  checkRadius,
  type Choice,
  chooseUnits,
  discrepancyChoice,
  type Settings,
  weightsFor,
} from './settings.js';
import type { MollifyFieldResult } from './types.js';

/** Smooths `field`, with `dx` and `dy`. */
export function mollifyField(
  options: Record<string, unknown>,
  settings: Settings,
): MollifyFieldResult {
  const field = readField('field', options.field);
  const dx = checkOptionalNumber('dx', options.dx, { above: 0 }) ?? 1;
  const steps = [dx, checkOptionalNumber('dy', options.dy, { above: 0 }) ?? dx];
  const missing = field.data.includes(NaN) ? field.data.filter(Number.isNaN).length : 0;
  const count = field.data.length - missing;
  if (count === 0) throw invalid('field.data is all NaN. Give at least one measured value.');

  const { origin, unit } = chooseUnits(field.data, settings);
  const measured = { ...field, data: field.data.map((value) => (value - origin) / unit) };
  const data = { measured, filled: missing > 0 ? fillField(measured) : measured, count };
  const { radius, rule, warnings } = chooseRadii(data, steps, unit, settings);
  const weights = radius.map((length, axis) => weightsFor(settings, length / steps[axis]));
  const fit = smoothField(data.filled, weights, settings.ends).data;
  return {
    value: { ...field, data: fit.map((value) => origin + unit * value) },
    diagnostics: {
      method: settings.mollifier,
      parameters: { radius, ends: settings.ends.left },
      rule,
      noise: settings.noise ?? unit * estimateFieldNoise(measured),
      residual: unit * rmsDifference(fit, measured.data),
      warnings: [...fieldSpikeWarnings('field', field), ...fillWarnings(missing), ...warnings],
    },
  };
}

function chooseRadii(
  data: FieldData,
  steps: number[],
  unit: number,
  settings: Settings,
): Choice<number[]> {
  if (settings.radius !== undefined) {
    return { radius: readRadii(settings.radius, data.filled, steps), rule: 'given', warnings: [] };
  }
  const inUnits = (radii: number[]): number[] => radii.map((radius, axis) => radius * steps[axis]);
  const radii = crossValidateField(data, settings);
  if (settings.noise === undefined) return { radius: inUnits(radii), rule: 'gcv', warnings: [] };
  const matched = matchFieldNoise(data, radii, settings.noise / unit, settings);
  return discrepancyChoice(inUnits(matched.radii), matched.found);
}

function readRadii(value: unknown, { width, height }: OwnedField, steps: number[]): number[] {
  const span = Math.max(width * steps[0], height * steps[1]);
  const radii = isSamples(value)
    ? Array.from(
        checkSamples('method.radius', value, { min: 0, alignedWith: ['[alongX, alongY]', 2] }),
      )
    : new Array<number>(2).fill(checkRadius('method.radius', value, span));
  radii.forEach((radius, axis) => {
    if (radius > 0) checkRadius(`method.radius[${axis}]`, radius, span);
    checkSize(
      'method.radius in samples',
      radius / steps[axis],
      'check dx and dy',
      2 * width * height,
    );
  });
  return radii;
}

/** The median of the estimates along lines in the longer direction. */
function estimateFieldNoise(field: OwnedField): number {
  const wide = field.width < field.height ? transposeField(field) : field;
  const rows = rowsOf(wide);
  const columns = evenSamples(0, 1, wide.width);
  const estimates = judgedRows(wide).map((row) => {
    const { x, y } = dropMissing(columns, rows[row]);
    return estimateNoise(y, x);
  });
  return median(estimates);
}

function fillWarnings(missing: number): Warning[] {
  const message =
    `${missing} missing values of field were interpolated from their rows and columns. ` +
    'Detail inside gaps is not measured.';
  return missing > 0 ? [{ code: 'filled-gaps', message }] : [];
}
