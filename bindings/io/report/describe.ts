import { brief } from '../../core/describe.js';
import type { Diagnostics } from '../../core/types.js';
import { abelFigures } from './jobs/abel.js';
import { derivativeFigures } from './jobs/differentiate.js';
import { generalFigures } from './jobs/general.js';
import { fredholmFigures, illPosedFigures } from './jobs/ill-posed.js';
import { laserFlashFigures } from './jobs/laser-flash.js';
import { heatFluxFigures } from './jobs/surface-heat-flux.js';
import { rasterize } from './raster.js';
import { thin } from './thin.js';
import type { Diagnosed, Fact, FigureSet, Report, ReportLabels } from './types.js';
import { warningsOf } from './warnings.js';

type Job = (input: never, result: never, labels: ReportLabels) => FigureSet;

/** The drivers that have figures of their own. */
const JOBS = new Map<string, Job>([
  ['surfaceHeatFlux', heatFluxFigures],
  ['abelInvert', abelFigures],
  ['differentiate', derivativeFigures],
  ['solveIllPosed', illPosedFigures],
  ['solveFredholm', fredholmFigures],
  ['laserFlash', laserFlashFigures],
]);

const MOST_LISTED = 6;

/** What to draw for a call of a driver. Report pages and the playground both show this. */
export function describeResult(
  driver: string,
  input: object,
  result: object,
  labels: ReportLabels = {},
): Report {
  const job: Job = JOBS.get(driver) ?? ((...call) => generalFigures(driver, ...call));
  const { title, figures, maps = [], facts = [] } = job(input as never, result as never, labels);
  const { diagnostics } = result as Diagnosed;
  return {
    title,
    file: labels.file,
    facts: diagnostics ? [...facts, ...diagnosticFacts(diagnostics, labels.y?.[0]?.unit)] : facts,
    warnings: warningsOf(result).map(({ message }) => message),
    maps: maps.map(rasterize),
    figures: figures.map(thin),
  };
}

function diagnosticFacts(diagnostics: Diagnostics, unit = ''): Fact[] {
  const { method, rule, parameters = {}, noise, residual } = diagnostics;
  const measure = (value: number): string | undefined =>
    Number.isFinite(value) ? `${brief(value)} ${unit}`.trim() : undefined;
  const facts = [
    ['Method', method],
    ['Parameter rule', rule],
    ...Object.entries(parameters).map(([name, value]) => [name, parameterText(value)]),
    ['Noise', measure(noise)],
    ['Residual, rms', measure(residual)],
  ];
  return facts.filter((fact): fact is Fact => fact[1] !== undefined);
}

function parameterText(value: Diagnostics['parameters'][string]): string {
  if (typeof value === 'number') return value > 1e6 ? value.toExponential(3) : brief(value, 4);
  if (!Array.isArray(value)) return String(value);
  if (value.length > MOST_LISTED) return `${value.length} values`;
  return value.map(parameterText).join(', ') || 'none';
}
