// A first curve that neither glare nor the sign of the signal can mislead. Medians of bins are
// fitted with more and more of the start left out, each time from a scan of every lag that the
// record could show. The curve that comes close to the most bins wins.
import { extent, largestSize, median } from '../../core/statistics.js';
import { fitCurve, type Freedom, project, residualsOf, riseOf, type Shape } from './curve.js';
import { countBefore, type Curve, type Readings, refuseFlat, type Shot } from './shot.js';

const BINS = 160;
const BASELINE_BINS = 20;
/** Shares of the bins after the flash that may be glare. */
const SKIPS = [0, 0.02, 0.04, 0.07, 0.11, 0.17, 0.25, 0.35];
const LAG_FACTOR = 1.6;
const BIOTS = [0.02, 0.3, 2];
/** As shares of the record, for a flash whose time is fitted. */
const SHIFTS = [0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5];
const TOLERANCE = 0.02;

interface Trial {
  curve: Curve;
  residuals: Float64Array;
}

/** A curve near the best one. */
export function roughFit(shot: Shot, readings: Readings, freedom: Freedom): Curve {
  const bins = binMedians(readings);
  const first = countBefore(bins.x, 0);
  const shapes = [...candidates(shot, bins.x, freedom)];
  const rises = shapes.map((shape) => riseOf(shot, shape, bins.x));
  const refine = (start: Shape, weights: Float64Array): Trial => {
    const { curve } = fitCurve(shot, bins, weights, start, freedom, TOLERANCE);
    return { curve, residuals: residualsOf(shot, curve, bins) };
  };

  const isUpsideDown = (amplitude: number): boolean => amplitude * (freedom.direction ?? 0) < 0;

  const trials: Trial[] = [];
  const heights: number[] = [];
  for (const share of SKIPS) {
    const end = first + Math.round(share * (bins.x.length - first));
    const weights = bins.x.map((_, i) => (i < first || i >= end ? 1 : 0));
    const costs = rises.map((rise) => {
      const { amplitude, residuals } = project(rise, bins, weights, freedom.drift);
      if (isUpsideDown(amplitude)) return NaN;
      return residuals.reduce((sum, value, i) => sum + weights[i] * value * value, 0);
    });
    const best = costs.indexOf(extent(costs)[0]);
    const trial = best < 0 ? undefined : refine(shapes[best], weights);
    if (!trial || trial.residuals.includes(NaN) || isUpsideDown(trial.curve.amplitude)) continue;
    const [least, most] = extent(bins.y.subarray(end));
    const worst = largestSize(trial.residuals);
    if (worst < Math.max(3.5 * shot.noise, 1e-3 * (most - least))) return trial.curve;
    trials.push(trial);
    heights.push(most - least);
  }
  if (trials.length === 0) refuseFlat();

  // Cauchy's loss, under which a wild bin costs little more than a bad one.
  const scale = Math.max(2 * shot.noise, 0.02 * median(heights), 1e-4 * heights[0]);
  const costs = trials.map(({ residuals }) =>
    residuals.reduce((sum, value) => sum + Math.log1p((value / scale) ** 2), 0),
  );
  const winner = trials[Math.max(costs.indexOf(extent(costs)[0]), 0)];
  const weights = winner.residuals.map((value) => 1 / Math.hypot(1, value / scale));
  const { curve } = refine(winner.curve, weights);
  return Number.isFinite(curve.amplitude) && !isUpsideDown(curve.amplitude) ? curve : winner.curve;
}

/** Shapes with every lag that a record could show. */
export function* candidates(
  { stack, pulse }: Shot,
  x: Float64Array,
  freedom: Freedom,
): Generator<Shape> {
  const end = x[x.length - 1];
  const resolved = Math.max(x[countBefore(x, 0) + 1], pulse.delay / 20, 1e-5 * end);
  const least = Math.min(stack.knownLag > resolved ? stack.knownLag / 20 : resolved, end);
  for (const share of freedom.fitShift ? SHIFTS : [0]) {
    for (const biot of freedom.biot === undefined ? BIOTS : [freedom.biot]) {
      for (let lag = 2 * end; lag >= least; lag /= LAG_FACTOR) {
        yield { lag, biot, shift: share * end };
      }
    }
  }
}

/** Bins widen after the flash, so that a rise at the very start of a long record still shows. */
function binMedians({ x, y }: Readings): Readings {
  const before = countBefore(x, 0);
  const edges = new Set<number>();
  for (let k = 0; k < BASELINE_BINS; k++) edges.add(Math.floor((before * k) / BASELINE_BINS));
  for (let k = 0; k <= BINS; k++) {
    edges.add(before + Math.round((x.length - before) * (k / BINS) ** 1.5));
  }
  const list = [...edges];
  const medians = (values: Float64Array): Float64Array =>
    Float64Array.from(list.slice(1), (end, k) => median(values.subarray(list[k], end)));
  return { x: medians(x), y: medians(y) };
}
