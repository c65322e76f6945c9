import { differentiate } from '../../bindings/problems/differentiate/index.js';
import { linspace, medianOfDraws, relativeError } from './measures.js';

export const METHOD_NAMES = [
  'spline',
  'polynomial',
  'loess',
  'savitzky-golay',
  'tikhonov',
  'cubic-spline',
  'tension-spline',
  'friedrichs',
  'gaussian',
  'knowles-wallace',
  'total-variation',
];

/** sin(2π x cycles), and its derivatives. */
export const wave =
  (cycles, order = 0) =>
  (x) =>
    (2 * Math.PI * cycles) ** order * Math.sin(2 * Math.PI * cycles * x + (order * Math.PI) / 2);

/** 0, 1 and sorted uniform draws between them. */
export const randomPositions = (count, random) =>
  Float64Array.of(0, 1, ...random.array(count - 2, 0, 1)).sort();

export const evenPositions = (count) => linspace(0, 1, count);

export const sample = (signal, x, noise, random) =>
  x.map((at) => signal(at) + noise * random.gaussian());

/** The median error of the derivative. `draw(random)` gives options of `differentiate`, with x. */
export const medianError = (draws, draw, exact, measure = relativeError) =>
  medianOfDraws(draws, (random) => {
    const { x, derivative } = differentiate(draw(random));
    return measure(derivative, x.map(exact));
  });
