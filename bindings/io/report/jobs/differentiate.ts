import type { Samples } from '../../../core/types.js';
import { columnTitle, evenAxis, fitFigures, lineFigure, withUnit } from '../figures.js';
import type { Figure, FigureSet, ReportLabels } from '../types.js';

interface Input {
  y: Samples;
  x?: Samples;
  dx?: number;
  order?: number;
  at?: Samples;
}

interface Result {
  x: Samples;
  value: Samples;
  derivative: Samples;
  derivativeError?: Samples;
}

const TITLES = ['Smoothed value', 'First derivative', 'Second derivative', 'Third derivative'];
const POWERS = ['', '', '²', '³'];

/** The derivative, and the smooth curve that it is the derivative of. */
export function derivativeFigures(input: Input, result: Result, labels: ReportLabels): FigureSet {
  const { order = 1 } = input;
  const title = TITLES[order] ?? `Derivative of order ${order}`;
  const abscissa = { x: result.x, xLabel: columnTitle(labels.x, 'x') };
  const name = labels.y?.[0]?.name || 'y';
  const unit = labels.y?.[0]?.unit;
  const answerUnit = derivativeUnit(unit, labels.x?.unit, order);
  const answer = lineFigure(abscissa, title, answerUnit, result.derivative, result.derivativeError);
  const channel = { label: name, measured: input.y, fitted: result.value };
  const fits = input.at
    ? [fitElsewhere(input, result, abscissa.xLabel, withUnit(name, unit))]
    : fitFigures(abscissa, name, unit, [channel]);
  return { title: `${title} of ${name}`, figures: [answer, ...fits] };
}

function derivativeUnit(y: string | undefined, x: string | undefined, order: number): string {
  if (order === 0) return y ?? '';
  if (!x) return '';
  const perX = x + (POWERS[order] ?? `^${order}`);
  return y ? `${y}/${perX}` : `per ${perX}`;
}

/** With `at`, the fit lies between the data, so there are no residuals to draw. */
function fitElsewhere(input: Input, result: Result, xLabel: string, yLabel: string): Figure {
  const join = (a: Samples, b: Samples): number[] => Array.from(a).concat(Array.from(b));
  const gaps = ({ length }: Samples): Samples => new Float64Array(length).fill(NaN);
  return {
    title: 'Data and fit',
    xLabel,
    yLabel,
    x: join(input.x ?? evenAxis(input.y.length, input.dx), result.x),
    series: [
      { label: 'Data', style: 'points', values: join(input.y, gaps(result.x)), colour: 0 },
      { label: 'Fit', style: 'joined', values: join(gaps(input.y), result.value), colour: 0 },
    ],
  };
}
