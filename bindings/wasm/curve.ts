import { withArena } from './arena.js';

/** A piecewise quadratic and its integral at many points; see assembly/conduction.ts. */
export function evaluateCurve(
  curve: Float64Array,
  at: Float64Array,
): { values: Float64Array; integrals: Float64Array } {
  const count = at.length;
  return withArena((arena) => {
    const [values, integrals] = [arena.allocate(count), arena.allocate(count)];
    arena.kernels.evaluateCurve(arena.put(curve), count, arena.put(at), values, integrals);
    return { values: arena.take(values, count), integrals: arena.take(integrals, count) };
  });
}
