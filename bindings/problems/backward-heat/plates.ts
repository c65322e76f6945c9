import { checkNumber, checkOptions, checkProgress, checkSamples } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { countDistinct } from '../../core/series.js';
import { asSlabPair, type SlabMode, slabMode, type SlabPair } from '../../models/two-slabs.js';
import { checkDepth, checkWall } from '../../models/wall.js';
import { columnOf, createDense } from '../../wasm/matrices.js';
import { readMethod } from './method.js';
import { atPresent, checkReadings, decayed, fitReadings, superpose } from './readings.js';
import { report } from './report.js';
import type { BackwardHeatResult, BackwardTwoPlatesOptions } from './types.js';

const OPTIONS = [
  'wall',
  'height',
  'x',
  'y',
  'temperature',
  'elapsed',
  'method',
  'noise',
  'onProgress',
];

/** Modes are examined until rate times elapsed passes this, and a few beyond. */
const LOST_EXPONENT = 25;
const SPARE_MODES = 4;
const MOST_MODES = 400;
const MAX_READINGS = 50_000;

/** A mode with `across` sign changes along x, and `along` half waves along y. */
interface PlateMode extends SlabMode {
  across: number;
  along: number;
}

/**
 * The temperatures that two plates, joined along one edge and insulated elsewhere, had `elapsed`
 * seconds before they were measured. The readings may be scattered or on a grid.
 *
 * @example
 * const { temperature, resolution } = backwardTwoPlates({
 *   wall: { layers: [copper, steel] }, height: 0.1, x, y, temperature: measured, elapsed: 2,
 * });
 */
export function backwardTwoPlates(options: BackwardTwoPlatesOptions): BackwardHeatResult {
  checkOptions('backwardTwoPlates', options, OPTIONS);
  const body = checkWall(options.wall);
  const slabs = asSlabPair(body);
  if (!slabs || body.layers.some((layer) => layer.source !== 0)) {
    throw invalid(
      'wall must be plane, with one or two finite layers of constant properties. Remove any source, table or contactResistance.',
    );
  }
  const height = checkNumber('height', options.height, { above: 0, unit: 'm' });
  const readings = checkReadings(options, MAX_READINGS);
  const { length } = readings.values;
  const alignedWith: [string, number] = ['temperature', length];
  const x = checkSamples('x', options.x, { alignedWith }).map((at, i) =>
    checkDepth(`x[${i}]`, at, body),
  );
  const y = checkSamples('y', options.y, {
    alignedWith,
    min: 0,
    max: height * (1 + 1e-9),
    unit: 'm',
  });
  const method = readMethod(options.method, 'cutoff');
  if (method.isPerSlab)
    throw invalid('method.fit "per-slab" is for backwardHeat only. Leave it out.');
  const progress = checkProgress(options.onProgress);
  const lines = [x, y].map((axis) => countDistinct(atPresent(readings, axis).sort()));
  if (Math.min(...lines) < 2) {
    throw invalid('The readings lie on one line. Spread them over x and y, or use backwardHeat.');
  }

  const most = Math.min(MOST_MODES, readings.present.length);
  const modes = slowestPlateModes(slabs, height, lines, LOST_EXPONENT / readings.elapsed, most);
  const shapes = createDense(length, modes.length);
  modes.forEach(({ at, along }, j) => {
    const [wavenumber, size] = [(along * Math.PI) / height, along > 0 ? Math.SQRT2 : 1];
    columnOf(shapes, j).set(x.map((depth, i) => size * at(depth) * Math.cos(wavenumber * y[i])));
    progress((0.4 * j) / modes.length);
  });
  const base = new Float64Array(length).fill(readings.mean);
  const left = Float64Array.from(modes, ({ rate }) => Math.exp(-rate * readings.elapsed));
  const fit = fitReadings(readings, { base, response: decayed(shapes, left), error: 0 }, method);
  const finest = modes
    .slice(0, fit.modes)
    .map(({ across, along }) => Math.hypot(across / body.thickness, along / height));
  const result = report(readings, method, {
    fit,
    temperature: superpose(base, shapes, fit.amplitudes),
    resolution: 1 / Math.max(...finest, 1 / Math.max(body.thickness, height)),
    hasLevelMode: true,
    sides: [
      { at: x, length: body.thickness },
      { at: y, length: height },
    ],
    warnings: [],
  });
  progress(1);
  return result;
}

/** In order of rate. A grid of readings cannot tell more modes along an axis than it has lines. */
function slowestPlateModes(
  slabs: SlabPair,
  height: number,
  [columns, rows]: number[],
  fastest: number,
  most: number,
): PlateMode[] {
  const modes: PlateMode[] = [];
  const waiting: PlateMode[] = [];
  const offer = (across: number, along: number): void => {
    if (across >= columns || along >= rows) return;
    waiting.push({ ...slabMode(slabs, across, (along * Math.PI) / height), across, along });
  };
  offer(0, 0);
  // Rates rise with both indices, so the next mode is a neighbour of one already taken.
  for (let spare = SPARE_MODES; spare > 0 && waiting.length > 0 && modes.length < most;) {
    const mode = waiting.sort((a, b) => b.rate - a.rate).pop() as PlateMode;
    modes.push(mode);
    if (mode.rate > fastest) spare--;
    offer(mode.across + 1, mode.along);
    if (mode.across === 0) offer(0, mode.along + 1);
  }
  return modes;
}
