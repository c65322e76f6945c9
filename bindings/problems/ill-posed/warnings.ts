import { brief } from '../../core/describe.js';
import type { Warning } from '../../core/types.js';
import type { Decision, NoiseLevel } from './choice.js';

/** What the warnings are judged on. Levels are in the units of the weighted data. */
interface Evidence {
  decision?: Decision;
  noise: NoiseLevel;
  residual: number;
  dataSize: number;
  /** The noise in the solution over its size, both rms; 0 where it is not known. */
  noiseShare: number;
  /** The residual before the constraint, if there is one. */
  freeResidual?: number;
  stalled: boolean;
  /** Whether the rule's range ended at the limit on iterations. */
  isCapped: boolean;
}

const LARGE_SHARE = 0.5;
const ROUNDING = 1e-8;

export function findWarnings(evidence: Evidence): Warning[] {
  const { decision, noise, residual, dataSize, noiseShare, freeResidual } = evidence;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): void => void warnings.push({ code, message });
  const isVisible = (level: number): boolean => level > ROUNDING * dataSize;
  if (noise.isUnknown) {
    warn(
      'assumed-noise',
      'The problem is well conditioned and fits any data, so these were taken as exact. Give noise if they are not.',
    );
  } else if (noise.wasRaised && isVisible(noise.value)) {
    warn(
      'noise-mismatch',
      `No solution explains a scatter of ${brief(noise.value)}, so that was used for noise. Check noise and the model.`,
    );
  } else if (
    decision?.rule === 'discrepancy' &&
    decision.limit === 'weakest' &&
    isVisible(residual)
  ) {
    warn(
      'noise-mismatch',
      'The fit cannot come as close to the data as noise asks. Check noise, or leave it out.',
    );
  }
  if (decision && residual > (LARGE_SHARE / 2) * dataSize) {
    const share = Math.round((100 * residual) / dataSize);
    warn(
      'poor-fit',
      `The residual is ${share}% of the data. Unless they are that noisy, check the model, or give noise.`,
    );
  }
  if (noiseShare > LARGE_SHARE) {
    warn(
      'noise-amplified',
      'Noise makes up much of the solution. Regularize more strongly, or try another method.rule.',
    );
  }
  if (
    freeResidual !== undefined &&
    isVisible(residual) &&
    residual > 2 * Math.max(freeResidual, noise.value)
  ) {
    warn(
      'constraint-conflict',
      'No non-negative solution fits the data. Check their sign and offset, or leave nonNegative out.',
    );
  }
  if (evidence.stalled || evidence.isCapped) {
    warn(
      'not-converged',
      'The iteration reached its limit. Try tikhonov with a larger alpha or a lower order, or give a matrix.',
    );
  }
  return warnings;
}
