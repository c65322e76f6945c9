import { checkChoice, checkNumber, checkOptionalNumber } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { checkMarchSize, checkSize } from '../../core/limits.js';
import { stage } from '../../core/progress.js';
import { extent } from '../../core/statistics.js';
import type { Diagnostics, ProgressCallback } from '../../core/types.js';
import { marchWave, type Smoother, type WaveState } from '../../wasm/wave.js';
import { lowestEigenpairs } from './eigenpairs.js';
import { evolveModes, exactMatrix, matrixPower, rectangleEigenvalues } from './modal.js';
import { buildStencil, largestFactor, type Sheet } from './sheet.js';

const SMOOTHING = ['cutoff', 'power', 'signalToNoise'] as const;
const MAX_STEPS = 2 ** 30;

export const STABILIZED = {
  selective: { parameters: [...SMOOTHING, 'timeSteps', 'transform', 'modes'] },
  laplacian: { parameters: [...SMOOTHING, 'timeSteps', 'transform'] },
  operator: { parameters: [...SMOOTHING, 'timeSteps', 'modes'] },
  eigenpairs: { parameters: [...SMOOTHING, 'timeSteps', 'modes'] },
  modal: { parameters: [...SMOOTHING, 'eigenvalues'] },
} as const;

type Given = Record<string, unknown>;

/** A way to move states in time, at any cut-off. */
export interface Scheme {
  /** The eigenvalues, in 1/m², that the cut-off is compared with. */
  eigenvalues: Float64Array;
  power: number;
  parameters: Diagnostics['parameters'];
  run(states: WaveState[], cutoff: number, progress: ProgressCallback): WaveState[];
}

/** Euler steps over a time of either sign. A uniform sheet takes them all at once, mode by mode. */
export function takeSteps(
  sheet: Sheet,
  states: WaveState[],
  time: number,
  steps: number,
  smoother: Smoother | undefined,
  progress: ProgressCallback,
): WaveState[] {
  const dt = time / steps;
  const { alpha, stencil, nonlinearity } = sheet;
  if (!sheet.isUniform || (smoother && smoother.modes !== 'sine-interior')) {
    const cure = 'go a shorter time, coarsen the grid, or use a smoothed method with fewer steps';
    checkMarchSize(stencil.centre.length, steps, cure);
    const march = { stencil, alpha, nonlinearity, dt, steps, smoother };
    return states.map((state, i) =>
      marchWave(march, state, stage(progress, i / states.length, (i + 1) / states.length)),
    );
  }
  checkSize('The number of steps', steps, 'use method "modal"', MAX_STEPS);
  const eigenvalues = rectangleEigenvalues(sheet, 'stencil');
  return evolveModes(sheet, states, (k) => {
    const q = smoother?.gains[k] ?? 1;
    const loss = sheet.diffusivity * eigenvalues[k] * dt;
    const [fromW, fromZ] = [-q * alpha * loss, q * (1 - loss)];
    if (!smoother?.isSelective) return matrixPower([q, q * dt, fromW, fromZ], steps);
    const removed = (1 - q) * alpha;
    return matrixPower([1, dt, fromW - removed, fromZ - removed * dt], steps);
  });
}

/** The fewest plain Euler steps that are stable forward from a state. */
export function stableSteps(sheet: Sheet, state: WaveState): number {
  const fastest = extent(sheet.stencil.centre)[1] * largestFactor(sheet, state);
  return Math.ceil(sheet.elapsed * Math.max(fastest, sheet.alpha));
}

/** Steps that keep Euler's false growth of the waves to about 1% of their true damping. */
export function accurateSteps({ alpha, elapsed }: Sheet, least: number): number {
  return Math.max(least, Math.ceil(100 * alpha * elapsed - 1e-6));
}

export function readSteps(given: Given): number | undefined {
  return checkOptionalNumber('method.timeSteps', given.timeSteps, {
    integer: true,
    min: 1,
    max: MAX_STEPS,
  });
}

function requireUniform(sheet: Sheet, name: string): void {
  if (sheet.isUniform) return;
  throw invalid(`Method "${name}" needs a linear, uniform rectangle. Use method "selective".`);
}

