// The measured temperatures and gradients, checked and placed in the frame.
import { checkOptions, checkSamples } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import type { Condition } from './basis.js';
import { checkEach, checkPoints, type Frame, MARGIN } from './frame.js';
import { nearestSide, type Point } from './outline.js';

export interface Reading extends Condition {
  value: number;
}

const isPresent = ({ value }: Reading): boolean => !Number.isNaN(value);

export function checkTemperatures(name: 'final' | 'edge', input: unknown, frame: Frame): Reading[] {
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

export function checkGradients(input: unknown, frame: Frame, weight: number): Reading[] {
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
