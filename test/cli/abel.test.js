import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { writeCsv } from '../../bindings/io/index.js';
import { gaussian, imageOf } from '../published/abel-cases.js';
import { columnsOf, createFolder, expectFailure } from '../support/command.js';
import { linspace, maxError } from '../support/measures.js';

const frame = { width: 81, height: 4, axis: 38.3, dx: 0.1 };
const truth = imageOf(gaussian.profile, frame).data;

function folderWithImage(shape) {
  const folder = createFolder();
  const data = Uint16Array.from(imageOf(shape, frame).data, Math.round);
  writeFileSync(folder.path('a.png'), encode({ ...frame, data, depth: 16, channels: 1 }));
  return folder;
}

test('an image gives counts per metre, and a report of before and after', async () => {
  const folder = folderWithImage((x) => 1e4 * gaussian.projection(x));
  const { profile, row } = columnsOf(await folder.call('abel a.png --pixel 0.1mm --report a.html'));
  const perMillimetre = profile.map((value) => value / 1e7);
  expect(maxError(perMillimetre, truth)).toBeLessThan(0.02);
  expect(row.at(-1)).toBe(3);
  expect(folder.read('a.html')).toMatch(/Before: the side view.*Profile \(counts\/m\)/);
});

test('a shadow gives the absorption coefficient', async () => {
  const folder = folderWithImage((x) => 5e4 * Math.exp(-gaussian.projection(x)));
  const { profile } = columnsOf(await folder.call('abel a.png --pixel 0.1 --incident 50000'));
  expect(maxError(profile, truth)).toBeLessThan(0.02);
});

test('a line across the object takes its axis and its unit from x', async () => {
  const x = linspace(4, -3.5, 76);
  const files = { 'a.csv': writeCsv({ 'x (cm)': x, y: x.map(gaussian.projection) }) };
  const columns = columnsOf(await createFolder(files).call('abel a.csv'));
  const expected = columns.x.map((metres) => 100 * gaussian.profile(100 * metres));
  expect(maxError(columns.profile, expected)).toBeLessThan(2);
});

test('a column named as a position is x, wherever it stands', async () => {
  const x = linspace(0, 4, 41);
  const files = { 'a.csv': writeCsv({ signal: x.map(gaussian.projection), radius: x }) };
  const { profile } = columnsOf(await createFolder(files).call('abel a.csv'));
  expect(maxError(profile, x.map(gaussian.profile))).toBeLessThan(0.02);
});

test('a side that stops short of the axis is masked up to it', async () => {
  const x = linspace(0.5, 4, 36);
  const files = { 'a.csv': writeCsv({ x, y: x.map(gaussian.projection) }) };
  const run = await createFolder(files).call('abel a.csv');
  expect(maxError(columnsOf(run).profile.slice(5), x.map(gaussian.profile))).toBeLessThan(0.02);
  expect(run.stderr).toMatch(/5 pixels lie in gaps/);
});

test('a wide table is an image', async () => {
  const { data } = imageOf(gaussian.projection, frame);
  const text = [0, 1, 2, 3].map((y) => data.slice(81 * y, 81 * (y + 1)).join()).join('\n');
  const { profile } = columnsOf(
    await createFolder({ 'a.csv': text }).call('abel a.csv --pixel 0.1'),
  );
  expect(maxError(profile, truth)).toBeLessThan(0.02);
});

test('says so if the first row of pixels was taken for a header', async () => {
  const row = Array.from({ length: 21 }, (_, i) => gaussian.projection((i - 10) / 3));
  const text = [['about 0', ...row.slice(1)], row, row, row].join('\n');
  const run = await createFolder({ 'a.csv': text }).call('abel a.csv');
  expect(columnsOf(run).row.at(-1)).toBe(2);
  expect(run.stderr).toMatch(/warning: The first line has text in it/);
});

test('names the flag that is wrong', async () => {
  const folder = folderWithImage(() => 1);
  expectFailure(await folder.call('abel a.png --axis 500'), /--axis must be .* at most 80/);
  expectFailure(await folder.call('abel a.png --y 2'), /columns of a table/);
});
