import type { Edges } from './domain.js';

/** A row for each node that keeps neighbours close, and a band narrow (Cuthill and McKee, 1969). */
export function narrowOrder(count: number, { from, to }: Edges): Int32Array {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  from.forEach((a, edge) => {
    neighbours[a].push(to[edge]);
    neighbours[to[edge]].push(a);
  });
  for (const list of neighbours) list.sort((a, b) => neighbours[a].length - neighbours[b].length);

  const rows = new Int32Array(count).fill(-1);
  let used = 0;
  for (let seed = 0; seed < count; seed++) {
    if (rows[seed] >= 0) continue;
    // The last node that a search reaches lies at a far end, which makes the fronts short.
    let order = new Set([seed]);
    for (let pass = 0; pass < 3; pass++) {
      order = new Set([[...order][order.size - 1]]);
      for (const node of order) for (const next of neighbours[node]) order.add(next);
    }
    for (const node of order) rows[node] = used++;
  }
  return rows;
}
