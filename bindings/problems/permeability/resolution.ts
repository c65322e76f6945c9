// What a grid of even cells can resolve. Data more precise than that must not be fitted to the letter.
import type { Datum, Survey } from './survey.js';

const FEWEST_CELLS = 50;
const MOST_CELLS = 200;

/** A pressure is off by about this, times its gradient and the square of a cell's width. */
const PRESSURE_ERROR = 0.2;

/** As many cells as x has, or the most if the data are too precise for those. */
export function defaultCells(survey: Survey): number {
  const cells = Math.min(Math.max(survey.x.length - 1, FEWEST_CELLS), MOST_CELLS);
  return shareTooPrecise(survey, cells) > 0 ? MOST_CELLS : cells;
}

/** The share of the data whose noise is below the grid's own error. */
export function shareTooPrecise(survey: Survey, cells: number): number {
  const errors = gridErrors(survey, cells);
  const data = [...survey.wells, ...survey.cores];
  return data.filter(({ noise }, i) => noise < errors[i]).length / data.length;
}

/** The survey with no noise below the grid's own error. */
export function withGridError(survey: Survey, cells: number): Survey {
  const errors = gridErrors(survey, cells);
  const widen = (data: Datum[], first: number): Datum[] =>
    data.map((datum, i) => ({ ...datum, noise: Math.max(datum.noise, errors[first + i]) }));
  const { wells, cores } = survey;
  return { ...survey, wells: widen(wells, 0), cores: widen(cores, wells.length) };
}

/** For each well, then for each core. A well's gradient is the steeper of those to its neighbours. */
function gridErrors({ wells, cores, referenceX }: Survey, cells: number): number[] {
  const width = 1 / cells;
  const points = [...wells, { x: referenceX, value: 0 }];
  const order = [...points.keys()].sort((i, j) => points[i].x - points[j].x);
  const gradients = new Float64Array(points.length);
  for (let k = 1; k < order.length; k++) {
    const [left, right] = [points[order[k - 1]], points[order[k]]];
    const gradient = Math.abs(right.value - left.value) / Math.max(right.x - left.x, width);
    for (const i of [order[k - 1], order[k]]) gradients[i] = Math.max(gradients[i], gradient);
  }
  return [
    ...wells.map((_, i) => PRESSURE_ERROR * gradients[i] * width ** 2),
    ...cores.map(({ value }) => value * width ** 2),
  ];
}
