// Cannon and Ewing: an endless wall's response accounts for the flux. What is left has no flux at
// the front, and is an even power series in the depth, with time derivatives for coefficients.
import { checkChoice, checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { halfSpaceResponse, type Material } from '../../models/half-space.js';
import type { Histories } from '../../models/kirchhoff-march.js';
import { propertyAt } from '../../models/property.js';
import { type Body, dependsOnTemperature } from '../../models/wall.js';
import { type Ladder, quasiOptimal } from '../../regularize/quasi-optimality.js';
import { type DerivativeSum, differenceSum, polynomialSum } from './derivative-sums.js';
import { BLIND_SHARE, checkOneOrEach, frontRadii, type SidewaysSolver } from './method.js';
import type { SidewaysProblem } from './problem.js';

const DERIVATIVES = ['polynomial', 'central', 'forward'] as const;

/** How derivatives are taken. Widths are in samples: a half-width, or a spacing for each order. */
interface Scheme {
  name: 'halfWidth' | 'spacing';
  given?: number | number[];
  /** From the Gaussian radius that suits the data. */
  ladder(radius: number): Ladder;
  sum(values: Float64Array, width: number | number[]): DerivativeSum;
}

export const taylor: SidewaysSolver = {
  parameters: ['derivatives', 'terms', 'halfWidth', 'spacing', 'errorBound'],
  prepare(problem, parameters, progress) {
    const { body, front, step } = problem;
    const material = uniformMaterial(body);
    const derivatives = checkChoice('method.derivatives', parameters.derivatives, DERIVATIVES);
    const isFitted = derivatives === 'polynomial';
    const stray = (isFitted ? ['spacing', 'errorBound'] : ['halfWidth']).find(
      (name) => parameters[name] !== undefined,
    );
    if (stray) {
      throw invalid(
        `method.${stray} does not apply to "${derivatives}" derivatives. Leave it out, or change method.derivatives.`,
      );
    }
    const termsRule = { integer: true, min: 1, max: Math.min(12, front.flux.length - 2) };
    const terms =
      checkOptionalNumber('method.terms', parameters.terms, termsRule) ?? (isFitted ? 6 : 3);
    const scheme = isFitted
      ? polynomials(problem, parameters, terms)
      : differences(problem, parameters, terms, derivatives);
    const factorsAt = (depth: number): SeriesFactors => seriesFactors(material, depth, step, terms);

    const remainder = split(material, front, step).remainder;
    const width =
      scheme.given ??
      quasiOptimal(
        (trial) => scheme.sum(remainder, trial)(factorsAt(body.thickness).temperature),
        scheme.ladder(Math.max(...frontRadii(problem))),
        progress,
      );
    const seconds = Array.isArray(width) ? width.map((each) => each * step) : width * step;
    return {
      parameters: { derivatives, terms, [scheme.name]: seconds },
      rule: scheme.given === undefined ? 'quasi-optimality' : 'given',
      carry(histories, depths) {
        const { remainder, known } = split(material, histories, step);
        const sum = scheme.sum(remainder, width);
        return depths.map((depth) => {
          const [factors, base] = [factorsAt(depth), known(depth)];
          return {
            temperature: sum(factors.temperature).map((value, i) => value + base.temperature[i]),
            flux: sum(factors.flux).map((value, i) => value + base.flux[i]),
          };
        });
      },
    };
  },
};

/** Cannon and Ewing's step for a derivative of this order, as a share of the diffusion time. */
export function publishedSpacing(order: number, errorBound: number): number {
  let power = errorBound / 1.5 ** (2 * order + 2);
  for (let k = order + 2; k <= 2 * order + 2; k++) power /= k;
  return power ** (1 / (order + 1));
}

function uniformMaterial(body: Body): Material {
  const { conductivity, capacity, source } = body.layers[0];
  const isGraded = [...conductivity.byDepth, ...capacity.byDepth].some(({ value }) =>
    value.some((entry) => entry !== value[0]),
  );
  const isSimple = body.layers.length === 1 && body.dimension === 0 && source === 0;
  if (!isSimple || isGraded || dependsOnTemperature(body)) {
    throw invalid(
      'method "taylor" serves only one plane layer, with constant properties and no source. Use "mollification", which serves any wall.',
    );
  }
  const value = propertyAt(conductivity, 0, 0);
  return { conductivity: value, diffusivity: value / propertyAt(capacity, 0, 0) };
}

/**
 * Splits off a known solution that has the measured flux. The first flux is taken as steady, since
 * switching it on would leave a square-root corner in the remainder.
 */
function split(
  material: Material,
  { temperature, flux }: Histories,
  step: number,
): { remainder: Float64Array; known: (depth: number) => Histories } {
  const change = flux.map((value) => value - flux[0]);
  const known = (depth: number): Histories => {
    const response = halfSpaceResponse(material, depth, change, step);
    const steady = temperature[0] - (flux[0] * depth) / material.conductivity;
    return {
      temperature: response.temperature.map((value) => value + steady),
      flux: response.flux.map((value) => value + flux[0]),
    };
  };
  return { remainder: known(0).temperature.map((value, i) => temperature[i] - value), known };
}

type SeriesFactors = Record<keyof Histories, number[]>;

/** What multiplies each derivative of the remainder, with the time in samples. */
function seriesFactors(
  material: Material,
  depth: number,
  step: number,
  terms: number,
): SeriesFactors {
  const { conductivity, diffusivity } = material;
  const [temperature, flux] = [[1], [0]];
  for (let i = 1; i <= terms; i++) {
    const slope = (temperature[i - 1] * depth) / (diffusivity * step * (2 * i - 1));
    flux.push(-conductivity * slope);
    temperature.push((slope * depth) / (2 * i));
  }
  return { temperature, flux };
}

function polynomials(
  { front, step, delay, duration }: SidewaysProblem,
  parameters: Record<string, unknown>,
  degree: number,
): Scheme {
  const rule = { above: 0, max: duration, unit: 's' };
  const seconds = checkOptionalNumber('method.halfWidth', parameters.halfWidth, rule);
  const fewest = Math.ceil(degree / 2);
  const widest = (front.flux.length - 1) >> 1;
  return {
    name: 'halfWidth',
    given: seconds && Math.min(Math.max(Math.round(seconds / step), fewest), widest),
    ladder: (radius) => ({
      least: Math.max(degree, (4 * BLIND_SHARE * delay) / step),
      usual: 12 * radius,
      most: Math.max(widest / 2, Math.min(degree, widest)),
      grain: 1,
    }),
    sum: (values, half) => polynomialSum(values, degree, half as number),
  };
}

function differences(
  { front, step, delay }: SidewaysProblem,
  parameters: Record<string, unknown>,
  terms: number,
  kind: 'central' | 'forward',
): Scheme {
  const rule = { above: 0, unit: 's' };
  const spacing = checkOneOrEach('method.spacing', parameters.spacing, rule, ['the series', terms]);
  const bound = checkOptionalNumber('method.errorBound', parameters.errorBound, { above: 0 });
  if (spacing !== undefined && bound !== undefined) {
    throw invalid('method.errorBound sets method.spacing. Give one of the two.');
  }
  const intervals = front.flux.length - 1;
  const perOrder = (width: number | number[]): number[] =>
    Array.isArray(width) ? width : new Array<number>(terms).fill(width);
  const seconds = bound
    ? perOrder(0).map((_, k) => delay * publishedSpacing(k + 1, bound))
    : spacing;
  const given =
    seconds === undefined
      ? undefined
      : perOrder(seconds).map((value, k) => {
          const samples = Math.max(1, Math.round(value / step));
          if ((k + 1) * samples <= intervals) return samples;
          throw invalid(
            `The difference of order ${k + 1}, with a step of ${brief(value)} s, is longer than the record. Lower method.${bound ? 'errorBound' : 'spacing'} or method.terms.`,
          );
        });
  return {
    name: 'spacing',
    given,
    ladder: (radius) => ({
      least: Math.max(1, (BLIND_SHARE * delay) / step),
      usual: 4 * radius,
      most: Math.max(1, intervals / (2 * terms)),
      // Odd spacings average two differences, which would make the changes alternate.
      grain: kind === 'central' && radius > 2 && intervals >= 4 * terms ? 2 : 1,
    }),
    sum: (values, width) => differenceSum(values, perOrder(width), kind),
  };
}
