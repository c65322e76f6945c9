import { expect, test } from 'vitest';
import { describeResult } from '../../bindings/io/report/describe.js';

const levelsOf = ({ levels }) => [...Buffer.from(levels, 'base64')];
const field = (width, height, valueAt) => ({
  data: Float64Array.from({ length: width * height }, (_, k) =>
    valueAt(k % width, (k / width) | 0),
  ),
  width,
  height,
});

test('a field gets its axes, its unit and blanks', () => {
  const values = field(20, 16, (i, j) => (i + j === 1 ? NaN : j));
  const labels = { x: { unit: 'mm' }, y: [{ unit: 'K' }] };
  const [map] = describeResult('any', { dx: 2, dy: 4 }, { values }, labels).maps;
  expect(map).toMatchObject({ xLabel: 'x (mm)', yLabel: 'y (mm)', valueLabel: 'Values (K)' });
  expect(map).toMatchObject({ xRange: [-1, 39], yRange: [-2, 62], range: [0, 15], width: 20 });
  expect([0, 1, 319].map((k) => levelsOf(map)[k])).toEqual([0, 255, 254]);
});

test('a list of arrays is drawn at its own uneven positions', () => {
  const temperature = [0, 1, 2].map((value) => [value, value, value, value]);
  const result = { depths: [0, 0.001, 0.008], temperature };
  const [map] = describeResult('simulateHeat', { time: [0, 1, 2, 3] }, result).maps;
  expect(map).toMatchObject({ xLabel: 'time (s)', yLabel: 'depths (m)', isDownward: true });
  const shareOf = (level) => levelsOf(map).filter((own) => own === level).length / 512 ** 2;
  expect([0, 127, 254].map(shareOf)).toEqual([1 / 16, 1 / 2, 7 / 16]);
});

test('ragged lists get no map, and flat or empty grids a usable range', () => {
  expect(describeResult('any', {}, { list: [[1, 2], [1], [1, 2]] }).maps).toEqual([]);
  for (const value of [0, 7, NaN]) {
    const [{ range }] = describeResult('any', {}, { u: field(16, 16, () => value) }).maps;
    expect(range[1]).toBeGreaterThan(range[0]);
  }
});

test('a large field is averaged down, and a hot pixel does not take the colours', () => {
  const u = field(1500, 40, (i, j) => (i === 9 && j === 9 ? 1e9 : i));
  const [map] = describeResult('any', {}, { u }).maps;
  expect(map).toMatchObject({ width: 500, height: 40, isClipped: [false, true] });
  expect(map.range[1]).toBeLessThan(1500);
});

test('a complex result gets a map or a figure for each part', () => {
  const result = {
    x: [0, 1, 2],
    y: [0, 0.5],
    field: { real: field(3, 2, (i) => i), imaginary: field(3, 2, (_, j) => j) },
    trace: { real: [1, 2, 3], imaginary: [4, 5, 6] },
    traceError: [1, 1, 1],
    rowError: [0, 1],
    curve: { alpha: [4, 3, 2, 1], change: [1, 0, 1, 2] },
  };
  const { maps, figures } = describeResult('any', {}, result);
  expect(maps).toMatchObject([
    { title: 'Field, real part', xLabel: 'x', yLabel: 'y', range: [0, 2] },
    { title: 'Field, imaginary part', range: [0, 1] },
  ]);
  expect(figures.slice(3)).toMatchObject([
    { title: 'Trace, imaginary part', series: [{ values: [4, 5, 6], error: [1, 1, 1] }] },
    { title: 'Row error', xLabel: 'y' },
    { title: 'Curve, change', xLabel: 'alpha' },
  ]);
});

test('values at scattered points get a map, which is blank far from them', () => {
  const x = Array.from({ length: 64 }, (_, k) => Math.cos(k));
  const y = Array.from({ length: 64 }, (_, k) => Math.sin(k));
  const { maps, figures } = describeResult('any', {}, { x, y, temperature: y });
  const middleColumn = [0, 128, 255].map((row) => levelsOf(maps[0])[256 * row + 128]);
  expect([figures, middleColumn]).toEqual([[], [0, 255, 254]]);
});
