import { backArea, type Chain, chainOf, type Grid, probeAt } from './grid.js';
import { type ChainModes, reduceToModes } from './modes.js';
import type { Resolution } from './nodes.js';
import { withLag } from './sensor-lag.js';

/** The grid's chain with a back face that loses heat by this coefficient. At infinity it is held. */
export function closedChain(grid: Grid, coefficient: number): Chain {
  const chain = chainOf(grid);
  if (coefficient < Infinity) return { ...chain, backLeak: coefficient * backArea(grid) };
  const { mass, conductance } = chain;
  return {
    mass: mass.subarray(0, -1),
    conductance: conductance.subarray(0, -1),
    frontLeak: 0,
    backLeak: conductance[conductance.length - 1],
  };
}

/** The chain's modes under a flux into its front. The outputs are the sensors, then the surface. */
export function sensorModes(
  grid: Grid,
  chain: Chain,
  sensors: { depth: number; timeConstant: number }[],
  { shortest, longest }: Resolution,
): ChainModes {
  const probes = [...sensors.map(({ depth }) => depth), 0].map((depth) => {
    const { first, weights } = probeAt(grid, depth);
    return { first, weights: weights.slice(0, chain.mass.length - first) };
  });
  return sensors.reduce(
    (modes, { timeConstant }, k) => (timeConstant > 0 ? withLag(modes, k, timeConstant) : modes),
    reduceToModes(chain, probes, shortest, longest),
  );
}
