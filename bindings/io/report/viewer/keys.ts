import type uPlot from 'uplot';

const STEPS_ACROSS = 50;

/** Gives the keyboard what the mouse has: arrows move the cursor, + and - zoom around it. */
export function steerByKeys(frame: HTMLElement, plot: uPlot): void {
  let place = 0.5;
  const actions: Record<string, () => void> = {
    ArrowLeft: () => (place = Math.max(0, place - 1 / STEPS_ACROSS)),
    ArrowRight: () => (place = Math.min(1, place + 1 / STEPS_ACROSS)),
    '+': () => zoom(plot, place, 0.5),
    '-': () => zoom(plot, place, 2),
  };
  frame.tabIndex = 0;
  frame.addEventListener('keydown', (event) => {
    if (!(event.key in actions) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
    plot.setCursor({ left: place * plot.over.clientWidth, top: 1 });
  });
}

function zoom(plot: uPlot, place: number, factor: number): void {
  const [x] = plot.data;
  const { min = 0, max = 0 } = plot.scales.x;
  const [first, last] = [x[0], x[x.length - 1]];
  const width = Math.min(factor * (max - min), last - first);
  const start = Math.max(first, Math.min(min + place * (max - min - width), last - width));
  plot.setScale('x', { min: start, max: Math.min(start + width, last) });
}
