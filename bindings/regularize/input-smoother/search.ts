// Chooses the smoother's parameters that make the readings most likely.
import type { ProgressCallback } from '../../core/types.js';
import { descendToMinimum, findCrossing, type Minimum, scanMinimum } from '../../solvers/search.js';
import { withKalmanSmoothers } from '../../wasm/kalman.js';
import { scoreOf } from './likelihood.js';
import {
  countReadings,
  type InputProblem,
  type SmootherParameters,
  unknownStarts,
  visibleLambda,
  withCorrelatedNoise,
} from './problem.js';

/** Order 1 must score this much better to be chosen: on smooth inputs it wins too easily. */
const ORDER_MARGIN = 40;

/** Correlated noise must score this much better than white. Chance gives that once in 10,000. */
const CORRELATION_MARGIN = 15;

/** Scores that differ by less than this are within one standard deviation. */
const AS_LIKELY = 1;

/** Fewer readings cannot tell correlated noise from the input. */
const FEWEST_FOR_CORRELATION = 50;

/** Past this many readings a scan costs too much, and the score is too steep to need one. */
const LONGEST_SCAN = 6000;

/** Passes that a search usually takes. Only the progress report depends on it. */
const USUAL_PASSES = 50;

interface Candidate extends SmootherParameters {
  score: number;
}

/** Where to start a search for lambda, and how closely to find its logarithm. */
interface Descent {
  from?: number;
  tolerance?: number;
}

type LambdaSearch = (order: number, correlationTime: number, descent?: Descent) => Candidate;

/**
 * Fills in the parameters that are not given. Several records of one system are scored together.
 * `near` are those of a similar problem, which shorten the search.
 */
export function chooseParameters(
  problems: InputProblem[],
  given: Partial<SmootherParameters>,
  progress: ProgressCallback,
  near?: SmootherParameters,
): SmootherParameters {
  if (given.lambda !== undefined) {
    return {
      order: given.order ?? 2,
      lambda: given.lambda,
      correlationTime: given.correlationTime ?? 0,
    };
  }
  const [problem] = problems;
  const count = countReadings(problem);
  const search = lambdaSearch(problems, progress);
  const orders = given.order ? [given.order] : [2, 1];
  const fits = orders.map((order) => {
    const from = order === near?.order && !near.correlationTime ? near.lambda : undefined;
    return search(order, given.correlationTime ?? 0, { from });
  });
  let best = preferSmooth(fits);
  if (given.correlationTime === undefined && count >= FEWEST_FOR_CORRELATION) {
    best = withBestCorrelation(problem, search, fits) ?? best;
  }
  return { order: best.order, lambda: best.lambda, correlationTime: best.correlationTime };
}

function preferSmooth(fits: Candidate[]): Candidate {
  const rough = fits[fits.length - 1];
  return rough.score < fits[0].score - ORDER_MARGIN ? rough : fits[0];
}

/**
 * A white model explains correlated noise as a wild input, and its residuals then look white.
 * So the only test is to try a correlation.
 */
function withBestCorrelation(
  problem: InputProblem,
  search: LambdaSearch,
  whiteFits: Candidate[],
): Candidate | undefined {
  const { step, longest } = problem;
  const [white] = whiteFits;
  const probe = (time: number): Candidate =>
    search(white.order, time, { from: white.lambda, tolerance: 1.5 });
  const slight = probe(0.6 * step);
  if (!(slight.score < white.score)) return undefined;

  const [low, high] = [0.3 * step, Math.min(100 * step, longest / 20)].map(Math.log);
  const fits = whiteFits.map(({ order, lambda }) => {
    let from = lambda;
    const score = (logTime: number): number => {
      const fit = search(order, Math.exp(logTime), { from, tolerance: 0.3 });
      from = fit.lambda;
      return fit.score;
    };
    const { x } = descendToMinimum(score, Math.log(3 * step), low, Math.max(low, high), {
      step: 1,
      tolerance: 0.15,
    });
    return search(order, Math.exp(x));
  });
  const best = preferSmooth(fits);
  return best.score < preferSmooth(whiteFits).score - CORRELATION_MARGIN ? best : undefined;
}

/**
 * A few readings of a lively input fit as well with no noise at all, which would give error bars
 * near zero. Then take the most noise that the likelihood allows.
 */
function shortOfInterpolation(
  score: (logLambda: number) => number,
  best: Minimum,
  low: number,
  high: number,
): Minimum {
  const allowed = best.value + AS_LIKELY;
  if (!(score(high) < allowed && score(low) > allowed)) return best;
  const { x } = findCrossing((trial) => allowed - score(trial), low, best.x, 0.1);
  return { x, value: score(x) };
}

function lambdaSearch(problems: InputProblem[], progress: ProgressCallback): LambdaSearch {
  const [problem] = problems;
  const counts = problems.map(countReadings);
  let passes = 0;
  return (order, correlationTime, { from, tolerance = 0.05 } = {}) => {
    const records = problems.map((record) => withCorrelatedNoise(record, correlationTime));
    const starts = unknownStarts(problem, order);
    const visibleAfter = (time: number): number =>
      Math.log(visibleLambda(problem, order, time, counts[0] / problem.longest));
    const low = visibleAfter(problem.longest) - Math.log(1e3);
    const high = visibleAfter(problem.shortest) + Math.log(1e8);
    const steps = { step: 3, tolerance };

    // Within an order, the unknown starts use up readings: otherwise a short record scores best
    // with no noise. One more is a prior that vanishes at no noise, where the likelihood can be
    // flat. Between orders, which differ in their starts, all readings count.
    const fullScores = new Map<number, number>();
    const { x } = withKalmanSmoothers(records, (smoothers) => {
      const score = (logLambda: number): number => {
        progress(1 - Math.exp(-passes++ / USUAL_PASSES));
        const prior = { order, lambda: Math.exp(logLambda) };
        const filtered = smoothers.map((smoother) => smoother.filter(prior, starts));
        const meanScore = (spent: number): number =>
          filtered.reduce(
            (sum, one, k) => sum + scoreOf(problems[k], one, starts, counts[k] - spent),
            0,
          ) / filtered.length;
        fullScores.set(logLambda, meanScore(0));
        return meanScore(starts.length + 1);
      };
      const isShort = counts[0] <= LONGEST_SCAN;
      if (from === undefined && isShort) {
        return shortOfInterpolation(score, scanMinimum(score, low, high, steps), low, high);
      }
      const start = from === undefined ? visibleAfter(10 * problem.shortest) : Math.log(from);
      return descendToMinimum(score, start, low, high, steps);
    });
    return { order, lambda: Math.exp(x), correlationTime, score: fullScores.get(x)! };
  };
}
