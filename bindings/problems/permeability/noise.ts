// Standard deviations that the caller left out.
import { invalid } from '../../core/error.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { chooseAlpha, fitFromConstant, noiseFactor } from './grid-fit.js';
import { GridModel } from './grid-model.js';
import { defaultCells, withGridError } from './resolution.js';
import type { Datum, Survey } from './survey.js';

const CORE_SHARE = 0.05;
const FEWEST_WELLS = 6;
const MOST_ROUNDS = 5;

/** As shares of the range of the pressures: the first guess, and what the grid can resolve. */
const FIRST_SHARE = 0.01;
const LEAST_SHARE = 1e-5;

export function lacksNoise(data: Datum[]): boolean {
  return data.some((datum) => Number.isNaN(datum.noise));
}

/** The root mean square of the standard deviations; 1 if there are none. */
export function typicalNoise(data: Datum[]): number {
  if (data.length === 0 || lacksNoise(data)) return 1;
  return Math.sqrt(data.reduce((sum, { noise }) => sum + noise * noise, 0) / data.length);
}

/** The survey with a noise for each datum. That of the wells is rescaled until the fit bears it out. */
export function completeNoise(given: Survey, progress: ProgressCallback): Survey {
  const survey = { ...given };
  if (lacksNoise(survey.cores)) {
    survey.cores = survey.cores.map((core) => ({ ...core, noise: CORE_SHARE * core.value }));
    const message = `The cores were taken to be good to ${100 * CORE_SHARE}%. Give cores.noise.`;
    survey.warnings = [...survey.warnings, { code: 'assumed-noise', message }];
  }
  if (!lacksNoise(survey.wells)) return survey;
  const [least, most] = extent([0, ...survey.wells.map((well) => well.value)]);
  if (survey.wells.length < FEWEST_WELLS || least === most) {
    throw invalid(
      `The noise cannot be estimated from fewer than ${FEWEST_WELLS} pressures, or from equal ` +
        'ones. Give pressures.noise.',
    );
  }
  const withNoise = (noise: number): Survey => ({
    ...survey,
    wells: survey.wells.map((well) => ({ ...well, noise })),
  });
  let noise = FIRST_SHARE * (most - least);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const trial = withNoise(noise);
    const cells = defaultCells(trial);
    const model = new GridModel(withGridError(trial, cells), cells);
    const report = (fraction: number): void => progress((round - 1 + fraction) / MOST_ROUNDS);
    const fit = fitFromConstant(model, chooseAlpha(model, 'likelihood', 0, report));
    const before = noise;
    noise = Math.max(noise * noiseFactor(model, fit), LEAST_SHARE * (most - least));
    if (Math.abs(noise / before - 1) < 0.1) break;
  }
  return { ...withNoise(noise), isNoiseEstimated: true };
}
