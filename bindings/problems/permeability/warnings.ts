import { extent } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';

export const NOT_CONVERGED: Warning = {
  code: 'not-converged',
  message: 'The fit stopped before it settled. Check that the pressures and the cores agree.',
};

/** Says so if the rule found no variation of K worth fitting. */
export function constantFits(permeability: Float64Array): Warning[] {
  const [least, most] = extent(permeability);
  if (most > 1.002 * least) return [];
  const message =
    'A constant permeability fits the data, so they show no variation. ' +
    'Any error bars are those of that constant.';
  return [{ code: 'nothing-to-recover', message }];
}
