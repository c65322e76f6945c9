import { expect, test } from 'vitest';
import { toEvenGrid } from '../../bindings/core/even-grid.js';
import { mergeRepeats, readSeries, sortPoints } from '../../bindings/core/series.js';

const sorted = (options) => readSeries(options).sorted;

test('a series is sorted, without its missing and weightless samples', () => {
  const series = sorted({ x: [3, 1, 2, 0, 5], y: [30, 10, NaN, 0, 50], weights: [1, 2, 1, 3, 0] });
  expect([...series.x, ...series.y, ...series.weights]).toEqual([0, 1, 3, 0, 10, 30, 3, 2, 1]);
  expect([...sorted({ dx: -1, y: [1, 2, 3] }).y]).toEqual([3, 2, 1]);
});

test('sorted points find their way back', () => {
  const { points, restore } = sortPoints(Float64Array.of(2, 0, 3, 1));
  expect([...points]).toEqual([0, 1, 2, 3]);
  expect([...restore(points)]).toEqual([2, 0, 3, 1]);
});

test('repeats merge into their weighted mean', () => {
  const merged = mergeRepeats(sorted({ x: [0, 1, 1], y: [7, 0, 25], weights: [1, 3, 4] }));
  expect([...merged.x, ...merged.y, ...merged.weights]).toEqual([0, 1, 7, 16, 1, 5]);
});

test('an even record keeps its samples, and its gaps are filled with a warning', () => {
  expect(toEvenGrid(sorted({ dx: 2, y: [1, 2, 4] }))).toMatchObject({ step: 2, warnings: [] });
  const grid = toEvenGrid(sorted({ dx: 2, y: [1, 2, 4, NaN, 8, 3] }));
  expect([...grid.y]).toEqual([1, 2, 4, 6, 8, 3]);
  expect(grid.warnings[0].code).toBe('resampled');
});
