import {
  checkIncreasing,
  checkMethod,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
  checkSamples,
  isSamples,
} from '../../core/check.js';
import { WellposedError } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import { grid } from './grid.js';
import { completeNoise, lacksNoise, typicalNoise } from './noise.js';
import { hasWeights, rayleighRitz } from './rayleigh-ritz.js';
import { readSurvey } from './survey.js';
import type { PermeabilityOptions, PermeabilityResult } from './types.js';

export type {
  PermeabilityMethod,
  PermeabilityOptions,
  PermeabilityResult,
  PointData,
} from './types.js';

const OPTIONS = [
  'x',
  'source',
  'inflow',
  'reference',
  'pressures',
  'cores',
  'noise',
  'method',
  'onProgress',
];

const METHODS = {
  grid: { parameters: ['alpha', 'rule', 'cells'], solve: grid },
  'rayleigh-ritz': {
    parameters: ['terms', 'pressureTerms', 'pressureWeight', 'coreVariance', 'lower', 'upper'],
    solve: rayleighRitz,
  },
};

const MOST_POINTS = 1_000_000;

/**
 * Finds K(x) > 0 in steady one-dimensional flow, -(K p′)′ = source, from a few pressures and a few
 * direct measurements of K (Lesnic). With temperatures for pressures, K is a thermal conductivity.
 *
 * @example
 * const { permeability, permeabilityError } = identifyPermeability({
 *   x: [0, 25, 50, 75, 100],
 *   inflow: 1e-6,
 *   reference: { x: 0, pressure: 3e5 },
 *   pressures: { x: [30, 60, 100], value: [2.7e5, 2.1e5, 1.9e5], noise: 500 },
 *   cores: { x: [45], value: [5e-10], noise: 5e-11 },
 * });
 */
export function identifyPermeability(options: PermeabilityOptions): PermeabilityResult {
  const input = checkOptions('identifyPermeability', options, OPTIONS);
  const { name, parameters } = checkMethod(input.method, METHODS);
  const progress = checkProgress(input.onProgress);
  checkOptionalNumber('noise', input.noise, { above: 0 });
  if (isSamples(input.x)) checkSize('The length of x', input.x.length, 'thin it', MOST_POINTS);
  const x = checkSamples('x', input.x, { minLength: 2 });
  checkIncreasing('x', x);
  const given = readSurvey(input, x);
  progress(0);

  const needsNoise = name === 'grid' || !hasWeights(given, parameters);
  const split = needsNoise && lacksNoise(given.wells) ? 0.7 : 0;
  const survey = needsNoise ? completeNoise(given, stage(progress, 0, split)) : given;
  const estimate = METHODS[name].solve(survey, parameters, stage(progress, split, 0.99));
  const { wells, cores, unit } = survey;
  const permeability = estimate.permeability.map((value) => unit * value);
  const permeabilityError = estimate.permeabilityError?.map((value) => unit * value);
  const pressure = estimate.pressure.map((value) => survey.referencePressure + value);
  if (![permeability, pressure, permeabilityError ?? []].every((v) => v.every(Number.isFinite))) {
    throw new WellposedError(
      'no-solution',
      'No finite, positive permeability fits these data. Check the signs and units of source, inflow and pressures.',
    );
  }
  progress(1);

  const [first, scale] = wells.length > 0 ? [wells, 1] : [cores, unit];
  const measured = first.map((datum) => datum.value);
  const residual = scale * rmsDifference(measured, estimate.fitted);
  return {
    x,
    permeability,
    ...(permeabilityError && { permeabilityError }),
    pressure,
    diagnostics: {
      method: name,
      parameters: estimate.parameters,
      rule: estimate.rule,
      noise: lacksNoise(first) ? residual : scale * typicalNoise(first),
      residual,
      warnings: [...survey.warnings, ...estimate.warnings].map((warning) => ({ ...warning })),
    },
  };
}
