import { brief } from '../../../core/describe.js';
import type { LaserFlashOptions, LaserFlashResult } from '../../../problems/laser-flash/index.js';
import { columnTitle, fitFigures, lineFigure } from '../figures.js';
import type { Fact, FigureSet, ReportLabels } from '../types.js';

/** The answer of a shot, in the units that laboratories quote. Errors are one standard deviation. */
export function laserFlashFacts(result: LaserFlashResult): Fact[] {
  const { diffusivity, diffusivityError, biot, timeShift, errorGain, diagnostics } = result;
  const facts = [
    ['Diffusivity', withError(1e6 * diffusivity, 1e6 * diffusivityError, 'mm²/s')],
    ['Conductivity', withError(result.conductivity, result.conductivityError, 'W/m/K')],
    [
      'Contact resistance',
      withError(result.contactResistance, result.contactResistanceError, 'm²K/W'),
    ],
    ['Biot number', diagnostics.method === 'fit' ? brief(biot) : undefined],
    ['Time shift', timeShift === undefined ? undefined : `${brief(1e3 * timeShift)} ms`],
    ['Error gain', errorGain && brief(errorGain)],
  ];
  return facts.filter((fact): fact is Fact => typeof fact[1] === 'string');
}

function withError(value: number | undefined, error = 0, unit: string): string | undefined {
  return value === undefined ? undefined : `${brief(value, 4)} ± ${brief(error, 2)} ${unit}`;
}

/** The curve with its fit, the residuals, and a measured pulse. */
export function laserFlashFigures(
  input: LaserFlashOptions,
  result: LaserFlashResult,
  labels: ReportLabels,
): FigureSet {
  const xLabel = columnTitle(labels.x, 'Time', 's');
  const name = labels.y?.[0]?.name || 'Signal';
  const channel = { label: name, measured: input.signal, fitted: result.fitted };
  const figures = fitFigures({ x: input.time, xLabel }, name, labels.y?.[0]?.unit, [channel]);
  const { pulse } = input;
  if (pulse && 'power' in pulse) {
    figures.push(lineFigure({ x: pulse.time, xLabel }, 'Pulse', undefined, pulse.power));
  }
  return { title: 'Laser flash', figures, facts: laserFlashFacts(result) };
}
