import {
  checkChoice,
  checkMethod,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
  checkSamples,
  isRecord,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { type OwnedField, readField, rowsOf } from '../../core/field.js';
import { fillField } from '../../core/fill.js';
import { stage } from '../../core/progress.js';
import { dropMissing, evenSamples } from '../../core/sampling.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import { fieldSpikeWarnings } from '../../regularize/kept-spikes.js';
import { FEWEST_TO_DOUBT_NOISE, noiseMismatch } from '../../regularize/noise-mismatch.js';
import { estimateNoise } from '../../regularize/noise.js';
import { findAxis } from './axis.js';
import { overflow } from './choice.js';
import { fillFromMirror, fillGaps, maskGaps } from './gaps.js';
import { fold, frameOf, unfold } from './halves.js';
import { RADIAL_METHODS } from './radial.js';
import type {
  AbelImageOptions,
  AbelImageResult,
  AbelProfileOptions,
  AbelProfileResult,
} from './types.js';
import { edgeWarnings, hollowWarnings, symmetryWarnings } from './warnings.js';

const OPTIONS = ['projection', 'dx', 'axis', 'halves', 'method', 'noise', 'onProgress'];

/** The rows of an image that the noise and the parameter are judged on. */
const SAMPLED_ROWS = 32;

/** Pixels that give one estimate of the noise. */
const STRETCH = 64;

/**
 * Recovers the radial profile a(r) of a round object from its side view
 * F(x) = 2 ∫ a(r) r / √(r² − x²) dr. The object must lie inside the frame.
 *
 * @example
 * const { profile } = abelInvert({ projection: absorbance, dx: 0.05e-3 }); // per metre
 */
export function abelInvert(options: AbelProfileOptions): AbelProfileResult;
/**
 * Recovers the slice through a round object from an image of it, row by row. The axis runs down
 * the columns, and is found unless it is given.
 *
 * @example
 * const { profile, axis } = abelInvert({ projection: { data, width, height }, dx: 0.05e-3 });
 */
export function abelInvert(options: AbelImageOptions): AbelImageResult;
export function abelInvert(options: unknown): AbelProfileResult | AbelImageResult {
  const given = checkOptions('abelInvert', options, OPTIONS);
  const { name, parameters } = checkMethod(given.method, RADIAL_METHODS);
  const halves = checkChoice('halves', given.halves, ['average', 'separate', 'left', 'right']);
  const step = checkNumber('dx', given.dx, { above: 0, unit: 'the width of a pixel' });
  const givenNoise = checkOptionalNumber('noise', given.noise, { min: 0 });
  const progress = checkProgress(given.onProgress);
  const isImage = isRecord(given.projection);
  const measured = readProjection(given.projection);
  const givenAxis = readAxis(given.axis ?? (isImage ? 'auto' : 0), measured.width);
  const spikeWarnings = fieldSpikeWarnings('projection', measured);
  progress(0);

  const { unit, peak, hasGaps, liveliest } = normalize(measured);
  const noise = givenNoise === undefined ? pixelNoise(measured, liveliest) : givenNoise / unit;
  const mayDoubtNoise = givenNoise !== undefined && measured.width >= FEWEST_TO_DOUBT_NOISE;
  const noiseWarnings = mayDoubtNoise
    ? noiseMismatch(givenNoise, unit * pixelNoise(measured, liveliest))
    : [];
  const axis = givenAxis ?? findAxis(hasGaps ? fillField(measured) : measured);
  const frame = frameOf(measured.width, axis, halves);
  const gappy = hasGaps && halves === 'average' ? fillFromMirror(measured, axis) : measured;
  const image = hasGaps ? fillGaps(gappy, axis) : measured;
  const rows = rowsOf(image);
  const folded = fold(rows, frame);
  const sampled = liveliest.map((y) => rows[y]);
  const isAveraged = halves === 'average';
  const sharedShare = Math.max(0, Math.min(axis, image.width - 1 - axis)) / (frame.length - 1);

  const { profiles, fit, ...account } = RADIAL_METHODS[name].solve({
    lines: folded.lines,
    sample: fold(sampled, frame, true).lines,
    parameters,
    step,
    noise: isAveraged ? noise * Math.sqrt(1 - sharedShare / 2) : noise,
    isNoiseGiven: givenNoise !== undefined,
    progress: stage(progress, 0.15, 0.9),
  });
  if (!Number.isFinite((16 * peak * unit) / step)) throw overflow();

  // The copy of the data has served, and becomes the result.
  unfold(profiles, frame, unit / step, image);
  const warnings = [
    ...spikeWarnings,
    ...noiseWarnings,
    ...(hasGaps ? maskGaps(gappy, image) : []),
    ...edgeWarnings(folded.lines, peak, noise),
    ...(!isImage && axis <= 0 ? hollowWarnings(folded.lines.data, noise) : []),
    ...symmetryWarnings(folded, noise),
    ...account.warnings,
  ];
  const ofFolding = isAveraged ? sharedShare * folded.mismatch : 0;
  const residual = unit * Math.sqrt(rmsDifference(fit.data, folded.lines.data) ** 2 + ofFolding);
  const diagnostics = { method: name, ...account, noise: unit * noise, residual, warnings };
  progress(1);
  if (isImage) return { profile: image, axis, diagnostics };
  const fitted = new Float64Array(image.width);
  unfold(fit, frame, unit, { ...image, data: fitted });
  return { profile: image.data, fitted, axis, diagnostics };
}

function readProjection(value: unknown): OwnedField {
  if (isRecord(value)) return readField('projection', value);
  const data = checkSamples('projection', value, { missing: true, minLength: 4 });
  return { data, width: data.length, height: 1 };
}

function readAxis(value: unknown, width: number): number | undefined {
  if (value === 'auto') return undefined;
  return checkNumber('axis', value, { min: -0.5, max: width - 1, unit: 'a column, or "auto"' });
}

/**
 * Scales the image in place, if its squares could leave the range of a double. `liveliest` has the
 * row that varies most in each band, so that a small object is not missed.
 */
function normalize(image: OwnedField): {
  unit: number;
  peak: number;
  hasGaps: boolean;
  liveliest: number[];
} {
  const { data, height } = image;
  const bands = Math.min(SAMPLED_ROWS, height);
  const widest = new Float64Array(bands).fill(-1);
  const liveliest: number[] = [];
  let peak = 0;
  rowsOf(image).forEach((row, y) => {
    const [low, high] = extent(row);
    const band = Math.floor((y * bands) / height);
    peak = Math.max(peak, -low, high);
    if (high - low > widest[band]) [widest[band], liveliest[band]] = [high - low, y];
  });
  if (liveliest.length === 0) throw invalid('projection has only missing values. Give numbers.');
  const unit = peak > 1e30 || (peak > 0 && peak < 1e-30) ? peak : 1;
  if (unit !== 1) for (let i = 0; i < data.length; i++) data[i] /= unit;
  const hasGaps = data.includes(NaN);
  return { unit, peak: peak / unit, hasGaps, liveliest: liveliest.filter((y) => y >= 0) };
}

/** The rms over stretches of the rows, as counting noise is confined to the bright ones. */
function pixelNoise(image: OwnedField, sampled: number[]): number {
  const rows = rowsOf(image);
  const columns = evenSamples(0, 1, image.width);
  const variances = sampled.flatMap((row) => {
    const { x, y } = dropMissing(columns, rows[row]);
    const stretches = Math.max(1, Math.round(y.length / STRETCH));
    return Array.from({ length: stretches }, (_, k) => {
      const [from, to] = [k, k + 1].map((end) => Math.round((end * y.length) / stretches));
      return estimateNoise(y.subarray(from, to), x.subarray(from, to)) ** 2;
    });
  });
  return Math.sqrt(variances.reduce((sum, variance) => sum + variance) / variances.length);
}
