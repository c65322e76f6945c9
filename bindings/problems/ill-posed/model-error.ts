// On exact data, what is left is the error of the discretization. It is smooth, so GCV fits it.
import { chooseParameter, type Spectrum } from '../../regularize/spectral/index.js';
import { quasiOptimalityScore } from '../../regularize/spectral/scores.js';
import { solutionNorm } from './norms.js';

/** A cutoff below this share of the largest singular value means that GCV saw no noise. */
const EXACT = 1e-6;
/** Relative changes of the solution with log alpha: one that matters, and one that is a plateau. */
const VISIBLE = 0.005;
const STEADY = 0.02;
const CONTRAST = 5;

/** Whether GCV's alpha lies far past a plateau, where the solution has begun to move again. */
export function fitsModelError(spectrum: Spectrum, alpha: number, lowestCutoff: number): boolean {
  if (spectrum.density || Math.sqrt(alpha) > EXACT * spectrum.values[0]) return false;
  const plateau = chooseParameter(spectrum, 'tikhonov', 'quasi-optimality', {
    lowestCutoff,
  }).parameter;
  const norm = solutionNorm(spectrum, 'tikhonov', plateau);
  const [least, chosen] = [plateau, alpha].map((at) => quasiOptimalityScore(spectrum, at) / norm);
  return plateau > alpha && least < STEADY && chosen > Math.max(VISIBLE, CONTRAST * least);
}
