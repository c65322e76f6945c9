import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import type { CauchyData } from '../../wasm/march.js';
import { marchPlanes, type Pass } from '../../wasm/plane-march.js';
import type { Grid } from './grid.js';
import type { PlaneProblem } from './problem.js';
import { extrapolate } from './smoothing.js';
import type { Sideways2dGuoMurioMethod } from './types.js';

export type Coefficient = NonNullable<Sideways2dGuoMurioMethod['coefficient']>;

/** As `marchPlanes` for one layer, with each gain of the flow divided by the caller's coefficient. */
export function marchNonlinear(
  front: CauchyData,
  { origin, slabs }: PlaneProblem,
  { positions, times }: Grid,
  passes: Pass[],
  kept: number[],
  coefficient: Coefficient,
): CauchyData[] {
  const width = positions.length;
  const planes = kept.map(() => front);
  let plane = front;
  let depth = 0;
  passes.forEach((pass, done) => {
    const { temperature, flow: old } = plane;
    const [{ flow }] = marchPlanes(plane, width, [pass], [1], 'linear');
    for (let row = 1; row < times.length - 1; row++) {
      const t = origin.time + times[row];
      for (let column = 1, i = row * width + 1; column < width - 1; column++, i++) {
        // A march that has overflowed is reported as such, and not blamed on the coefficient.
        if (!Number.isFinite(flow[i])) continue;
        const position = origin.position + positions[column];
        const a: unknown = coefficient(
          depth,
          position,
          t,
          origin.temperature + temperature[i],
          -old[i],
        );
        if (typeof a !== 'number' || a === 0 || Number.isNaN(a)) {
          throw invalid(
            `method.coefficient gave ${describe(a)} at depth ${depth}, position ${position} and time ${t}. Return a number other than 0.`,
          );
        }
        flow[i] = old[i] + (flow[i] - old[i]) / a;
      }
      extrapolate(flow, row * width, 1, 1);
      extrapolate(flow, (row + 1) * width - 1, -1, 1);
    }
    for (let column = 0; column < width; column++) {
      extrapolate(flow, column, width, 1);
      extrapolate(flow, flow.length - 1 - column, -width, 1);
    }
    plane = { temperature: temperature.map((value, i) => value + pass.fresh * flow[i]), flow };
    depth += pass.fresh * slabs[0].conductivity;
    if (kept.includes(done + 1)) planes[kept.indexOf(done + 1)] = plane;
  });
  return planes;
}
