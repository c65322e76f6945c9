// The cut-off as Tuan et al. compute it: each slab has its own amplitudes, which interpolate the
// readings at evenly spaced points. It ignores the contact, and its condition grows fast.
import { invalid } from '../../core/error.js';
import { resampleCubic } from '../../core/interpolate.js';
import { countDistinct, mergeRepeats } from '../../core/series.js';
import { evenNodes } from '../../models/nodes.js';
import { solveLu } from '../../wasm/lu.js';
import { multiplyVector } from '../../wasm/multiply.js';
import type { Problem } from './problem.js';
import { type Fit, fitReadings, type Linearization } from './readings.js';
import { exactModes, type WallModel } from './wall-model.js';

/** The condition number is about 1e2 with 4 modes, and 1e10 with 12. */
const AUTOMATIC_MODES = 4;
const MOST_MODES = 12;

/** The fit, and the earlier profile less the guess. */
export function fitPerSlab(
  problem: Problem,
  { slabs }: WallModel,
  linear: Linearization | undefined,
): { fit: Fit; change: Float64Array } {
  const { depths, readings, method, body } = problem;
  if (!slabs || !linear) {
    throw invalid(
      'method.fit "per-slab" needs two uniform plane layers in perfect contact, insulated or flux faces, and no cells or timeSteps. Leave it out.',
    );
  }
  const joint = fitReadings(readings, linear, method);
  const modes = method.value ?? Math.max(2, Math.min(joint.modes, AUTOMATIC_MODES));
  if (modes < 2 || modes > MOST_MODES) {
    throw invalid(
      `method.modes must be from 2 to ${MOST_MODES} for the per-slab fit, not ${modes}.`,
    );
  }
  const { rates, shapes } = exactModes(slabs, modes, depths);
  const [fitted, change] = [linear.base.slice(), new Float64Array(depths.length)];
  const contact = slabs[0].thickness;
  [
    [0, contact],
    [contact, body.thickness],
  ].forEach(([from, to], side) => {
    const inside = readings.present
      .filter((i) => depths[i] >= from && depths[i] <= to)
      .sort((i, j) => depths[i] - depths[j]);
    const x = Float64Array.from(inside, (i) => depths[i]);
    const y = Float64Array.from(inside, (i) => readings.values[i] - linear.base[i]);
    const points = evenNodes(from, to, modes - 1);
    const series = mergeRepeats({ x, y });
    const later =
      countDistinct(x) >= modes &&
      solveLu(exactModes(slabs, modes, points).shapes, resampleCubic(series.x, series.y, points));
    if (!later) {
      throw invalid(
        `The readings in slab ${side + 1} do not determine ${modes} modes. Lower method.modes, or leave out method.fit.`,
      );
    }
    const earlier = later.map((amplitude, j) => amplitude * Math.exp(rates[j] * readings.elapsed));
    const [now, then] = [later, earlier].map((amplitudes) => multiplyVector(shapes, amplitudes));
    depths.forEach((depth, i) => {
      if (Number(depth > contact) !== side) return;
      fitted[i] += now[i];
      change[i] = then[i];
    });
  });
  return { fit: { ...joint, fitted, modes, value: modes }, change };
}
