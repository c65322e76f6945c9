// Lavrentiev's equation (alpha - K) trace = -flux, after Gasimov, Nachaoui and Aliyeva (2026) with
// the sign of K corrected. The Haar basis is orthonormal, so cell values give the same answer.
import { checkChoice, checkOptionalNumber } from '../../../core/check.js';
import { scaled } from '../../../core/complex.js';
import { invalid, WellposedError } from '../../../core/error.js';
import { resample, resampleCubic } from '../../../core/interpolate.js';
import { checkSize } from '../../../core/limits.js';
import { evenStep } from '../../../core/sampling.js';
import { mergeRepeats } from '../../../core/series.js';
import type { Warning } from '../../../core/types.js';
import { refuseOptions } from '../../../solvers/arguments.js';
import { scanMinimum } from '../../../solvers/search.js';
import type { ComplexArray } from '../../../wasm/hessenberg.js';
import { solveLu } from '../../../wasm/lu.js';
import { multiply, multiplyTransposed, multiplyVector } from '../../../wasm/multiply.js';
import { cellIntegrals, collocationMatrix, modeResponses } from './collocation.js';
import { MOST_MODES, norm, subtract } from './fit.js';
import type { Problem } from './problem.js';
import type { Reduction } from './reduction.js';
import { type Estimate, truncate } from './spectral.js';
import { mapParts, toList } from './strip.js';

const RULES = ['pilot', 'l-curve', 'a-priori'] as const;
const PUBLISHED_MODES = 5;
/** The published alpha, over the relative noise, on the unit square. */
const ALPHA_PER_NOISE = 0.32;
/** The search covers these multiples of the largest beta. */
const RANGE = { least: 1e-8, most: 3 };
const MOST_MATRIX_CELLS = 4096;

export function lavrentiev(
  problem: Problem,
  reduction: Reduction,
  parameters: Record<string, unknown>,
  wantsMatrix: boolean,
): Estimate {
  const { strip, x } = problem;
  const rule = checkChoice('method.rule', parameters.rule, RULES);
  const given = checkOptionalNumber('method.alpha', parameters.alpha, { above: 0, unit: '1/m' });
  if (given !== undefined) refuseOptions(parameters, ['rule'], 'has no effect once alpha is given');
  const modes = reduction.modes.slice(
    0,
    checkOptionalNumber('method.modes', parameters.modes, {
      integer: true,
      min: 1,
      max: MOST_MODES,
    }) ?? Math.max(PUBLISHED_MODES, reduction.count),
  );
  const isPositive = modes.every(({ beta }) => beta.re > 1e6 * Math.abs(beta.im));
  if (strip.bx.im !== 0 || strip.by.im !== 0 || !isPositive) {
    throw invalid(
      'method "lavrentiev" needs a real operator with a definite kernel. Use "spectral".',
    );
  }
  if (wantsMatrix) checkSize('cells', x.length, 'leave out matrix', MOST_MATRIX_CELLS);

  const { flux, warnings } = atMidpoints(problem, reduction.rest);
  const u = modeResponses(strip, modes, x);
  const d = cellIntegrals(strip, modes, x.length);
  const core = multiply(d, u, { transposeA: true });
  const moments = mapParts(flux, (part) => multiplyTransposed(d, part));
  // By Woodbury's identity, only a system of the order of the modes is solved.
  const solve = (alpha: number): { weights: ComplexArray; trace: ComplexArray } => {
    const data = core.data.map((entry, i) => (i % (core.rows + 1) === 0 ? entry + alpha : entry));
    const weights = mapParts(moments, (part) => solveLu({ ...core, data }, part) ?? singular());
    const trace = mapParts(weights, (part, key) =>
      multiplyVector(u, part).map((fitted, i) => (fitted - flux[key][i]) / alpha),
    );
    return { weights, trace };
  };

  const largest = Math.max(...modes.map(({ beta }) => beta.re));
  const alpha =
    given ?? chooseAlpha(rule, problem, reduction, flux, largest, (trial) => solve(trial).trace);
  const { weights, trace } = solve(alpha);
  if (reduction.noise * Math.sqrt(x.length) > 0.5 * alpha * norm(trace)) {
    const message = 'Noise over alpha makes up much of the trace. Use the method "spectral".';
    warnings.push({ code: 'noise-amplified', message });
  }
  return {
    fluxes: toList(weights).map((weight, k) =>
      scaled(weight, (2 * modes[k].beta.re) / strip.width),
    ),
    trace,
    matrix: wantsMatrix ? collocationMatrix(strip, modes, x) : undefined,
    parameters: { modes: modes.length, alpha },
    rule: given === undefined ? rule : 'given',
    warnings,
  };
}

function singular(): never {
  throw new WellposedError('no-solution', 'The system is singular. Use a larger method.alpha.');
}

function chooseAlpha(
  rule: (typeof RULES)[number],
  problem: Problem,
  reduction: Reduction,
  flux: ComplexArray,
  largest: number,
  traceAt: (alpha: number) => ComplexArray,
): number {
  if (norm(flux) === 0) return largest;
  if (rule === 'a-priori') {
    const level = (reduction.noise * Math.sqrt(problem.x.length)) / norm(flux);
    return Math.max((ALPHA_PER_NOISE * level) / problem.strip.depth, RANGE.least * largest);
  }
  const traceOf = (logAlpha: number): ComplexArray => traceAt(largest * Math.exp(logAlpha));
  const pilot = truncate(problem, reduction, rule).trace;
  const objective =
    rule === 'pilot'
      ? (logAlpha: number): number => norm(subtract(traceOf(logAlpha), pilot))
      : (logAlpha: number): number => -curvature((at) => Math.log(norm(traceOf(at))), logAlpha);
  const [low, high] = [Math.log(RANGE.least), Math.log(RANGE.most)];
  return largest * Math.exp(scanMinimum(objective, low, high, { step: 0.5, tolerance: 0.01 }).x);
}

/** The curvature of the L-curve at log alpha. The residual is alpha times the trace. */
function curvature(logNorm: (logAlpha: number) => number, at: number): number {
  const step = 0.1;
  const [before, here, after] = [at - step, at, at + step].map(logNorm);
  const slope = (after - before) / (2 * step);
  const bend = (after - 2 * here + before) / step ** 2;
  return bend / Math.hypot(1 + slope, slope) ** 3;
}

function atMidpoints(
  { strip, x, flux: edge }: Problem,
  values: ComplexArray,
): { flux: ComplexArray; warnings: Warning[] } {
  const tolerance = 1e-9 * strip.width;
  const isAligned =
    edge.x.length === x.length && x.every((point, i) => Math.abs(point - edge.x[i]) < tolerance);
  if (isAligned) return { flux: values, warnings: [] };
  const isInside = (_: number, i: number): boolean =>
    edge.x[i] > tolerance && edge.x[i] < strip.width - tolerance;
  const walled = (samples: Float64Array, far: number): Float64Array =>
    Float64Array.from([0, ...samples.filter(isInside), far]);
  const flux = mapParts(values, (part) => {
    const merged = mergeRepeats({ x: walled(edge.x, strip.width), y: walled(part, 0) });
    return (evenStep(merged.x) ? resampleCubic : resample)(merged.x, merged.y, x);
  });
  const message = `This method needs flux at the midpoints of ${x.length} cells, so it was interpolated.`;
  return { flux, warnings: [{ code: 'resampled', message }] };
}
