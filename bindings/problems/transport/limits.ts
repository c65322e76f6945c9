import type { Warning } from '../../core/types.js';
import type { Balance } from './balance.js';
import type { Scheme } from './problem.js';
import { faceDiagonal, frozenStiffness, type Stiffness } from './stiffness.js';

/** What limits a step. The rates are in 1/s. */
export interface Rates {
  peclet: number;
  /** Some neighbours are coupled with the wrong sign. */
  wiggles: boolean;
  /** The fastest rate at which the faces empty a node, and at which the reaction does. */
  own: number;
  decay: number;
  /** The fastest rate at which the reaction multiplies u. */
  growth: number;
  /** The fastest rate of any mode. */
  fastest: number;
  /** v² / (2 D): long waves grow in explicit steps beyond its inverse. */
  drift: number;
}

interface Limits {
  peclet: number;
  stabilityLimit: number;
  monotonicityLimit: number;
}

/** The rates with the coefficients frozen at a state. */
export function measureRates(balance: Balance, t: number, u: Float64Array): Rates {
  const { mass, edges, problem } = balance;
  const stiffness = frozenStiffness(balance, t, u);
  const diagonal = faceDiagonal(balance, stiffness);
  const radius = diagonal.slice();
  const drift = new Float64Array(mass.length);
  let wiggles = false;
  const addEdge = (node: number, other: number, pull: number, push: number): void => {
    if (mass[node] === 0) return;
    wiggles ||= pull < -1e-9 * Math.abs(diagonal[node]);
    if (mass[other] > 0) radius[node] += Math.abs(pull + push) / 2;
    if (pull !== push) drift[node] += (pull - push) ** 2 / (2 * Math.abs(pull + push));
  };
  edges.from.forEach((from, edge) => {
    addEdge(from, edges.to[edge], -stiffness.byTo[edge], stiffness.byFrom[edge]);
    addEdge(edges.to[edge], from, stiffness.byFrom[edge], -stiffness.byTo[edge]);
  });
  const perMass = (values: Float64Array): number => {
    let most = 0;
    for (let i = 0; i < mass.length; i++)
      if (mass[i] > 0) most = Math.max(most, values[i] / mass[i]);
    return most;
  };
  const bound = perMass(radius);
  const isSharp = problem.domain.axes.length === 1 && problem.scheme.theta < 0.5;
  return {
    peclet: balance.couple(t, u).peclet,
    wiggles,
    own: perMass(diagonal),
    decay: perMass(stiffness.decay),
    growth: perMass(stiffness.decay.map((value) => -value)),
    fastest: isSharp ? fastestMode(mass, diagonal, stiffness, bound) : bound,
    drift: perMass(drift),
  };
}

/**
 * The largest eigenvalue of a line's symmetric part, by bisection below Gershgorin's bound.
 * The eigenvalues of the whole matrix would promise too much under advection.
 */
function fastestMode(
  mass: Float64Array,
  diagonal: Float64Array,
  { byFrom, byTo }: Stiffness,
  bound: number,
): number {
  const exceedsAll = (rate: number): boolean => {
    let pivot = Infinity;
    for (let i = 0; i < mass.length; i++) {
      const coupling = i > 0 ? (byFrom[i - 1] - byTo[i - 1]) / 2 : 0;
      pivot = mass[i] === 0 ? Infinity : rate * mass[i] - diagonal[i] - coupling ** 2 / pivot;
      if (pivot <= 0) return false;
    }
    return true;
  };
  let low = 0;
  let high = bound;
  for (let round = 0; round < 45; round++) {
    const middle = (low + high) / 2;
    if (exceedsAll(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Joins the rates of two times (with `Math.max`) or of two directions (with a sum). */
export function joinRates(a: Rates, b: Rates, join: (a: number, b: number) => number): Rates {
  return {
    peclet: Math.max(a.peclet, b.peclet),
    wiggles: a.wiggles || b.wiggles,
    own: join(a.own, b.own),
    decay: join(a.decay, b.decay),
    growth: join(a.growth, b.growth),
    fastest: join(a.fastest, b.fastest),
    drift: join(a.drift, b.drift),
  };
}

export function limitsOf(rates: Rates, { theta, reactionTheta = theta }: Scheme): Limits {
  const faces = theta < 0.5 ? (1 - 2 * theta) * Math.max(rates.fastest / 2, rates.drift) : 0;
  const reaction = (Math.max(1 - 2 * reactionTheta, 0) * rates.decay) / 2;
  const emptying = (1 - theta) * rates.own + (1 - reactionTheta) * rates.decay;
  // An implicit step that is longer than the time of growth turns the sign of u.
  const turning = reactionTheta * rates.growth;
  return {
    peclet: rates.peclet,
    stabilityLimit: 1 / (faces + reaction),
    monotonicityLimit: rates.wiggles ? 0 : 1 / Math.max(emptying, turning),
  };
}

/** `step` is the longest step taken, or 0 where its length is of no concern. */
export function limitWarnings(limits: Limits, step: number, { weighting }: Scheme): Warning[] {
  const { peclet, stabilityLimit, monotonicityLimit } = limits;
  const figure = (value: number): number => Number(value.toPrecision(4));
  const breaks = (limit: number): boolean => (limit > 0 ? step > limit * (1 + 1e-9) : step > 0);
  const warnings: Warning[] = [];
  if (breaks(stabilityLimit)) {
    const message = `The step of ${figure(step)} s is past the stability limit of ${figure(stabilityLimit)} s, so errors grow. Take more substeps, or use a theta and reactionTheta of at least 0.5.`;
    warnings.push({ code: 'unstable-step', message });
  }
  if (monotonicityLimit > 0 && breaks(monotonicityLimit)) {
    const message = `The step of ${figure(step)} s is past the monotonicity limit of ${figure(monotonicityLimit)} s, so the result can overshoot or be far off. Take more substeps, or set substeps to 'auto'.`;
    warnings.push({ code: 'non-monotone-step', message });
  }
  if (monotonicityLimit === 0 && weighting === 'averaged' && peclet > 0) {
    const message = `Averaged faces can wiggle at the Péclet number ${figure(peclet)}. Refine the grid, or use weighting: 'fitted'.`;
    warnings.push({ code: 'high-peclet', message });
  } else if (monotonicityLimit === 0) {
    const message =
      'Some triangles are too obtuse for this diffusivity, so u can overshoot. Use a Delaunay mesh.';
    warnings.push({ code: 'non-monotone-mesh', message });
  }
  return warnings;
}
