import { checkNumber, checkOptionalNumber, checkOptions, isRecord } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { checkOutline, checkPoints, checkPositions } from './frame.js';
import type { Outline, Point } from './outline.js';
import { checkGradients, checkTemperatures, type Reading } from './readings.js';
import type { BackwardMeshlessOptions } from './types.js';

const OPTIONS = [
  'outline',
  'diffusivity',
  'elapsed',
  'final',
  'edge',
  'gradient',
  'interior',
  'at',
  'method',
  'noise',
  'onProgress',
];

const MAX_REPORTED = 1_000_000;
const FEWEST_TEMPERATURES = 10;

/** The weight of a scaled gradient against a temperature, unless both noises are known. */
const GRADIENT_WEIGHT = 0.1;

/** A checked call, in scaled positions and times. Temperatures are less `level`, over `unit`. */
export interface Problem {
  outline: Outline;
  /** The longer side of the bounding box, in m. */
  size: number;
  fourier: number;
  level: number;
  unit: number;
  temperatures: Reading[];
  /** Weighted, so that their noise is that of the temperatures. */
  gradients: Reading[];
  interior?: Point[];
  at: Point[];
  /** The positions of `at` as they were given. */
  reported: { x: Float64Array; y: Float64Array };
  noise?: number;
}

export function checkProblem(options: BackwardMeshlessOptions): Problem {
  checkOptions('backwardMeshless', options, OPTIONS);
  const diffusivity = checkNumber('diffusivity', options.diffusivity, { above: 0, unit: 'm²/s' });
  const elapsed = checkNumber('elapsed', options.elapsed, { above: 0, unit: 's' });
  const frame = { ...checkOutline(options.outline), elapsed };
  const { outline, size } = frame;
  const measured = [
    ...checkTemperatures('final', options.final, frame),
    ...(options.edge === undefined ? [] : checkTemperatures('edge', options.edge, frame)),
  ];
  if (measured.length < FEWEST_TEMPERATURES) {
    throw invalid(
      `final and edge have only ${measured.length} temperatures. Give at least ${FEWEST_TEMPERATURES}.`,
    );
  }
  const noise = checkNoise(options.noise);
  const weight =
    noise.temperature && noise.gradient
      ? noise.temperature / (noise.gradient * size)
      : GRADIENT_WEIGHT;
  const slopes =
    options.gradient === undefined ? [] : checkGradients(options.gradient, frame, weight);
  const level = measured.reduce((sum, { value }) => sum + value, 0) / measured.length;
  const unit =
    measured.reduce((most, { value }) => Math.max(most, Math.abs(value - level)), 0) || 1;
  const wanted = checkOptions('at', options.at ?? { x: options.final.x, y: options.final.y }, [
    'x',
    'y',
    'time',
  ]);
  const inner =
    options.interior === undefined
      ? undefined
      : checkOptions('interior', options.interior, ['x', 'y', 'time']);
  return {
    outline,
    size,
    fourier: (diffusivity * elapsed) / size ** 2,
    level,
    unit,
    temperatures: measured.map((reading) => ({
      ...reading,
      value: (reading.value - level) / unit,
    })),
    gradients: slopes.map((reading) => ({ ...reading, value: reading.value / unit })),
    interior: inner && checkPoints('interior', inner, frame),
    at: checkPoints('at', { ...wanted, time: wanted.time ?? 0 }, frame, MAX_REPORTED),
    reported: checkPositions('at', wanted, MAX_REPORTED),
    noise: noise.temperature === undefined ? undefined : noise.temperature / unit,
  };
}

function checkNoise(input: unknown): { temperature?: number; gradient?: number } {
  if (!isRecord(input)) return { temperature: checkOptionalNumber('noise', input, { min: 0 }) };
  checkOptions('noise', input, ['temperature', 'gradient']);
  return {
    temperature: checkNumber('noise.temperature', input.temperature, { min: 0 }),
    gradient: checkOptionalNumber('noise.gradient', input.gradient, { above: 0, unit: 'K/m' }),
  };
}
