import { type Grid, integrate } from './grid.js';

/** The heat that sources release around each node, per area of the front face. */
export class SourceLoad {
  /** False if the load never changes. */
  readonly varies: boolean;
  private readonly grid: Grid;
  private readonly origin: number;
  /** Step doubling comes back to the same few times. */
  private readonly recent = new Map<number, Float64Array>();

  /** `origin` is the caller's time at an elapsed time of 0. */
  constructor(grid: Grid, origin: number) {
    this.grid = grid;
    this.origin = origin;
    this.varies = grid.body.layers.some((layer) => typeof layer.source === 'function');
  }

  /** The load of a θ step. */
  over(elapsed: number, dt: number, theta: number): Float64Array {
    const before = this.at(elapsed);
    if (!this.varies) return before;
    const after = this.at(elapsed + dt);
    return before.map((load, i) => load + theta * (after[i] - load));
  }

  private at(elapsed: number): Float64Array {
    const key = this.varies ? elapsed : 0;
    const known = this.recent.get(key);
    if (known) return known;
    if (this.recent.size === 4) this.recent.delete(this.recent.keys().next().value as number);
    const load = this.integrateAt(this.origin + elapsed);
    this.recent.set(key, load);
    return load;
  }

  private integrateAt(t: number): Float64Array {
    const { body, depth, spans } = this.grid;
    const load = new Float64Array(depth.length);
    body.layers.forEach(({ source }, index) => {
      if (source === 0) return;
      const power = typeof source === 'number' ? () => source : (x: number) => source(x, t);
      for (let j = spans[index][0]; j < spans[index][1]; j++) {
        const middle = (depth[j] + depth[j + 1]) / 2;
        load[j] += integrate(body, power, depth[j], middle);
        load[j + 1] += integrate(body, power, middle, depth[j + 1]);
      }
    });
    return load;
  }
}
