// The outline, and points checked against it and scaled to it.
import { checkNumber, checkOptions, checkSamples, type SamplesRule } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { extent } from '../../core/statistics.js';
import {
  contains,
  type Corner,
  nearestSide,
  type Outline,
  type Point,
  signedArea,
} from './outline.js';

const MAX_CORNERS = 2000;
const MAX_POINTS = 20_000;

/** A polygon cuts inside a curved edge, so points may lie this share of its size outside. */
export const MARGIN = 0.02;

/** The least share of its bounding box that a plate may fill. */
const THINNEST = 0.005;

/** Takes positions and times to the scaled ones. */
export interface Frame {
  outline: Outline;
  centre: number[];
  size: number;
  elapsed: number;
}

export function checkPositions(
  name: string,
  given: Record<string, unknown>,
  limit: number,
): { x: Float64Array; y: Float64Array } {
  const x = checkSamples(`${name}.x`, given.x, { minLength: 1, maxLength: limit });
  return { x, y: checkSamples(`${name}.y`, given.y, { alignedWith: [`${name}.x`, x.length] }) };
}

export function checkOutline(input: unknown): Omit<Frame, 'elapsed'> {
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
export function checkEach(
  name: string,
  value: unknown,
  count: number,
  rule: SamplesRule,
): Float64Array {
  if (typeof value === 'object')
    return checkSamples(name, value, { ...rule, alignedWith: ['x', count] });
  return new Float64Array(count).fill(checkNumber(name, value, rule));
}

export function checkPoints(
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
