import { isSamples } from '../../../core/check.js';
import { brief } from '../../../core/describe.js';
import { rowsOf } from '../../../core/field.js';
import type { Field, Samples } from '../../../core/types.js';
import { evenAxis, fitFigures, lineFigure, withUnit } from '../figures.js';
import type { Fact, FigureSet, ReportLabels } from '../types.js';

interface Input {
  projection: Samples | Field;
  dx: number;
}

interface Result {
  profile: Samples | Field;
  fitted: Samples;
  axis: number;
}

/** The image before and after, with a cut through its strongest row; or a profile and its fit. */
export function abelFigures(input: Input, result: Result, labels: ReportLabels): FigureSet {
  const { projection, dx } = input;
  const { profile, axis } = result;
  const title = 'Abel inversion';
  const length = labels.x?.unit;
  const name = labels.y?.[0]?.name || 'Projection';
  const unit = labels.y?.[0]?.unit;
  const profileUnit = length && (unit ? `${unit}/${length}` : `per ${length}`);
  const across = (count: number): { x: Samples; xLabel: string } => ({
    x: evenAxis(count).map((i) => (i - axis) * dx),
    xLabel: withUnit('Distance from the axis', length),
  });
  const facts: Fact[] = [['Axis, pixels', brief(axis, 7)]];

  if (isSamples(projection)) {
    const abscissa = across(projection.length);
    const channel = { label: name, measured: projection, fitted: result.fitted };
    const answer = lineFigure(abscissa, 'Radial profile', profileUnit, profile as Samples);
    return { title, facts, figures: [answer, ...fitFigures(abscissa, name, unit, [channel])] };
  }
  const [before, after] = [projection, profile as Field].map((field) =>
    rowsOf({ ...field, data: Float64Array.from(field.data, (value) => value ?? NaN) }),
  );
  const abscissa = across(projection.width);
  const frame = {
    ...abscissa,
    y: evenAxis(projection.height, dx),
    yLabel: withUnit('Distance from the top', length),
    isDownward: true,
    isToScale: true,
  };
  const maps = [
    { title: 'Before: the side view', valueLabel: withUnit(name, unit), rows: before },
    { title: 'After: the slice', valueLabel: withUnit('Profile', profileUnit), rows: after },
  ];
  const strengths = after.map((row) => row.reduce((sum, value) => sum + (value * value || 0), 0));
  const row = strengths.reduce((best, value, y) => (value > strengths[best] ? y : best), 0);
  const figures = [
    lineFigure(abscissa, 'Profile', profileUnit, after[row]),
    lineFigure(abscissa, name, unit, before[row]),
  ].map((figure) => ({ ...figure, title: `${figure.title} in row ${row}` }));
  return { title, facts, maps: maps.map((map) => ({ ...frame, ...map })), figures };
}
