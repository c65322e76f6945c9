import {
  checkBoolean,
  checkChoice,
  checkNumber,
  checkOptionalNumber,
  checkProgress,
} from '../../core/check.js';
import { checkClock, type Clock } from '../../core/clock.js';
import { invalid } from '../../core/error.js';
import type { ProgressCallback } from '../../core/types.js';
import type { Coefficient } from './coefficients.js';
import type { Domain, OuterFace } from './domain.js';
import type { TransportScheme, TransportWeighting } from './types.js';

/** The checked `TransportScheme`. */
export interface Scheme {
  clock: Clock;
  isSteady: boolean;
  weighting: TransportWeighting;
  theta: number;
  reactionTheta?: number;
  substeps: number | 'auto';
  /** Undefined leaves it to the data. */
  dampedStart?: boolean;
  keepsHistory: boolean;
  progress: ProgressCallback;
}

/** c ∂u/∂t + div(v u - D grad u) = R. Pairs are along x and y. */
export interface Problem {
  domain: Domain;
  scheme: Scheme;
  diffusivity: [Coefficient, Coefficient];
  velocity: [Coefficient, Coefficient];
  reaction: Coefficient;
  capacity: Float64Array;
  /** Steps alternate between the directions of a rectangle. */
  isSplit: boolean;
}

export const SHARED_OPTIONS = [
  'time',
  'initial',
  'diffusivity',
  'velocity',
  'reaction',
  'capacity',
  'steady',
  'weighting',
  'theta',
  'reactionTheta',
  'substeps',
  'dampedStart',
  'history',
  'onProgress',
];

export function checkScheme(options: TransportScheme): Scheme {
  const isSteady = checkBoolean('steady', options.steady, false);
  if (options.time === undefined && !isSteady) {
    throw invalid('time is missing. Give the times to step through, or set steady: true.');
  }
  const share = { min: 0, max: 1 };
  const theta = checkOptionalNumber('theta', options.theta, share);
  const reactionTheta = checkOptionalNumber('reactionTheta', options.reactionTheta, share);
  const substeps =
    options.substeps === 'auto'
      ? 'auto'
      : checkNumber('substeps', options.substeps ?? 1, { integer: true, min: 1, max: 1e9 });
  if (substeps === 'auto' && (theta ?? 0.5) !== 0.5) {
    throw invalid("substeps: 'auto' takes Crank-Nicolson steps. Leave theta out, or give a count.");
  }
  const isOpen = options.dampedStart === undefined && theta === undefined;
  return {
    clock: checkClock('time', options.time ?? [0], 1),
    isSteady,
    weighting: checkChoice('weighting', options.weighting, [
      'auto',
      'averaged',
      'upwind',
      'fitted',
    ]),
    theta: theta ?? 0.5,
    reactionTheta,
    substeps,
    dampedStart: isOpen ? undefined : checkBoolean('dampedStart', options.dampedStart, false),
    keepsHistory: checkBoolean('history', options.history, false),
    progress: checkProgress(options.onProgress),
  };
}

/** True if neither t nor u can change how the nodes are coupled. */
export function hasFixedFaces({ diffusivity, velocity }: Problem): boolean {
  return [...diffusivity, ...velocity].every(({ kind }) => kind !== 'function');
}

/** True if the problem is linear, with one matrix for all times. */
export function hasFixedMatrix(problem: Problem): boolean {
  const isFixed = ({ condition: { a, b } }: OuterFace): boolean => a.isConstant && b.isConstant;
  return (
    hasFixedFaces(problem) &&
    problem.reaction.kind !== 'function' &&
    problem.domain.outerFaces.every(isFixed)
  );
}

/** True if the matrix is fixed, and D, v and c are the same everywhere. */
export function isUniform(problem: Problem): boolean {
  const { diffusivity, velocity, capacity } = problem;
  for (let node = 1; node < capacity.length; node++) {
    if (capacity[node] !== capacity[0]) return false;
  }
  const isConstant = [...diffusivity, ...velocity].every(({ kind }) => kind === 'constant');
  return isConstant && hasFixedMatrix(problem);
}

/** True where a condition sets u at the node itself. */
export function isHeld({ condition, gap }: OuterFace): boolean {
  return condition.fixesValue && gap === 0;
}

/** One face for each held node. At a corner between two, the first counts. */
export function heldFaces({ outerFaces }: Domain): OuterFace[] {
  const seen = new Set<number>();
  return outerFaces.filter((face) => isHeld(face) && !seen.has(face.from) && seen.add(face.from));
}

export function heldValue({ condition, x, y }: OuterFace, t: number): number {
  const a = condition.a.at(x, y, t);
  if (a === 0) throw invalid(`${condition.name}.a and b are both 0. Give one of them a value.`);
  return condition.value.at(x, y, t) / a;
}

/** The value of a face's condition, as a θ step weighs it. */
export function valueOverStep(
  { condition, x, y }: OuterFace,
  t: number,
  dt: number,
  theta: number,
): number {
  const after = condition.value.at(x, y, t + dt);
  return after + (1 - theta) * (condition.value.at(x, y, t) - after);
}
