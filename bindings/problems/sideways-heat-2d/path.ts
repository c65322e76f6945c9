// The passes of a march through the wall, and the planes between its steps.
import { cubicStencil } from '../../core/interpolate.js';
import { checkSize } from '../../core/limits.js';
import { evenSamples } from '../../core/sampling.js';
import type { CauchyData } from '../../wasm/march.js';
import type { Pass } from '../../wasm/plane-march.js';
import type { Slab } from './problem.js';

/** A march. In each layer, the plane at `depths[i]` is reached after `reached[i]` passes. */
interface Path {
  passes: Pass[];
  layers: { depths: Float64Array; reached: number[] }[];
}

/** How the temperature follows the flow: at once, between two half steps, or two passes late. */
type Form = 'euler' | 'leapfrog' | 'lagged';

/** `steps` across each layer, for a plane with these steps in time and along the face. */
export function planPath(
  slabs: Slab[],
  form: Form,
  steps: number,
  [timeStep, spacing]: number[],
  perturbation = 0,
): Path {
  const passes: Pass[] = [];
  const layers = slabs.map(({ start, end, conductivity, capacity, contactResistance }) => {
    const h = (end - start) / steps;
    const storage = (h * capacity) / (2 * timeStep);
    const lateral = (h * conductivity) / spacing ** 2;
    const spread = (2 * perturbation * h) / spacing ** 2;
    const resistance = h / conductivity;
    const half = { storage: storage / 2, lateral: lateral / 2 };
    const step = {
      euler: [{ storage, lateral, fresh: resistance }],
      leapfrog: [
        { ...half, fresh: resistance },
        { ...half, fresh: 0 },
      ],
      lagged: [{ storage, lateral, spread, fresh: 0, lagged: resistance }],
    }[form];
    const reached = [passes.length];
    for (let i = 0; i < steps; i++) reached.push(passes.push(...step));
    if (contactResistance > 0) passes.push({ storage: 0, lateral: 0, fresh: contactResistance });
    return { depths: evenSamples(start, h, steps + 1), reached };
  });
  return { passes, layers };
}

/** The planes that make up the one at a depth, as [passes, weight]. A contact is read on its front. */
export function planesAround({ layers }: Path, depth: number): [number, number][] {
  const { depths, reached } = layers.find(
    ({ depths }) => depth <= depths[depths.length - 1] * (1 + 1e-12),
  )!;
  const { first, weights } = cubicStencil(depths, depth);
  const own = weights.findIndex((weight) => Math.abs(weight - 1) < 1e-9);
  if (own >= 0) return [[reached[first + own], 1]];
  return weights.map((weight, k) => [reached[first + k], weight]);
}

/** The planes at some depths, from a march that returns those after the given numbers of passes. */
export function planesAt(
  path: Path,
  depths: number[],
  points: number,
  march: (kept: number[]) => CauchyData[],
): CauchyData[] {
  const recipes = depths.map((depth) => planesAround(path, depth));
  const kept = [...new Set(recipes.flat().map(([passes]) => passes))];
  checkPlanes(kept.length, points);
  const planes = march(kept);
  const mix = (recipe: [number, number][], name: keyof CauchyData): Float64Array => {
    const sum = new Float64Array(planes[0][name].length);
    for (const [passes, weight] of recipe) {
      const values = planes[kept.indexOf(passes)][name];
      for (let i = 0; i < sum.length; i++) sum[i] += weight * values[i];
    }
    return sum;
  };
  return recipes.map((recipe) => ({
    temperature: mix(recipe, 'temperature'),
    flow: mix(recipe, 'flow'),
  }));
}

/** Refuses to hold more planes than fit. */
export function checkPlanes(planes: number, points: number): void {
  checkSize(
    '2 x planes x points of the march',
    2 * planes * points,
    'use fewer steps, depths or samples',
  );
}
