import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { simulateHeat } from '../../bindings/index.js';
import { columnsOf, createFolder, expectFailure } from '../support/command.js';

const layer = { thickness: Infinity, conductivity: 16, volumetricHeatCapacity: 4e6 };
const options = { initialTemperature: 20, depths: [0, 0.001] };

// Format version 1. Every later release must run this file.
const VERSION_1 = {
  version: 1,
  driver: 'simulateHeat',
  wall: { layers: [{ ...layer, thickness: 'Infinity' }] },
  time: { file: 'flux.csv', column: 1, from: 'ms' },
  front: { type: 'flux', value: { file: 'flux.csv', column: 'q', delimiter: ';' } },
  ...options,
};
const files = { 'flux.csv': 't;q\n0;0\n500;1000,5\n1000;2000\n', 'problem.json': VERSION_1 };

test('runs a version 1 file from another folder, as CSV and as JSON', () => {
  const { run, path } = createFolder(files);
  const time = [0, 0.5, 1];
  const front = { type: 'flux', value: [0, 1000.5, 2000] };
  const { temperature } = simulateHeat({ wall: { layers: [layer] }, time, front, ...options });
  const [surface, below] = temperature.map((values) => [...values]);
  expect(columnsOf(run(`run ${path('problem.json')}`, { cwd: resolve('.') }))).toEqual({
    time,
    'temperature[0]': surface,
    'temperature[1]': below,
  });
  expect(JSON.parse(run('run problem.json --json').stdout).temperature).toEqual([surface, below]);
});

test('runs a function that reports no progress, from standard input', () => {
  const problem = {
    driver: 'solveTridiagonal',
    lower: [1],
    diagonal: [2, 2],
    upper: [1],
    rhs: [4, 5],
  };
  const columns = columnsOf(
    createFolder().run('run -', { input: `\uFEFF${JSON.stringify(problem)}` }),
  );
  expect(Object.values(columns)).toEqual([[1, 2]]);
});

test("takes Python's NaN for a missing value", () => {
  const input = '{ "driver": "mollify", "dx": 1, "y": [2, 2, 2, NaN, 2, 2, 2, 2, 2, 2] }';
  expect(columnsOf(createFolder().run('run -', { input })).value[3]).toBeCloseTo(2, 9);
});

test('passes on the warnings of each data set', () => {
  const input =
    '{ "driver": "solveIllPosed", "matrix": [[2,0,0],[0,2,0],[0,0,2]], "data": [[2,4,6],[4,2,0]] }';
  const { run, read } = createFolder();
  const warning = /Set 1: The problem is well conditioned/;
  expect(run('run - --report a.html', { input }).stderr).toMatch(warning);
  expect(read('a.html')).toMatch(warning);
});

test('never overwrites a table that a problem refers to', async () => {
  const { call, read } = createFolder(files);
  expectFailure(await call('run problem.json --out flux.csv'), /flux.csv is an input/);
  expect(read('flux.csv')).toBe(files['flux.csv']);
});

test.each([
  [{ ...VERSION_1, version: 2 }, /version is 2.*Upgrade/],
  [{ ...VERSION_1, driver: 'simulateheat' }, /Did you mean "simulateHeat"/],
  [{ ...VERSION_1, depth: 0 }, /unknown option "depth"/],
  [
    { ...VERSION_1, time: { file: 'none.csv', column: 1 } },
    /time, none.csv: There is no such file/,
  ],
  ['{\n"driver": "mollify",\n}', /not valid JSON on line 3/],
])('refuses faulty problem %#', async (problem, message) => {
  expectFailure(
    await createFolder({ ...files, 'problem.json': problem }).call('run problem.json'),
    message,
  );
});

test('the example problem gives the same flux as the heat-flux command', () => {
  const { run } = createFolder();
  const inExamples = { cwd: resolve('examples') };
  const wall = '--thickness 12mm --conductivity 16 --density 7900 --specific-heat 500';
  const expected = columnsOf(run(`heat-flux thermocouple.csv --depth 3mm ${wall}`, inExamples));
  expect(columnsOf(run('run problem.json', inExamples))).toMatchObject(expected);
});

test('a solver that fails writes its last iterate, and says so even when quiet', async () => {
  const matrix = [
    [1, 1],
    [1, 1],
  ];
  const { call } = createFolder({ 'p.json': { driver: 'gmres', matrix, rhs: [1, 2] } });
  const { status, stdout, stderr } = await call('run p.json -q');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^x\n/);
  expect(stderr).toMatch(/^wellposed: p.json: .*singular/);
});
