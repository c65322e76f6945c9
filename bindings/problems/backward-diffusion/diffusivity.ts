import {
  checkIncreasing,
  checkNumber,
  checkOptions,
  checkSamples,
  isRecord,
  obeys,
} from '../../core/check.js';
import { interpolate } from '../../core/interpolate.js';

export interface Diffusivity {
  at: (x: number, y: number, t: number) => number;
  /** Its integral over the elapsed time in m², unless it depends on position. */
  spread: number | undefined;
  /** That integral where it is least, roughly. */
  leastSpread: number;
  /** Its mean over the record, roughly. */
  meanSpread: number;
}

const RULE = { min: 0, unit: 'm²/s' };
const PANELS = 256;

export function readDiffusivity(
  value: unknown,
  elapsed: number,
  grid: { width: number; height: number; dx: number; dy: number; isField: boolean },
): Diffusivity {
  if (isRecord(value)) return readTable(value, elapsed);
  if (typeof value !== 'function') {
    const constant = checkNumber('diffusivity', value, { above: 0, unit: RULE.unit });
    return uniform(() => constant, constant * elapsed);
  }
  const at = (x: number, y: number, t: number): number => {
    const result: unknown = grid.isField ? value(x, y, t) : value(x, t);
    if (obeys(result, RULE)) return result;
    return checkNumber(
      `diffusivity(${(grid.isField ? [x, y, t] : [x, t]).join(', ')})`,
      result,
      RULE,
    );
  };
  let [least, sum, isUniform] = [Infinity, 0, true];
  for (const share of [0.03, 0.47, 0.97]) {
    const t = share * elapsed;
    const corner = at(0, 0, t);
    for (let j = 0; j < grid.height; j++) {
      for (let i = 0; i < grid.width; i++) {
        const own = at(i * grid.dx, j * grid.dy, t);
        least = Math.min(least, own);
        sum += own;
        isUniform &&= own === corner;
      }
    }
  }
  if (isUniform)
    return uniform(
      at,
      integrate((t) => at(0, 0, t), elapsed, PANELS),
    );
  const mean = sum / (3 * grid.width * grid.height);
  return { at, spread: undefined, leastSpread: least * elapsed, meanSpread: mean * elapsed };
}

function uniform(at: Diffusivity['at'], spread: number): Diffusivity {
  return { at, spread, leastSpread: spread, meanSpread: spread };
}

/** The integral from 0 to `end`, by the two-point Gauss rule on equal panels. */
export function integrate(f: (t: number) => number, end: number, panels: number): number {
  const step = end / panels;
  const shift = Math.sqrt(1 / 12);
  let sum = 0;
  for (let k = 0.5; k < panels; k++) sum += f((k - shift) * step) + f((k + shift) * step);
  return (sum * step) / 2;
}

function readTable(table: unknown, elapsed: number): Diffusivity {
  const given = checkOptions('diffusivity', table, ['time', 'value']);
  const time = checkSamples('diffusivity.time', given.time, { minLength: 1 });
  checkIncreasing('diffusivity.time', time);
  const value = checkSamples('diffusivity.value', given.value, {
    ...RULE,
    alignedWith: ['diffusivity.time', time.length],
  });
  const knots = [0, ...time.filter((t) => t > 0 && t < elapsed), elapsed];
  let spread = 0;
  for (let i = 1; i < knots.length; i++) {
    spread += (knots[i] - knots[i - 1]) * interpolate(time, value, (knots[i] + knots[i - 1]) / 2);
  }
  return uniform((_x, _y, t) => interpolate(time, value, t), spread);
}
