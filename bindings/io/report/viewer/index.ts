import type uPlot from 'uplot';
import type { Figure, Plotted, Report } from '../types.js';
import { colourMaps } from './colour-map.js';
import { element } from './dom.js';
import { steerByKeys } from './keys.js';
import { drawPlot } from './plot.js';

const HINT = 'Drag across a plot to zoom, and double-click to go back. Keys: ← → + −';

/** Shows one report at a time in an element. */
export class Viewer {
  private readonly root: HTMLElement;
  private plots: uPlot[] = [];

  constructor(root: HTMLElement) {
    this.root = root;
    new ResizeObserver(() => this.resize()).observe(root);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
      for (const plot of this.plots) plot.redraw(false);
    });
  }

  /** Replaces what is shown. A figure over the same range as before keeps its zoom. */
  show(report: Report): void {
    const views = this.plots.map(({ data, scales }) => ({ span: span(data[0]), ...scales.x }));
    const cards = report.figures.map(figureCard);
    this.replace(
      heading(report),
      facts(report),
      ...warnings(report),
      ...colourMaps(report.maps),
      element('div', { className: 'figures' }, ...cards.map(({ card }) => card)),
      element('p', { className: 'hint' }, HINT),
    );
    this.plots = report.figures.map((figure, i) => {
      const plot = drawPlot(cards[i].frame, figure, cards[i].legend);
      steerByKeys(cards[i].frame, plot);
      const { min, max, span: before } = views[i] ?? {};
      const isZoomed = min !== undefined && max !== undefined && before !== span([min, max]);
      if (isZoomed && before === span(figure.x)) plot.setScale('x', { min, max });
      return plot;
    });
  }

  /** Shows these in place of a report. */
  replace(...children: Node[]): void {
    for (const plot of this.plots.splice(0)) plot.destroy();
    this.root.replaceChildren(...children);
  }

  private resize(): void {
    for (const plot of this.plots) {
      const { clientWidth: width, clientHeight: height } = plot.root.parentElement as HTMLElement;
      if (width !== plot.width || height !== plot.height) plot.setSize({ width, height });
    }
  }
}

function span(x: ArrayLike<number | null>): string {
  return `${x[0]} ${x[x.length - 1]}`;
}

function heading({ title, file = '' }: Report): HTMLElement {
  return element('header', {}, element('h1', {}, title), element('p', {}, file));
}

function facts(report: Report): HTMLElement {
  const entries = report.facts.map(([name, value]) =>
    element('div', {}, element('dt', {}, spaced(name)), element('dd', {}, value)),
  );
  return element('dl', { className: 'facts' }, ...entries);
}

function warnings(report: Report): HTMLElement[] {
  if (report.warnings.length === 0) return [];
  const items = report.warnings.map((message) => element('li', {}, message));
  return [element('ul', { className: 'warnings', ariaLabel: 'Warnings' }, ...items)];
}

function figureCard(figure: Figure<Plotted>): Record<'card' | 'frame' | 'legend', HTMLElement> {
  const hasBand = figure.series.some(({ error }) => error);
  const title = element(
    'h2',
    {},
    figure.title,
    element('small', {}, hasBand ? ' with 95% band' : ''),
  );
  const legend = element('figcaption', {}, title);
  const ariaLabel = `${figure.yLabel} against ${figure.xLabel}`;
  const frame = element('div', { className: 'frame', role: 'img', ariaLabel });
  return { card: element('figure', {}, legend, frame), frame, legend };
}

/** A parameter's name as words: `correlationTime` becomes `correlation time`. */
function spaced(name: string): string {
  return name.replace(
    /([a-z])([A-Z])(?=[a-z])/g,
    (_, end, start) => `${end} ${start.toLowerCase()}`,
  );
}
