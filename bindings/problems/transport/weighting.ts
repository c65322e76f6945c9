// With s = v h, the flux from a node i to a node j is (s u_i - E (u_j - u_i)) / h.
// The weightings differ only in E, the diffusivity that acts on the difference.
import type { TransportWeighting } from './types.js';

/** E for a face that lies at `share` of the way from i to j. */
export function effectiveDiffusivity(
  weighting: Exclude<TransportWeighting, 'auto'>,
  diffusivity: number,
  s: number,
  share: number,
): number {
  if (weighting === 'averaged' || s === 0) return diffusivity - share * s;
  if (weighting === 'upwind') return diffusivity + Math.max(-s, 0);
  // Scharfetter and Gummel (1969). It tends to upwinding as the diffusivity vanishes.
  return s / Math.expm1(s / diffusivity);
}

/** True if averaging would couple the nodes with the wrong sign: Péclet above 2 on an even grid. */
export function averagingWiggles(diffusivity: number, s: number, share: number): boolean {
  return Math.max(share * s, (share - 1) * s) > diffusivity * (1 + 1e-10);
}
