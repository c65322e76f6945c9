import { invalid } from '../../core/error.js';
import { rmsDifference } from '../../core/statistics.js';
import { transformField } from '../../wasm/transforms.js';
import { type Axis, basesOf } from './axis.js';
import { chooseSpacing } from './meyer-spacing.js';
import {
  applyWindow,
  functionsPerPeriod,
  invertAveraged,
  noiseGain,
  periodLength,
} from './meyer-window.js';
import type { Problem, Solution } from './problem.js';

/** Meyer wavelet regularization (Karimi, Moradlou and Hajipour), or its average over all shifts. */
export function solveMeyer(
  problem: Problem,
  given: Record<string, unknown>,
  isProjection: boolean,
): Solution {
  const { field, axes, spectrum } = problem;
  const { spread } = problem.diffusivity;
  if (spread === undefined) {
    throw invalid(
      'The Meyer methods need a diffusivity that does not depend on position. Use method "truncated-iteration".',
    );
  }
  const [spacing, rule] = chooseSpacing(problem, given, spread, isProjection);
  const { fit, passed } = applyWindow(spectrum.modes, axes, spacing, isProjection);
  let data: Float64Array;
  if (isProjection) {
    const earlier = fit.map((mode, i) => mode && mode * Math.exp(spread * spectrum.squares[i]));
    data = transformField({ ...field, data: earlier }, basesOf(axes), true).data;
  } else {
    data = invertAveraged(field, axes, spacing, spread);
  }
  const halved = (axis: Axis): number =>
    (Math.PI * functionsPerPeriod(axis, spacing, isProjection)) / periodLength(axis);
  const { noise } = spectrum;
  return {
    data,
    modes: passed.reduce((count, share) => count + Number(share > 0.499), 0),
    wavenumber: Math.min(...axes.map(halved)),
    parameters: { spacing },
    rule,
    noise,
    residual: rmsDifference(spectrum.modes, fit),
    amplifiedNoise: noise * Math.sqrt(noiseGain(axes, spacing, spread, isProjection) / data.length),
  };
}
