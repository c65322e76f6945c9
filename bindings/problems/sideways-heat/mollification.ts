// Bodaghi and Zakeri (2016): the Kirchhoff march, and the choice of its radii.
import { checkChoice, checkOptionalNumber } from '../../core/check.js';
import { resample } from '../../core/interpolate.js';
import { rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import type { Grid } from '../../models/grid.js';
import { MARCH_FORMS, marchGrid, marchKirchhoff } from '../../models/kirchhoff-march.js';
import { marchMollified, type MarchSetup } from '../../models/mollified-march.js';
import { checkTable } from '../../models/property.js';
import {
  HISTORY_ENDS,
  type HistoryEnds,
  historySmoother,
} from '../../regularize/history-smoother.js';
import { radiusRange } from '../../regularize/mollifier-radius.js';
import { gaussianWeights } from '../../regularize/mollifier.js';
import { quasiOptimal } from '../../regularize/quasi-optimality.js';
import { BLIND_SHARE, checkOneOrEach, frontRadii, type SidewaysSolver } from './method.js';
import type { SidewaysProblem } from './problem.js';

const DEFAULT_STEPS = 40;
const TRIAL_RADII = 14;

export const mollification: SidewaysSolver = {
  parameters: ['form', 'radius', 'steps', 'ends', 'finalTemperature'],
  prepare(problem, parameters, progress) {
    const { body, clock, elapsed, step, duration } = problem;
    const form = checkChoice('method.form', parameters.form, MARCH_FORMS);
    const usualEnds = form === 'euler' ? 'constant' : 'odd';
    const ends = checkChoice('method.ends', parameters.ends ?? usualEnds, HISTORY_ENDS);
    const stepsRule = { integer: true, min: body.layers.length, max: 10_000 };
    const steps =
      checkOptionalNumber('method.steps', parameters.steps, stepsRule) ??
      Math.max(DEFAULT_STEPS, 4 * body.layers.length);
    const grid = marchGrid(body, steps);
    const given = checkOneOrEach(
      'method.radius',
      parameters.radius,
      { above: 0, max: duration, unit: 's' },
      ['the march (temperature, flux, and each step or contact)', grid.depth.length + 1],
    );
    const final = finalProfile(parameters.finalTemperature, grid);
    const setup = { grid, start: clock.origin + elapsed[0], step, form, ends, final };

    const choose = form === 'euler' ? crossValidatedRadii : quasiOptimalRadius;
    const radius = given ?? choose(problem, setup, progress);
    const rule = form === 'euler' ? 'gcv' : 'quasi-optimality';
    return {
      parameters: { form, radius, steps, ends },
      rule: given === undefined ? rule : 'given',
      carry: (front, depths) => marchMollified(setup, radius, front, depths),
      ...(form === 'euler' &&
        given === undefined && { standard: mollification.prepare(problem, {}, () => {}) }),
    };
  },
};

function quasiOptimalRadius(
  problem: SidewaysProblem,
  setup: MarchSetup,
  progress: ProgressCallback,
): number {
  const { body, front, step, delay, duration } = problem;
  const own = Math.max(...frontRadii(problem)) * step;
  const least = Math.max(Math.min(step, own), BLIND_SHARE * delay);
  return quasiOptimal(
    (radius) => marchMollified(setup, radius, front, [body.thickness])[0].temperature,
    { least, usual: 2 * own, most: duration / 6 },
    progress,
  );
}

/** The published rule: each history gets the radius that suits it, as the march comes to it. */
function crossValidatedRadii(
  problem: SidewaysProblem,
  setup: MarchSetup,
  progress: ProgressCallback,
): number[] {
  const { front, step, delay, duration } = problem;
  const least = Math.min(BLIND_SHARE * delay, duration / 6);
  // A contact smooths nothing, and keeps the radius that it starts with.
  const radii = new Array<number>(setup.grid.depth.length + 1).fill(duration / 6);
  const smooth = (history: Float64Array, stage: number): Float64Array => {
    radii[stage] = Math.max(least, step * plainCrossValidation(history, setup.ends));
    progress(stage / radii.length);
    return historySmoother(radii[stage] / step, setup.ends)(history);
  };
  marchKirchhoff({ ...setup, smooth }, front, []);
  return radii;
}

/** In samples. The library's usual score charges more for freedom, and blurs records of ten samples. */
function plainCrossValidation(history: Float64Array, ends: HistoryEnds): number {
  const [low, high] = radiusRange('gaussian', history.length);
  const radii = Array.from(
    { length: TRIAL_RADII },
    (_, k) => low * (high / low) ** (k / (TRIAL_RADII - 1)),
  );
  const scores = radii.map((radius) => {
    const weights = gaussianWeights(radius);
    const misfit = rmsDifference(historySmoother(radius, ends)(history), history);
    return misfit / (1 - weights[weights.length >> 1]);
  });
  return radii[Math.max(0, scores.indexOf(Math.min(...scores)))];
}

/** Reads `method.finalTemperature` onto the nodes, and mollifies it within each layer. */
function finalProfile(input: unknown, { depth, spans }: Grid): Float64Array | undefined {
  if (input === undefined) return undefined;
  const { x, value } = checkTable('method.finalTemperature', input, 'depth');
  const profile = resample(x, value, depth);
  for (const [first, last] of spans) {
    const part = profile.subarray(first, last + 1);
    if (part.length > 4) part.set(historySmoother(plainCrossValidation(part, 'odd'), 'odd')(part));
  }
  return profile;
}
