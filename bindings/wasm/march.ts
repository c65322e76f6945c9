import { withArena } from './arena.js';

/** Temperature and heat flow at one place, on even samples in time. */
export interface CauchyData {
  temperature: Float64Array;
  flow: Float64Array;
}

/** The coefficients of each step of a march; see assembly/march.ts. */
export interface MarchSteps {
  /** Heat capacity divided by twice the time step. */
  storage: Float64Array;
  resistance: Float64Array;
  /** What the flow gains per second difference of the temperature. */
  curvature?: Float64Array;
  /** What the flow gains per unit of temperature. */
  leak?: Float64Array;
  /** What the flow gains per second difference of itself. */
  diffusion?: Float64Array;
}

/** Marches against the heat flow. The result is shorter by one sample a step at each end. */
export function marchInSpace(
  data: CauchyData,
  { storage, resistance, curvature, leak, diffusion }: MarchSteps,
  out: CauchyData = allocateResult(data.temperature.length - 2 * storage.length),
): CauchyData {
  const steps = storage.length;
  // A tile goes through all steps while it is in cache, at the price of redoing its margins.
  const tile = Math.max(1536, 16 * steps);
  const total = out.temperature.length;
  withArena((arena) => {
    const storages = arena.put(storage);
    const resistances = arena.put(resistance);
    const extras = [curvature, leak, diffusion];
    const [bends, leaks, spreads] = extras.map((extra) =>
      extra ? arena.put(extra) : arena.zeros(steps),
    );
    const temperature = arena.allocate(tile + 2 * steps + 1);
    const flow = arena.allocate(tile + 2 * steps + 1);
    for (let start = 0; start < total; start += tile) {
      const kept = Math.min(tile, total - start);
      const count = kept + 2 * steps;
      arena.write(temperature, data.temperature.subarray(start, start + count));
      arena.write(flow, data.flow.subarray(start, start + count));
      const common = [count, temperature, flow, steps, storages, resistances] as const;
      if (extras.some(Boolean)) arena.kernels.marchStencil(...common, bends, leaks, spreads);
      else arena.kernels.march(...common);
      out.temperature.set(arena.view(temperature, kept), start);
      out.flow.set(arena.view(flow, kept), start);
    }
  });
  return out;
}

function allocateResult(count: number): CauchyData {
  const length = Math.max(count, 0);
  return { temperature: new Float64Array(length), flow: new Float64Array(length) };
}
