// Knowles and Wallace's (1995) variational method. The data p, made positive, are fitted by the
// solution f of A f = -f'' + q f = 0. Descent on q lowers the energy (p - f)' A (p - f), and would
// end by interpolating the noise: stopping early is what smooths.
import { checkOptionalNumber } from '../../core/check.js';
import { evenSamples } from '../../core/sampling.js';
import { extent } from '../../core/statistics.js';
import { dot } from '../../core/vectors.js';
import { gatherOnGrid, gridMisfit, readGrid } from '../../regularize/grid-fit.js';
import { gaussianWeights, smooth } from '../../regularize/mollifier.js';
import { noiseNotMatched } from '../../regularize/noise-mismatch.js';
import { solveBanded, zeroBanded } from '../../wasm/banded.js';
import { evenRecord, readResults } from './grid.js';
import { type Estimate, type Parameters, type ScaledProblem } from './problem.js';

/** The misfit to stop at, over the noise. The descent often stalls before it reaches 1. */
const STOP_RATIO = 1.2;

const MOST_ITERATIONS = 3000;

/** The descent cannot resolve finer detail within its iterations. */
const MOST_CELLS = 1000;

/** The data are mapped to [LIFT, LIFT + 1], well clear of zero. */
const LIFT = 10;

/** A potential q, its solution and its energy, on the interior nodes. */
interface State {
  q: Float64Array;
  f: Float64Array;
  energy: number;
}

/** The lifted data on the interior nodes, and the values held at the ends. */
interface Target {
  p: Float64Array;
  ends: Float64Array;
}

export function knowlesWallace(problem: ScaledProblem, parameters: Parameters): Estimate {
  const given = checkOptionalNumber('method.iterations', parameters.iterations, {
    integer: true,
    min: 0,
    max: 1e6,
  });
  const grid = evenRecord(problem);
  const y = thin(grid.y);
  const { lift, lower } = liftingOf(y);
  const target = {
    p: y.subarray(1, -1).map(lift),
    ends: problem.pilot(Float64Array.of(0, 1)).map(lift),
  };
  const data = gatherOnGrid(problem, y.length - 1, 1);
  const goal = problem.x.length * (STOP_RATIO * problem.noise) ** 2;

  const curve = new Float64Array(y.length);
  [curve[0], curve[y.length - 1]] = target.ends.map(lower);
  let iterations = -1;
  for (const f of descend(target)) {
    for (let i = 0; i < f.length; i++) curve[i + 1] = lower(f[i]);
    problem.onProgress(++iterations / (given || MOST_ITERATIONS));
    if (iterations === (given ?? MOST_ITERATIONS)) break;
    if (given === undefined && gridMisfit(data, curve) <= goal) break;
  }
  if (given === undefined && gridMisfit(data, curve) > goal) {
    grid.warnings.push(
      noiseNotMatched('This method suits slow, smooth signals: use the default one'),
    );
  }
  return {
    ...readResults(problem, curve),
    parameters: { iterations },
    rule: given === undefined ? 'discrepancy' : 'given',
    warnings: grid.warnings,
  };
}

/** Averages a long record onto fewer cells. */
function thin(y: Float64Array): Float64Array {
  const ratio = (y.length - 1) / MOST_CELLS;
  if (ratio <= 1) return y;
  const smoothed = smooth(y, gaussianWeights(ratio / 2), { left: 'parabola', right: 'parabola' });
  return readGrid(smoothed, evenSamples(0, 1 / MOST_CELLS, MOST_CELLS + 1));
}

/** The farther extreme goes on top, so that -y gives exactly the opposite derivative. */
function liftingOf(y: Float64Array): Record<'lift' | 'lower', (value: number) => number> {
  const [least, greatest] = extent(y);
  const [bottom, top] = least + greatest < -1e-6 ? [greatest, least] : [least, greatest];
  const range = top - bottom || 1;
  return {
    lift: (value) => LIFT + (value - bottom) / range,
    lower: (value) => bottom + (value - LIFT) * range,
  };
}

/** Polak-Ribière descent from q = 0 along Sobolev gradients. It yields each f until it stalls. */
function* descend(target: Target): Generator<Float64Array> {
  const { p } = target;
  const ones = new Float64Array(p.length).fill(1);
  let state = evaluate(target, new Float64Array(p.length));
  let direction: Float64Array = new Float64Array(p.length);
  let previous = { gradient: direction, slope: Infinity };
  while (state) {
    const { f } = state;
    yield f;
    const gradient = p.map((value, i) => (value - f[i]) * (value + f[i]));
    const sobolev = solveOperator(ones, gradient) as Float64Array;
    const slope = dot(gradient, sobolev);
    const memory = Math.max(0, (slope - dot(previous.gradient, sobolev)) / previous.slope);
    direction = direction.map((value, i) => memory * value - sobolev[i]);
    previous = { gradient, slope };
    state = stepAlong(target, state, direction, dot(gradient, direction));
  }
}

/** Newton's step along the direction, halved until the energy falls. */
function stepAlong(
  target: Target,
  from: State,
  direction: Float64Array,
  slope: number,
): State | undefined {
  const load = from.f.map((value, i) => value * direction[i]);
  const curvature = 2 * dot(load, solveOperator(from.q, load) as Float64Array);
  for (let step = -slope / curvature, halvings = 0; halvings < 20; step /= 2, halvings++) {
    const trial = evaluate(
      target,
      from.q.map((value, i) => value + step * direction[i]),
    );
    if (trial && trial.energy < from.energy) return trial;
  }
  return undefined;
}

/** Undefined where q makes the operator indefinite. */
function evaluate({ p, ends }: Target, q: Float64Array): State | undefined {
  const stiffness = (q.length + 1) ** 2;
  const load = new Float64Array(q.length);
  load[0] += stiffness * ends[0];
  load[q.length - 1] += stiffness * ends[1];
  const f = solveOperator(q, load);
  if (!f) return undefined;
  let [energy, before] = [0, 0];
  for (let i = 0; i < f.length; i++) {
    const error = p[i] - f[i];
    energy += stiffness * (error - before) ** 2 + q[i] * error * error;
    before = error;
  }
  return { q, f, energy: energy + stiffness * before * before };
}

/** Solves -u'' + q u = load, with u = 0 at the ends. */
function solveOperator(q: Float64Array, load: Float64Array): Float64Array | undefined {
  const stiffness = (q.length + 1) ** 2;
  const matrix = zeroBanded(q.length, 1);
  for (let i = 0; i < q.length; i++) {
    matrix.entries[2 * i] = 2 * stiffness + q[i];
    if (i > 0) matrix.entries[2 * i - 1] = -stiffness;
  }
  return solveBanded(matrix, load)?.solution;
}