/** Carasso's stabilized schemes, for a time of either sign. */
export function createScheme(
  sheet: Sheet,
  name: keyof typeof STABILIZED,
  given: Given,
  time: number,
  progress: ProgressCallback,
): Scheme {
  const power = checkOptionalNumber('method.power', given.power, { above: 1, max: 20 }) ?? 3;
  if (name === 'modal') return modalScheme(sheet, given, time, power);
  const transform = checkChoice('method.transform', given.transform, ['sine', 'periodic']);
  if (sheet.inside && (name === 'laplacian' || given.transform !== undefined)) {
    throw invalid(
      'A transform cannot smooth a sheet with a mask. Use method "selective" or "eigenpairs", without transform.',
    );
  }
  const needsVectors =
    name === 'eigenpairs' || sheet.inside || (name === 'operator' && !sheet.isUniform);
  const isMarched = !sheet.isUniform || needsVectors || transform === 'periodic';
  const steps = readSteps(given) ?? accurateSteps(sheet, isMarched ? 50 : 1000);
  const parameters: Scheme['parameters'] = { power, timeSteps: steps };
  let modes: Smoother['modes'] = transform === 'sine' ? 'sine-interior' : 'periodic';
  let eigenvalues: Float64Array;
  if (needsVectors) {
    const count =
      checkOptionalNumber('method.modes', given.modes, { integer: true, min: 1, max: 1500 }) ?? 300;
    const stencil =
      name === 'operator' ? sheet.stencil : buildStencil(sheet, () => sheet.viscosity);
    const { values, vectors } = lowestEigenpairs(stencil, count, progress);
    eigenvalues = values.map((value) => value / sheet.viscosity);
    modes = vectors;
    parameters.modes = count;
  } else {
    eigenvalues = rectangleEigenvalues(
      sheet,
      name === 'operator' ? 'stencil' : 'continuous',
      modes,
    );
    if (name !== 'operator') parameters.transform = transform;
  }
  const run: Scheme['run'] = (states, cutoff, report) => {
    const gains = eigenvalues.map((value) => Math.exp(-((value / cutoff) ** power) / steps));
    return takeSteps(
      sheet,
      states,
      time,
      steps,
      { modes, gains, isSelective: name === 'selective' },
      report,
    );
  };
  return { eigenvalues, power, parameters, run };
}

function modalScheme(sheet: Sheet, given: Given, time: number, power: number): Scheme {
  requireUniform(sheet, 'modal');
  const kind = checkChoice('method.eigenvalues', given.eigenvalues, ['stencil', 'continuous']);
  const eigenvalues = rectangleEigenvalues(sheet, kind);
  const run: Scheme['run'] = (states, cutoff) =>
    evolveModes(sheet, states, (k) => {
      const damping = sheet.diffusivity * eigenvalues[k];
      return exactMatrix(damping, sheet.alpha * damping, time, (eigenvalues[k] / cutoff) ** power);
    });
  return { eigenvalues, power, parameters: { power, eigenvalues: kind }, run };
}

/** Adds epsilon L² w_t to the equation, which damps like a smoother of power 2, and goes back. */
export function quasiReversibility(sheet: Sheet, given: Given): { scheme: Scheme; cutoff: number } {
  requireUniform(sheet, 'quasi-reversibility');
  const epsilon = checkNumber('method.epsilon', given.epsilon, { above: 0, unit: 'm⁴/s' });
  const eigenvalues = rectangleEigenvalues(sheet, 'continuous');
  const run: Scheme['run'] = (states) =>
    evolveModes(sheet, states, (k) => {
      const damping = sheet.diffusivity * eigenvalues[k];
      const lessened = damping - epsilon * eigenvalues[k] ** 2;
      return exactMatrix(lessened, sheet.alpha * damping, -sheet.elapsed, 0);
    });
  const cutoff = 1 / Math.sqrt(epsilon * sheet.elapsed);
  return { scheme: { eigenvalues, power: 2, parameters: { epsilon }, run }, cutoff };
}

/** The cut-off that was given, or that follows from `signalToNoise`. */
export function readCutoff(sheet: Sheet, given: Given, power: number): number | undefined {
  const cutoff = checkOptionalNumber('method.cutoff', given.cutoff, { above: 0, unit: '1/m²' });
  const ratio = checkOptionalNumber('method.signalToNoise', given.signalToNoise, { above: 1 });
  if (ratio === undefined) return cutoff;
  if (cutoff !== undefined) throw invalid('Give method.cutoff or method.signalToNoise, not both.');
  // Smoothing cancels the growth of the mode that would grow by the ratio, and outdoes it beyond.
  const spread = sheet.diffusivity * largestFactor(sheet, sheet.state) * sheet.elapsed;
  return Math.log(ratio) ** (1 - 1 / power) / spread;
}
