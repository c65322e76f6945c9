// GCV often has a second minimum, where one large draw of the noise meets a tiny singular value.
import { type Choice, filterFit, type Spectrum } from '../../regularize/spectral/index.js';
import { solutionNorm } from './norms.js';

/** Growth of the solution's norm for which the data must give clear evidence. */
const LARGE_GROWTH = 1.3;
/** Noise alone passes for such evidence with a probability below exp(-SURPRISE). */
const SURPRISE = 5;

/**
 * Given Tikhonov's choice by GCV, the alpha below which its minima are due to chance: they inflate
 * the solution for a gain in fit that noise explains. It is 0 if the choice stands.
 */
export function chanceAlpha(spectrum: Spectrum, { parameter: chosen, curve }: Choice): number {
  const { parameter, score } = curve;
  let [accepted, floor, ridge] = [chosen, 0, 0];
  for (let i = 1; i + 1 < score.length; i++) {
    if (parameter[i - 1] <= chosen) continue;
    if (score[i] > score[i - 1]) ridge = parameter[i];
    else if (score[i] < score[i + 1] && isChance(spectrum, accepted, parameter[i])) {
      [accepted, floor] = [parameter[i], ridge];
    }
  }
  return floor;
}

function isChance(spectrum: Spectrum, weak: number, strong: number): boolean {
  const [close, loose] = [weak, strong].map((alpha) => ({
    ...filterFit(spectrum, 'tikhonov', alpha),
    norm: solutionNorm(spectrum, 'tikhonov', alpha),
  }));
  const added = loose.freedom - close.freedom;
  const gain = (loose.misfit - close.misfit) / (loose.misfit / loose.freedom);
  // The tail of chi-squared (Laurent and Massart, 2000).
  const explained = added + 2 * Math.sqrt(added * SURPRISE) + 2 * SURPRISE;
  return close.norm > LARGE_GROWTH * loose.norm && gain < explained;
}
