import { brief } from '../../../core/describe.js';
import type { Samples } from '../../../core/types.js';
import { columnTitle, fitFigures, lineFigure, withUnit } from '../figures.js';
import type { FigureSet, ReportLabels } from '../types.js';

interface Input {
  time: Samples;
  sensors: { depth: number; temperature: Samples }[];
}

interface Result {
  flux: Samples;
  fluxError?: Samples;
  surfaceTemperature: Samples;
  heatTransferCoefficient?: Samples;
  fitted: Samples[];
}

/** The flux, the fit at each sensor, and what follows at the surface. */
export function heatFluxFigures(input: Input, result: Result, labels: ReportLabels): FigureSet {
  const time = { x: input.time, xLabel: columnTitle(labels.x, 'Time', 's') };
  const unit = labels.y?.[0]?.unit;
  const channels = input.sensors.map(({ depth, temperature }, i) => ({
    label: `${labels.y?.[i]?.name || 'Sensor'} at ${brief(1000 * depth, 4)} mm`,
    measured: temperature,
    fitted: result.fitted[i],
  }));
  const figures = [
    lineFigure(time, 'Heat flux', 'W/m²', result.flux, result.fluxError),
    ...fitFigures(time, 'Temperature', unit, channels),
    lineFigure(time, 'Surface temperature', unit, result.surfaceTemperature),
  ];
  const coefficient = result.heatTransferCoefficient;
  if (coefficient) {
    const overTime = lineFigure(time, 'Heat transfer coefficient', 'W/m²/K', coefficient);
    const yLabel = 'h (W/m²/K)';
    figures.push({ ...overTime, yLabel });
    figures.push({
      title: 'Coefficient against surface temperature',
      x: result.surfaceTemperature,
      xLabel: withUnit('Surface temperature', unit),
      yLabel,
      // Points, as a surface may pass one temperature several times.
      series: [{ label: overTime.title, style: 'points', values: coefficient }],
    });
  }
  return { title: 'Surface heat flux', figures };
}
