import {
  checkBoolean,
  checkNumber,
  checkOptionalNumber,
  checkSamples,
  isSamples,
  type NumberRule,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';

/** Manual settings of the smoothing spline. Whatever is left out is chosen from the data. */
export interface SplineParameters {
  /**
   * 3, 5 or 7, or a list of these to average. A derivative of order k needs at least 2k + 1.
   * By default all that suit the order, or with one `bandwidth`, 5 (7 for the third derivative).
   */
  degree?: number | number[];
  /**
   * In the units of x, for all degrees or for each. A wave of period 2π times the bandwidth
   * keeps half of its amplitude. By default it is chosen by cross-validation.
   */
  bandwidth?: number | number[];
  /** The part of each degree in the average. It needs `bandwidth`, and is equal by default. */
  shares?: number[];
  /**
   * Of the noise of successive samples, from -0.999 to 0.999. By default it is estimated, or 0 if
   * `bandwidth` is given.
   */
  correlation?: number;
  /** Whether to leave out isolated outliers. True by default. */
  rejectSpikes?: boolean;
}

/** The keys of `SplineParameters`. */
export const SPLINE_PARAMETERS = [
  'degree',
  'bandwidth',
  'shares',
  'correlation',
  'rejectSpikes',
] as const;

/** One spline of an average: its degree is 2p - 1, and its bandwidth is in the units of x. */
export interface Component {
  p: number;
  bandwidth: number;
  share: number;
}

/** All that it takes to smooth. */
export interface SplineModel {
  components: Component[];
  correlation: number;
}

/** The checked parameters. `components` is there if nothing is left to search for. */
export interface SplineRequest {
  /** The values of p to choose from. */
  candidates: number[];
  components?: Component[];
  correlation?: number;
  rejectSpikes: boolean;
}

/** Checks the parameters, for a derivative of the given order from `sites` distinct x. */
export function checkSplineParameters(
  raw: Record<string, unknown>,
  order: number,
  sites: number,
): SplineRequest {
  const bandwidths = checkList('method.bandwidth', raw.bandwidth, { above: 0 });
  const shares = checkList('method.shares', raw.shares, { above: 0 });
  const degrees = checkList('method.degree', raw.degree, { integer: true });
  if (shares && !bandwidths) {
    throw invalid('method.shares needs method.bandwidth. Give both, or leave out the shares.');
  }
  let candidates = degrees?.map((degree) => checkDegree(degree, order, sites));
  if (!candidates) {
    candidates = [2, 3, 4].filter((p) => p > order && p <= sites);
    if (bandwidths?.length === 1 && candidates.includes(3)) candidates = [3];
  }
  if (candidates.length === 0) {
    const need = `A derivative of order ${order} needs ${Math.max(order + 1, 2)} distinct x`;
    throw invalid(`${need} with a value and a weight, but there are ${sites}. Give more samples.`);
  }
  return {
    candidates,
    components: bandwidths && listComponents(candidates, bandwidths, shares ?? [1]),
    correlation: checkOptionalNumber('method.correlation', raw.correlation, {
      min: -0.999,
      max: 0.999,
    }),
    rejectSpikes: checkBoolean('method.rejectSpikes', raw.rejectSpikes, true),
  };
}

function checkList(name: string, value: unknown, rule: NumberRule): number[] | undefined {
  if (value === undefined) return undefined;
  if (!isSamples(value)) return [checkNumber(name, value, rule)];
  return Array.from(checkSamples(name, value, { ...rule, minLength: 1 }));
}

function checkDegree(degree: number, order: number, sites: number): number {
  const allowed = [3, 5, 7].filter((choice) => choice > 2 * order);
  if (!allowed.includes(degree)) {
    throw invalid(
      `method.degree must be ${allowed.join(' or ')} for a derivative of order ${order}, not ${degree}.`,
    );
  }
  const p = (degree + 1) / 2;
  if (p > sites) {
    throw invalid(
      `method.degree ${degree} needs ${p} distinct x, but there are ${sites}. Lower it or give more samples.`,
    );
  }
  return p;
}

function listComponents(candidates: number[], bandwidths: number[], shares: number[]): Component[] {
  for (const [name, { length }] of Object.entries({ bandwidth: bandwidths, shares })) {
    if (length === 1 || length === candidates.length) continue;
    throw invalid(
      `method.${name} has ${length} values for ${candidates.length} degrees. Give one for each in method.degree.`,
    );
  }
  return candidates.map((p, i) => ({
    p,
    bandwidth: bandwidths[i] ?? bandwidths[0],
    share: shares[i] ?? shares[0],
  }));
}

/** The parameters that lead back to this model. */
export function describeModel(
  { components, correlation }: SplineModel,
  rejectSpikes: boolean,
): Required<SplineParameters> {
  return {
    degree: components.map(({ p }) => 2 * p - 1),
    bandwidth: components.map(({ bandwidth }) => bandwidth),
    shares: components.map(({ share }) => share),
    correlation,
    rejectSpikes,
  };
}
