// The rear-surface integral of Carr and Wood: without loss, the area between the plateau and the
// curve is the pulse's delay plus the stack's lag.
import { checkBoolean, checkOptionalNumber } from '../../core/check.js';
import { invalid, WellposedError } from '../../core/error.js';
import { evenSamples } from '../../core/sampling.js';
import { fitShot } from './fit.js';
import {
  endOfRise,
  halfRise,
  hasPlateau,
  meanOf,
  type Outline,
  outlineOf,
  slabRise,
} from './outline.js';
import { countBefore, type Estimate, type Shot } from './shot.js';
import { refuseLag } from './stack.js';

const NO_PLATEAU = 'The signal has no plateau, which the integral needs';

export function integrateShot(shot: Shot, parameters: Record<string, unknown>): Estimate {
  const fallback = checkBoolean('method.fallback', parameters.fallback, true);
  const absorptionDepth = checkAbsorption(shot, parameters.absorptionDepth);
  const depth = absorptionDepth / shot.stack.thickness;
  const outline = outlineOf(shot, parameters, depth);
  const { from, to, baseline, readings } = outline;
  const known = knownPlateau(shot, outline, parameters);
  const cut = chooseCut(shot, outline, parameters, known !== undefined);
  const warnings = [...outline.warnings];
  if (known === undefined && !hasPlateau(outline, cut)) {
    if (fallback) return fitInstead(shot, parameters);
    warnings.push({ code: 'no-plateau', message: `${NO_PLATEAU}. Use the method "fit".` });
  }

  const last = Math.min(countBefore(readings.x, cut), readings.x.length - 1);
  const tail = readings.y.subarray(last);
  const plateau = known ?? meanOf(tail);
  const { area, variance } = areaAbove(shot, outline, plateau, last);
  const absorbed = 1 - depth ** 2;
  const lag = (area - shot.pulse.delay) / absorbed - shot.stack.knownLag;
  if (!(lag > 0) && warnings.some(({ code }) => code === 'no-plateau')) {
    throw new WellposedError('no-solution', `${NO_PLATEAU}. Use the method "fit".`);
  }
  if (!(lag > 0)) refuseLag(shot.stack);

  const amplitude = plateau - baseline;
  const ofPlateau = known === undefined ? (readings.x[last] - area) ** 2 / tail.length : 0;
  const spread = Math.sqrt(variance + ofPlateau + area ** 2 * outline.baselineVariance);
  const isGiven = (known ?? parameters.cut ?? parameters.tail) !== undefined;
  return {
    method: 'integral',
    parameters: { from, to, baseline, plateau, cut, absorptionDepth },
    rule: isGiven ? 'given' : 'end-of-rise',
    noise: shot.noise,
    curve: { lag, biot: 0, shift: 0, baseline, amplitude, drift: 0 },
    lagError: (spread * shot.noise) / Math.abs(amplitude) / absorbed,
    used: readings,
    warnings,
  };
}

function fitInstead(shot: Shot, { from, to }: Record<string, unknown>): Estimate {
  const estimate = fitShot(shot, { from, to });
  const warning = { code: 'no-plateau', message: `${NO_PLATEAU}, so the fit was used.` };
  return { ...estimate, warnings: [warning, ...estimate.warnings] };
}

function checkAbsorption({ stack }: Shot, value: unknown): number {
  const rule = { min: 0, below: stack.thickness, unit: 'm' };
  const depth = checkOptionalNumber('method.absorptionDepth', value, rule) ?? 0;
  if (depth === 0 || stack.slabs.length === 1) return depth;
  throw invalid('method.absorptionDepth applies to a single layer. Remove it.');
}

function knownPlateau(
  { stack }: Shot,
  { baseline, peak }: Outline,
  { plateau, energy }: Record<string, unknown>,
): number | undefined {
  const joules = checkOptionalNumber('method.energy', energy, { above: 0, unit: 'J/m²' });
  if (joules === undefined) return plateau === undefined ? undefined : peak;
  if (plateau !== undefined) throw invalid('Give method.plateau or method.energy, not both.');
  if (stack.hasCapacity) return baseline + joules / stack.capacity;
  throw invalid('method.energy needs the heat capacity. Give layers in place of thickness.');
}

function chooseCut(
  shot: Shot,
  outline: Outline,
  parameters: Record<string, unknown>,
  isPlateauKnown: boolean,
): number {
  const { x } = outline.readings;
  const end = x[x.length - 1];
  const cut = checkOptionalNumber('method.cut', parameters.cut, {
    above: outline.halfTime,
    max: end,
    unit: 's',
  });
  const tail = checkOptionalNumber('method.tail', parameters.tail, {
    integer: true,
    min: 1,
    below: x.length - countBefore(x, outline.halfTime),
  });
  if (tail === undefined) return cut ?? (isPlateauKnown ? end : endOfRise(shot, outline));
  if (cut === undefined) return x[x.length - tail];
  throw invalid('Give method.cut or method.tail, not both.');
}

/**
 * The integral of 1 - rise from the flash to reading `last`, by trapezoids, and the sum of their
 * squared weights. A slab's curve stands in for whatever precedes the first reading.
 */
function areaAbove(
  shot: Shot,
  { readings, baseline }: Outline,
  plateau: number,
  last: number,
): { area: number; variance: number } {
  const { x, y } = readings;
  const first = countBefore(x, 0);
  let area = 0;
  if (x[first] > 0) {
    const { halfTime } = halfRise(shot, readings, baseline, plateau);
    const unseen = evenSamples(x[first] / 64, x[first] / 32, 32);
    area = x[first] * (1 - meanOf(slabRise(shot, halfTime, unseen)));
  }
  let variance = 0;
  for (let i = first + 1; i <= last; i++) {
    const width = x[i] - x[i - 1];
    const gap = plateau - (y[i - 1] + y[i]) / 2;
    area += (width * gap) / (plateau - baseline);
    variance += width * width;
  }
  return { area, variance };
}
