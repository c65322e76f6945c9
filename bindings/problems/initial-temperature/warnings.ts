import { brief } from '../../core/describe.js';
import type { Warning } from '../../core/types.js';
import { diffusionTime } from '../../models/wall.js';
import type { WeightedInverse } from '../../regularize/fixed-point/inverse.js';
import type { Iterated } from '../../regularize/fixed-point/iterate.js';
import { filterFactors } from '../../regularize/spectral/index.js';
import type { Svd } from '../../wasm/svd.js';
import type { ProfileProblem } from './problem.js';

/** What the record is too short, too noisy or too badly placed to show. */
export function reachWarnings(
  { body, clock, logs }: ProfileProblem,
  { components, alphas }: Iterated,
  { svd }: WeightedInverse,
): Warning[] {
  const warnings: Warning[] = [];
  const reached = logs
    .map(({ depth }) => depth)
    .sort((a, b) => a - b)
    .map((depth) => Math.sqrt(diffusionTime(body, depth)));
  const gaps = reached.map((root, k) => (k === 0 ? root : (root - reached[k - 1]) / 2));
  const farthest =
    Math.max(
      ...gaps,
      Math.sqrt(diffusionTime(body, body.thickness)) - reached[reached.length - 1],
    ) ** 2;
  if (clock.duration < 0.05 * farthest) {
    const message = `The record lasts ${brief(clock.duration)} s, but heat needs about ${brief(farthest)} s from the farthest depth to a sensor. The profile there is a guess. Record for longer.`;
    warnings.push({ code: 'sensor-too-deep', message });
  }
  if (components < 2) {
    const message = `The data support only ${brief(components)} components of the profile, so its shape is lost. Sample faster from the first time on, or add a sensor.`;
    warnings.push({ code: 'low-resolution', message });
  } else if (shareSeen(svd, alphas[alphas.length - 1], 1) < 0.5) {
    const message =
      'The sensors hardly see a tilt of the profile from one face to the other, as in the middle of a symmetric wall, so that part is missing. Add a sensor nearer a face.';
    warnings.push({ code: 'low-resolution', message });
  }
  return warnings;
}

/** How much of one shape of the basis comes back, if it is the whole profile. */
function shareSeen({ values, v }: Svd, alpha: number, shape: number): number {
  const { passed } = filterFactors(values, 'tikhonov', alpha);
  return passed.reduce((sum, factor, i) => sum + factor * v.data[i * v.rows + shape] ** 2, 0);
}
