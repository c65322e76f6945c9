import uPlot from 'uplot';
import type { Figure, Plotted, Series } from '../types.js';
import { reading, tickLabels } from './numbers.js';

/** Standard deviations to each side of a 95% band. */
const COVERAGE = 1.96;
const COLOURS = 6;
const FONT = '12px system-ui, sans-serif';

const theme = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** Draws a figure to fill `frame`. Figures over one abscissa share their cursor and zoom. */
export function drawPlot(frame: HTMLElement, figure: Figure<Plotted>, legend: HTMLElement): uPlot {
  const data = [figure.x, ...figure.series.map(({ values }) => values)];
  const series: uPlot.Series[] = [{ label: figure.xLabel, value: (_, x) => reading(x, 13) }];
  const bands: uPlot.Band[] = [];
  const edges: uPlot.Series[] = [];
  figure.series.forEach((curve, i) => {
    const colour = (): string => theme(`series-${(curve.colour ?? i) % COLOURS}`);
    series.push(curveOptions(curve, colour));
    if (!curve.error) return;
    bands.push({ series: [data.length, data.length + 1], fill: () => `${colour()}38` });
    for (const side of [1, -1]) {
      data.push(bandEdge(curve.values, curve.error, side));
      edges.push({ class: 'band-edge', auto: false, width: 0, points: { show: false } });
    }
  });
  const margin = typicalHalfWidth(figure.series);
  const options: uPlot.Options = {
    width: frame.clientWidth,
    height: frame.clientHeight,
    pxAlign: 0,
    padding: [8, 20, 0, 0],
    series: [...series, ...edges],
    bands,
    scales: {
      x: { time: false },
      y: { range: (_, min, max) => uPlot.rangeNum(min - margin, max + margin, 0.05, true) },
    },
    axes: [
      { ...axisOptions(figure.xLabel), size: 28, space: roomForTicks },
      { ...axisOptions(figure.yLabel), size: (_, labels) => 14 + textWidth(labels ?? []) },
    ],
    cursor: { y: false, points: { show: false }, sync: { key: figure.xLabel } },
    legend: { mount: (_, table) => legend.append(table) },
  };
  return new uPlot(options, data as uPlot.AlignedData, frame);
}

function curveOptions(curve: Series<Plotted>, colour: () => string): uPlot.Series {
  const value: uPlot.Series.Value = (_plot, y, _series, i) => {
    const error = i === null ? null : curve.error?.[i];
    return reading(y, 6) + (error ? ` ± ${reading(COVERAGE * error, 2)}` : '');
  };
  const shared = { label: curve.label, value };
  if (curve.style !== 'points') {
    const spanGaps = curve.style === 'joined';
    const points = { show: curve.values.length === 1 };
    return { ...shared, stroke: colour, width: 1.75, spanGaps, points };
  }
  const count = curve.values.filter((y) => y !== null).length;
  const faint = (): string => `${colour()}${count === 1 ? 'ff' : '70'}`;
  const size = count === 1 ? 10 : count > 1000 ? 2.5 : 4;
  const points = { show: true, size, width: 0, fill: faint };
  return { ...shared, class: 'dots', stroke: faint, paths: () => null, points };
}

function axisOptions(label: string): uPlot.Axis {
  return {
    label,
    labelSize: 20,
    labelFont: FONT,
    font: FONT,
    stroke: () => theme('muted'),
    grid: { stroke: () => theme('grid'), width: 1 },
    ticks: { show: false },
    values: (_plot, ticks, _axis, _space, step) => tickLabels(ticks, step),
  };
}

function textWidth(labels: string[]): number {
  return 7.5 * Math.max(6, ...labels.map((label) => label.length));
}

function roomForTicks(_plot: uPlot, _axis: number, min: number, max: number): number {
  const step = 10 ** Math.floor(Math.log10((max - min) / 4));
  return 20 + (step > 0 ? textWidth(tickLabels([min, max], step)) : 0);
}

function bandEdge(values: Plotted, error: Plotted, side: number): Plotted {
  return values.map((value, i) => {
    const deviation = error[i];
    return value === null || deviation === null ? null : value + side * COVERAGE * deviation;
  });
}

/** A band flares where the data end. Scaling to its usual width keeps the curve readable. */
function typicalHalfWidth(series: Series<Plotted>[]): number {
  const errors = series.flatMap(({ error }) => error ?? []).filter((error) => error !== null);
  return COVERAGE * (errors.sort((a, b) => a - b)[errors.length >> 1] ?? 0);
}
