// Which way the signal rises, when glare hides the baseline. A fading glare and then a rise look
// much like a fast fall and then heat loss, so both are fitted, each with a glare of its own.
import { extent } from '../../core/statistics.js';
import { dot } from '../../core/vectors.js';
import { gaussNewton } from '../../solvers/gauss-newton.js';
import { type Freedom, MOST_BIOT, project, riseOf, type Shape } from './curve.js';
import { candidates } from './rough-fit.js';
import { keep, type Readings, type Shot } from './shot.js';

const MOST_READINGS = 600;
/** Decay times of the glare to start from, as shares of the lag. */
const DECAYS = [0.01, 0.03, 0.08, 0.2, 0.5];
/** Fits whose χ² differ by less are alike, and the one that needs less heat loss wins. */
const ALIKE = 16;

interface Explanation {
  shape: Shape;
  decay: number;
  sign: number;
  residuals: Float64Array;
  squares: number;
}

/** 1 or -1. Undefined if an exponential glare and a rise do not explain the readings. */
export function findDirection(shot: Shot, all: Readings, freedom: Freedom): number | undefined {
  const stride = Math.ceil(all.x.length / MOST_READINGS);
  const readings = keep(all, (i) => i % stride === 0 && all.x[i] >= 0);
  const { x, y } = readings;
  const weights = new Float64Array(x.length).fill(1);
  const explain = (shape: Shape, decay: number, rise = riseOf(shot, shape, x)): Explanation => {
    // The glare enters as a drift does, on a clock of its own.
    const glare = x.map((t) => Math.exp((x[0] - t) / decay));
    const { amplitude, residuals } = project(rise, { x: glare, y }, weights, true);
    const squares = dot(residuals, residuals);
    return { shape, decay, sign: Math.sign(amplitude), residuals, squares };
  };
  const refine = ({ shape, decay }: Explanation): Explanation => {
    const at = ([lag, biot, slower]: Float64Array): Explanation =>
      explain({ lag: lag * shape.lag, biot: freedom.biot ?? biot, shift: 0 }, slower * decay);
    const fit = gaussNewton({
      residuals: (point) => at(point).residuals,
      start: Float64Array.of(1, shape.biot, 1),
      lower: Float64Array.of(0.1, 0, 0.01),
      upper: Float64Array.of(10, MOST_BIOT, 10),
      scale: Float64Array.of(1, 1, 1),
      differenceStep: 1e-6,
      tolerance: 1e-3,
      maxIterations: 30,
    });
    return at(fit.x);
  };

  const starts = [...candidates(shot, x, { ...freedom, fitShift: false })].flatMap((shape) => {
    const rise = riseOf(shot, shape, x);
    return DECAYS.map((share) => explain(shape, share * (shape.lag + shot.stack.knownLag), rise));
  });
  const fits = [1, -1]
    .map((sign) => starts.filter((start) => start.sign === sign).sort(bySquares))
    .flatMap((ranked) => ranked.slice(0, 2).map(refine))
    .filter(({ squares }) => Number.isFinite(squares))
    .sort(bySquares);
  if (fits.length === 0) return undefined;
  const variance = fits[0].squares / x.length;
  const [least, most] = extent(y);
  if (Math.sqrt(variance) > Math.max(2 * shot.noise, 0.01 * (most - least))) return undefined;
  const alike = fits.filter(({ squares }) => squares <= fits[0].squares + ALIKE * variance);
  const { shape, decay, sign } = alike.reduce((a, b) => (b.shape.biot < a.shape.biot ? b : a));
  // A slow glare and a slow rise add up to any gentle curve, a ramp included.
  const lag = shape.lag + shot.stack.knownLag;
  return decay < lag && 2 * lag < x[x.length - 1] ? sign : undefined;
}

function bySquares(a: Explanation, b: Explanation): number {
  return a.squares - b.squares;
}
