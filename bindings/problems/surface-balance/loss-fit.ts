// Least squares for loss = emissivity x radiation + coefficient x difference.
import { brief } from '../../core/describe.js';
import type { Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';

/** One term of the loss. */
interface Term {
  name: string;
  /** What its factor multiplies, at each sample. */
  shape: Float64Array;
  /** The factor, if it is given. */
  known?: number;
  most: number;
}

interface LossFit {
  factors: number[];
  /** One standard deviation of each. */
  errors: number[];
  warnings: Warning[];
}

/** Fits two terms, within their bounds. At least `shared` neighbouring samples have one error between them. */
export function fitLoss(loss: Float64Array, terms: Term[], shared: number): LossFit {
  const free = solve(loss, terms, shared);
  if (!free.errors.every(Number.isFinite)) {
    return undetermined(
      terms,
      'The temperatures visited cannot tell radiation from convection. Give emissivity or coefficient, or cover a wider range.',
    );
  }
  const bounded = terms.map(({ most }, k) => Math.min(Math.max(free.factors[k], 0), most));
  const outside = terms.findIndex((_, k) => bounded[k] !== free.factors[k]);
  const warnings: Warning[] = [];
  if (terms[0].known === undefined && free.errors[0] > 0.1) {
    const message = `The emissivity is uncertain by ${brief(free.errors[0])}. Cover a wider range of temperature, or give coefficient.`;
    warnings.push({ code: 'narrow-range', message });
  }
  if (outside < 0) return { ...free, warnings };
  const held = terms.map((term, k) => (k === outside ? { ...term, known: bounded[k] } : term));
  const factors = solve(loss, held, shared).factors.map((factor, k) =>
    Math.min(Math.max(factor, 0), terms[k].most),
  );
  const message = `The best ${terms[outside].name} is ${brief(free.factors[outside])}, so it was held at ${bounded[outside]}. If that is far off, check the source, and that temperatures are in kelvin.`;
  return { factors, errors: free.errors, warnings: [...warnings, { code: 'at-bound', message }] };
}

/** `NaN` for each factor that is not given. */
export function undetermined(terms: Term[], message: string): LossFit {
  return {
    factors: terms.map(({ known }) => known ?? NaN),
    errors: terms.map(({ known }) => (known === undefined ? NaN : 0)),
    warnings: [{ code: 'narrow-range', message }],
  };
}

function solve(loss: Float64Array, terms: Term[], shared: number): Omit<LossFit, 'warnings'> {
  const [a, b] = terms;
  const without = (x: number, y: number): Float64Array =>
    loss.map((value, i) => value - x * a.shape[i] - y * b.shape[i]);
  const rest = without(a.known ?? 0, b.known ?? 0);
  // Each factor is read from the part of its shape that the other free term cannot imitate.
  const own = terms.map(({ shape }, k) => {
    const other = terms[1 - k];
    if (other.known !== undefined) return shape;
    const share = dot(shape, other.shape) / dot(other.shape, other.shape);
    const part = shape.map((value, i) => value - share * other.shape[i]);
    return dot(part, part) > 1e-12 * dot(shape, shape) ? part : part.fill(0);
  });
  const factors = terms.map(({ known }, k) => known ?? dot(own[k], rest) / dot(own[k], own[k]));
  const misfit = without(factors[0], factors[1]);
  const variance = (Math.max(shared, period(misfit)) * dot(misfit, misfit)) / (loss.length - 2);
  const errors = terms.map(({ known }, k) =>
    known === undefined ? Math.sqrt(variance / dot(own[k], own[k])) : 0,
  );
  return { factors, errors };
}

/** The samples in a typical wave. A smoothed misfit is one error for that long, however densely it is sampled. */
function period(misfit: Float64Array): number {
  let crossings = 0;
  for (let i = 1; i < misfit.length; i++) if (misfit[i] > 0 !== misfit[i - 1] > 0) crossings++;
  return (2 * misfit.length) / Math.max(crossings, 2);
}
