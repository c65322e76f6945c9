/** The nodes of Gauss's two-point rule on [0, 1]. Each has the weight 1/2. */
export const GAUSS_PAIR = [0.21132486540518713, 0.7886751345948129];

/** The nodes of Gauss's four-point rule on [0, 1]. */
export const GAUSS_NODES = [
  0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262,
];

/** Its weights. */
export const GAUSS_WEIGHTS = [
  0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692,
];

/** Each node with its weight. */
export function gaussRule(): [node: number, weight: number][] {
  return GAUSS_NODES.map((node, k) => [node, GAUSS_WEIGHTS[k]]);
}

/** The nodes of equal cells that fill [0, 1]. */
export function gaussPoints(cells: number): Float64Array {
  return new Float64Array(4 * cells).map((_, i) => ((i >> 2) + GAUSS_NODES[i % 4]) / cells);
}
