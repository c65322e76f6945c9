import {
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkSamples,
  isRecord,
  type SamplesRule,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { extent } from '../../core/statistics.js';
import type { Condition } from './basis.js';
import {
  contains,
  type Corner,
  nearestSide,
  type Outline,
  type Point,
  signedArea,
} from './outline.js';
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

const MAX_CORNERS = 2000;
const MAX_POINTS = 20_000;
const MAX_REPORTED = 1_000_000;
const FEWEST_TEMPERATURES = 10;

/** A polygon cuts inside a curved edge, so points may lie this share of its size outside. */
const MARGIN = 0.02;

/** The least share of its bounding box that a plate may fill. */
const THINNEST = 0.005;

/** The weight of a scaled gradient against a temperature, unless both noises are known. */
const GRADIENT_WEIGHT = 0.1;

export interface Reading extends Condition {
  value: number;
}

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

/** Takes positions and times to the scaled ones. */
interface Frame {
  outline: Outline;
  centre: number[];
  size: number;
  elapsed: number;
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

function checkPositions(
  name: string,
  given: Record<string, unknown>,
  limit: number,
): Problem['reported'] {
  const x = checkSamples(`${name}.x`, given.x, { minLength: 1, maxLength: limit });
  return { x, y: checkSamples(`${name}.y`, given.y, { alignedWith: [`${name}.x`, x.length] }) };
}

function checkOutline(input: unknown): Omit<Frame, 'elapsed'> {
  const { x, y } = checkPositions(
    'outline',
    checkOptions('outline', input, ['x', 'y']),
    MAX_CORNERS,
  );
  const ranges = [extent(x), extent(y)];
  const centre = ranges.map(([low, high]) => (low + high) / 2);
  const [width, height] = ranges.map(([low, high]) => high - low);
  const size = Math.max(width, height);
  const outline = Array.from(x, (at, i): Corner => [
    (at - centre[0]) / size,
    (y[i] - centre[1]) / size,
  ]);
  const area = signedArea(outline);
  if (!(Math.abs(area) > (THINNEST * Math.min(width, height)) / size) || crossesItself(outline)) {
    throw invalid(
      'outline must enclose an area and not cross itself. Give at least 3 corners, in order around the plate.',
    );
  }
  return { outline: area > 0 ? outline : outline.reverse(), centre, size };
}

function crossesItself(outline: Outline): boolean {
  const turn = (a: Corner, b: Corner, c: Corner): number =>
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const straddles = (i: number, j: number): boolean => {
    const [a, b, c, d] = [i, i + 1, j, j + 1].map((k) => outline[k % outline.length]);
    return turn(a, b, c) * turn(a, b, d) < -1e-24;
  };
  return outline.some((_, i) =>
    outline.some((_, j) => j > i + 1 && straddles(i, j) && straddles(j, i)),
  );
}

/** One number for all points, or one each. */
function checkEach(name: string, value: unknown, count: number, rule: SamplesRule): Float64Array {
  if (typeof value === 'object')
    return checkSamples(name, value, { ...rule, alignedWith: ['x', count] });
  return new Float64Array(count).fill(checkNumber(name, value, rule));
}

function checkPoints(
  name: string,
  given: Record<string, unknown>,
  frame: Frame,
  limit = MAX_POINTS,
): Point[] {
  const { outline, centre, size, elapsed } = frame;
  const { x, y } = checkPositions(name, given, limit);
  const time = checkEach(`${name}.time`, given.time, x.length, {
    min: 0,
    max: elapsed * (1 + 1e-9),
    unit: 's',
  });
  return Array.from(time, (t, i) => {
    const point = {
      x: (x[i] - centre[0]) / size,
      y: (y[i] - centre[1]) / size,
      t: t / elapsed - 0.5,
    };
    if (
      contains(outline, point.x, point.y) ||
      nearestSide(outline, point.x, point.y).distance <= MARGIN
    )
      return point;
    throw invalid(
      `${name} point ${i}, at (${x[i]}, ${y[i]}), lies outside the outline. Remove it, or check the units.`,
    );
  });
}

const isPresent = ({ value }: Reading): boolean => !Number.isNaN(value);

function checkTemperatures(name: 'final' | 'edge', input: unknown, frame: Frame): Reading[] {
  const given = checkOptions(name, input, [
    'x',
    'y',
    'temperature',
    ...(name === 'edge' ? ['time'] : []),
  ]);
  const points = checkPoints(
    name,
    name === 'edge' ? given : { ...given, time: frame.elapsed },
    frame,
  );
  const alignedWith: [string, number] = [`${name}.x`, points.length];
  const values = checkSamples(`${name}.temperature`, given.temperature, {
    missing: true,
    alignedWith,
  });
  return points.map((point, i) => ({ ...point, value: values[i] })).filter(isPresent);
}

function checkGradients(input: unknown, frame: Frame, weight: number): Reading[] {
  const given = checkOptions('gradient', input, ['x', 'y', 'time', 'value', 'normal']);
  const points = checkPoints('gradient', given, frame);
  const values = checkEach('gradient.value', given.value, points.length, { missing: true });
  const normal =
    given.normal === undefined
      ? undefined
      : checkOptions('gradient.normal', given.normal, ['x', 'y']);
  const normals =
    normal &&
    ['x', 'y'].map((axis) => checkEach(`gradient.normal.${axis}`, normal[axis], points.length, {}));
  const readings = points.map((point, i) => {
    const side = nearestSide(frame.outline, point.x, point.y);
    const [nx, ny] = normals ? normals.map((axis) => axis[i]) : side.normal;
    const length = Math.hypot(nx, ny);
    if (length === 0 || (!normals && side.distance > MARGIN)) {
      throw invalid(
        `gradient point ${i} has no normal. Put it on the outline, or give a gradient.normal that is not zero.`,
      );
    }
    const symbol = ({ x, y }: Point): number => (weight * (nx * x + ny * y)) / length;
    return { ...point, symbol, value: weight * frame.size * values[i] };
  });
  return readings.filter(isPresent);
}
