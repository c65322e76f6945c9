import {
  checkChoice,
  checkNumber,
  checkOptionalNumber,
  checkProgress,
  checkSamples,
  isRecord,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { type OwnedField, readField } from '../../core/field.js';
import { fillField } from '../../core/fill.js';
import { checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import type { Diagnostics, ProgressCallback, Warning } from '../../core/types.js';
import type { Axis } from './axis.js';
import { type Diffusivity, readDiffusivity } from './diffusivity.js';
import { layOut, trim } from './layout.js';
import type { Spectrum } from './spectrum.js';
import type { DiffusionEdges } from './types.js';

const MAX_SAMPLES = 2 ** 24;
const MAX_LINE = 2 ** 20;
const MIN_LINE = 8;

/** The checked task. Its `field` is (values − origin) / scale, complete, on the grid of `axes`. */
export interface Problem {
  given: OwnedField;
  isField: boolean;
  field: OwnedField;
  origin: number;
  scale: number;
  axes: Axis[];
  spectrum: Spectrum;
  diffusivity: Diffusivity;
  elapsed: number;
  isNoiseGiven: boolean;
  progress: ProgressCallback;
  warnings: Warning[];
}

/** What a method finds, in the units of `Problem.field`. */
export interface Solution extends Pick<Diagnostics, 'parameters' | 'rule' | 'noise' | 'residual'> {
  data: Float64Array;
  modes: number;
  /** The highest wavenumber recovered. */
  wavenumber: number;
  /** The rms of the noise that reaches `data`, where the method can tell. */
  amplifiedNoise?: number;
}

export function readProblem(options: Record<string, unknown>): Problem {
  const isField = isRecord(options.values);
  const given = readValues(options.values);
  const dx = checkNumber('dx', options.dx, { above: 0, unit: 'm' });
  if (!isField && options.dy !== undefined) {
    throw invalid('dy is the row spacing of a field. Remove it, or give values as a field.');
  }
  const dy = checkOptionalNumber('dy', options.dy, { above: 0, unit: 'm' }) ?? dx;
  const elapsed = checkNumber('elapsed', options.elapsed, { above: 0, unit: 's' });
  const edges = checkChoice('edges', options.edges, ['insulated', 'zero', 'periodic', 'open']);
  const offset = readEdgeOffset(options.edgeOffset, edges);
  const noise = checkOptionalNumber('noise', options.noise, { min: 0 });
  const progress = checkProgress(options.onProgress);
  const diffusivity = readDiffusivity(options.diffusivity, elapsed, { ...given, dx, dy, isField });
  progress(0);

  const [least, most] = extent(given.data);
  if (least > most) throw invalid('values are missing throughout. Give measured values.');
  const origin = edges === 'zero' ? 0 : least / 2 + most / 2;
  const scale = Math.max(most - origin, origin - least) || 1;
  let whole: OwnedField = { ...given, data: given.data.slice() };
  for (let i = 0; i < whole.data.length; i++) whole.data[i] = (whole.data[i] - origin) / scale;
  const missing = whole.data.includes(NaN) ? whole.data.filter(Number.isNaN).length : 0;
  if (missing > 0) whole = fillField(whole);

  const knowledge = {
    noise: noise === undefined ? undefined : noise / scale,
    rounding: 1e-15 * (1 + Math.abs(origin) / scale),
    present: 1,
    spread: diffusivity.spread,
    leastSpread: diffusivity.leastSpread,
  };
  const record = { given, whole, spacings: [dx, dy], diffusivity, elapsed, knowledge, progress };
  const warnings: Warning[] = [];
  if (missing > 0) {
    const message = `${missing} missing values were filled in from their surroundings.`;
    warnings.push({ code: 'filled-gaps', message });
  }
  const { field, axes, spectrum } = layOut(record, edges, offset, warnings);
  const isNoiseGiven = noise !== undefined;
  return {
    given,
    isField,
    field,
    origin,
    scale,
    axes,
    spectrum,
    diffusivity,
    elapsed,
    isNoiseGiven,
    progress,
    warnings,
  };
}

function readValues(values: unknown): OwnedField {
  if (!isRecord(values)) {
    const { length } = (values ?? []) as ArrayLike<unknown>;
    checkSize('The length of values', length ?? 0, 'average neighbouring samples', MAX_LINE);
    const data = checkSamples('values', values, { missing: true, minLength: MIN_LINE });
    return { data, width: data.length, height: 1 };
  }
  const width = checkNumber('values.width', values.width, { integer: true, min: MIN_LINE });
  const shortest = values.height === 1 ? 1 : MIN_LINE;
  const height = checkNumber('values.height', values.height, { integer: true, min: shortest });
  checkSize('The size of values', width * height, 'crop or bin the field', MAX_SAMPLES);
  checkSize('The longer side of values', Math.max(width, height), 'crop it', MAX_LINE);
  return readField('values', values);
}

function readEdgeOffset(value: unknown, edges: DiffusionEdges): number | undefined {
  const offset = checkOptionalNumber('edgeOffset', value);
  const allowed = { zero: [0, 0.5, 1], insulated: [0, 0.5], periodic: [0.5], open: [0.5] }[edges];
  if (offset === undefined || allowed.includes(offset)) return offset;
  throw invalid(`edgeOffset must be ${allowed.join(' or ')} for ${edges} edges, not ${offset}.`);
}

/** A solution in the caller's units and on the caller's grid. */
export function restoreUnits(problem: Problem, data: Float64Array): OwnedField {
  const { field, axes, origin, scale } = problem;
  const margins = axes.map(({ margin }) => -margin);
  const values = trim({ ...field, data }, margins, 0);
  const restored = new Float64Array(values.data.length);
  for (let i = 0; i < restored.length; i++) restored[i] = origin + scale * values.data[i];
  return { ...values, data: restored };
}
