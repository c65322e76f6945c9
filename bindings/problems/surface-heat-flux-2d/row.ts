// A row of sensors as the even, complete samples that a cosine transform needs.
import type { OwnedField } from '../../core/field.js';
import { interpolate, resampleCubic } from '../../core/interpolate.js';
import { dropMissing } from '../../core/sampling.js';
import type { Warning } from '../../core/types.js';
import { radiates } from '../../models/boundary.js';
import { dependsOnTemperature } from '../../models/wall.js';
import { type Log, positionsOf, type Problem } from './problem.js';

/** Even positions: the centres of equal cells, or their edges. */
export interface Layout {
  basis: 'cosine-cells' | 'cosine-nodes';
  x: Float64Array;
}

/** A sensor this near its place, as a share of the spacing, is on it. */
const ON_GRID = 1e-3;

/** A gap of up to this many readings is bridged in time. */
const SHORT_GAP = 3;

/** Why cosine modes cannot describe the problem, if they cannot. */
export function obstacleToModes(problem: Problem): string | undefined {
  const { body, back, sides, sensors, gauges } = problem;
  if (gauges.length > 0) return 'there are gauges';
  if (sides) return 'the sides are not insulated';
  if (dependsOnTemperature(body)) return 'the wall has tables against temperature';
  if (radiates(back)) return 'the back radiates';
  if (!back.held && back.coefficient.kind !== 'constant') return 'back.coefficient varies';
  const [{ depth, timeConstant }] = sensors;
  if (sensors.some((sensor) => Math.abs(sensor.depth - depth) > 1e-9 * depth)) {
    return 'the sensors differ in depth';
  }
  if (sensors.some((sensor) => sensor.timeConstant !== timeConstant)) {
    return 'the sensors differ in timeConstant';
  }
  return positionsOf(sensors).length < sensors.length ? 'two sensors have one x' : undefined;
}

/** Whether cosine modes can take the sensors as they are, but for short gaps. */
export function suitsModes(problem: Problem): boolean {
  if (obstacleToModes(problem) || !evenLayout(problem)) return false;
  return bridgeGaps(problem).incomplete === 0;
}

function cellCentres({ sensors, width }: Problem): Layout {
  const x = Float64Array.from(sensors, (_, i) => ((i + 0.5) * width) / sensors.length);
  return { basis: 'cosine-cells', x };
}

function evenLayout(problem: Problem): Layout | undefined {
  const { sensors, width } = problem;
  const x = positionsOf(sensors);
  const edges = x.map((_, i) => (i * width) / (x.length - 1));
  const layouts: Layout[] = [cellCentres(problem), { basis: 'cosine-nodes', x: edges }];
  const tolerance = (ON_GRID * width) / x.length;
  return layouts.find((layout) => layout.x.every((at, i) => Math.abs(at - x[i]) <= tolerance));
}

/** The readings in order of x with short gaps filled, and the times that still lack some. */
function bridgeGaps({ sensors, clock }: Problem): {
  field: OwnedField;
  filled: number;
  incomplete: number;
} {
  const { elapsed } = clock;
  const [width, height] = [sensors.length, elapsed.length];
  const data = new Float64Array(width * height);
  const isBlank = Array.from(elapsed, (_, i) =>
    sensors.every((log) => Number.isNaN(log.readings[i])),
  );
  const lacking = new Set<number>();
  let filled = 0;
  inOrder(sensors).forEach(({ readings }, k) => {
    const present = dropMissing(elapsed, readings);
    let [gapStart, gapEnd] = [0, 0];
    for (let i = 0; i < height; i++) {
      data[i * width + k] = readings[i];
      if (!Number.isNaN(readings[i])) continue;
      if (i >= gapEnd) gapStart = gapEnd = i;
      while (Number.isNaN(readings[gapEnd])) gapEnd++;
      if (isBlank[i]) continue;
      if (gapEnd - gapStart > SHORT_GAP) lacking.add(i);
      else {
        data[i * width + k] = interpolate(present.x, present.y, elapsed[i]);
        filled++;
      }
    }
  });
  return { field: { data, width, height }, filled, incomplete: lacking.size };
}

function inOrder(sensors: Log[]): Log[] {
  return [...sensors].sort((a, b) => a.x - b.x);
}

/** The row on an even layout. A time at which no sensor has a reading stays missing. */
export function evenRow(problem: Problem): {
  layout: Layout;
  field: OwnedField;
  warnings: Warning[];
} {
  const { sensors, width } = problem;
  const even = evenLayout(problem);
  const layout = even ?? cellCentres(problem);
  const { field, filled, incomplete } = bridgeGaps(problem);
  const warnings: Warning[] = [];
  if (filled > 0) {
    const message = `${filled} missing readings were bridged by straight lines in time.`;
    warnings.push({ code: 'filled-gaps', message });
  }
  if (even && incomplete === 0) return { layout, field, warnings };

  const positions = positionsOf(sensors);
  for (let start = 0; start < field.data.length; start += field.width) {
    const row = field.data.subarray(start, start + field.width);
    const { x, y } = dropMissing(positions, row);
    if (x.length === 0 || (even && x.length === row.length)) continue;
    // Mirror images in the sides keep the slope there at zero.
    const images = [...x.keys()]
      .flatMap((i) => [-x[i], x[i], 2 * width - x[i]].map((at) => [at, y[i]]))
      .sort((a, b) => a[0] - b[0])
      .filter(([at], i, all) => i === 0 || at > all[i - 1][0]);
    const [known, values] = [0, 1].map((part) => images.map((image) => image[part]));
    row.set(resampleCubic(known, values, layout.x));
  }
  const cause = even ? 'Long gaps were' : 'The uneven row was';
  const message = `${cause} interpolated along the wall. "finite-elements" needs no interpolation.`;
  return { layout, field, warnings: [...warnings, { code: 'resampled', message }] };
}
