import gamma from '@stdlib/math-base-special-gamma';
import {
  checkChoice,
  checkMethod,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
} from '../../core/check.js';
import { brief } from '../../core/describe.js';
import type { Warning } from '../../core/types.js';
import { SPLINE_PARAMETERS } from '../../regularize/spline/index.js';
import { type Frame, readFrame, toCallerUnits } from './frame.js';
import { SOURCE_PARAMETERS, sourceEstimate } from './source.js';
import { splineEstimate } from './spline.js';
import type { Estimate } from './task.js';
import type { FractionalDerivativeOptions, FractionalDerivativeResult } from './types.js';

const OPTIONS = ['y', 'x', 'dx', 'order', 'kind', 'side', 'method', 'noise', 'onProgress'];

const METHODS = {
  spline: { parameters: SPLINE_PARAMETERS },
  forward: { parameters: SOURCE_PARAMETERS },
  backward: { parameters: SOURCE_PARAMETERS },
  joint: { parameters: SOURCE_PARAMETERS },
  sum: { parameters: SOURCE_PARAMETERS },
};

/**
 * The Caputo or Riemann-Liouville derivative of noisy samples, of an order up to 2, in the units
 * of y / x^order. The smoothing is chosen from the data. Where a Riemann-Liouville derivative is
 * infinite, at the start of its memory, it is `NaN` and there is a warning.
 *
 * @example
 * const { derivative, diagnostics } = fractionalDerivative({ x: time, y: strain, order: 0.5 });
 */
export function fractionalDerivative(
  options: FractionalDerivativeOptions,
): FractionalDerivativeResult {
  const given = checkOptions('fractionalDerivative', options, OPTIONS);
  const order = checkNumber('order', given.order, { above: 0, max: 2 });
  const kind = checkChoice('kind', given.kind, ['caputo', 'riemann-liouville']);
  const { name, parameters } = checkMethod(given.method, METHODS);
  const noise = checkOptionalNumber('noise', given.noise, { min: 0 });
  const progress = checkProgress(given.onProgress);
  const frame = readFrame(given, Math.ceil(order) + 1);

  const usesStart = kind === 'riemann-liouville' && !Number.isInteger(order);
  const task = { frame, order, usesStart, noise: noise && noise / frame.unit, progress };
  const estimate =
    name === 'spline' ? splineEstimate(task, parameters) : sourceEstimate(name, task, parameters);
  const isSingular = usesStart && estimate.start.some((value) => value !== 0);
  const inFrame = isSingular ? withStartTerms(estimate, order, frame) : estimate.caputo;
  const derivative = toCallerUnits(inFrame, -order, frame);
  if (isSingular) derivative[0] = NaN;
  progress(1);
  return {
    x: frame.x,
    derivative: frame.restore(derivative),
    diagnostics: {
      method: name,
      parameters: estimate.parameters,
      rule: estimate.rule,
      noise: estimate.noise * frame.unit,
      residual: estimate.residual * frame.unit,
      warnings: [
        ...estimate.warnings,
        ...frame.warnings,
        ...(isSingular ? [singularity(frame)] : []),
      ],
    },
  };
}

/** Adds the derivatives of the starting value and slope, which Caputo's kind leaves out. */
function withStartTerms(
  { caputo, start }: Estimate,
  order: number,
  { nodes, span }: Frame,
): Float64Array {
  const [level, slope = 0] = start.map((value, k) => value / gamma(k + 1 - order));
  return caputo.map((value, i) => {
    const distance = (nodes[i] - nodes[0]) / span;
    return i === 0 ? value : value + (level + slope * distance) * distance ** -order;
  });
}

function singularity({ nodes, direction }: Frame): Warning {
  const message =
    `y does not start from rest at x = ${brief(direction * nodes[0], 15)}, so its ` +
    'Riemann-Liouville derivative is infinite there and is given as NaN. The Caputo kind is finite.';
  return { code: 'masked', message };
}
