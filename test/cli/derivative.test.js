import { expect, test } from 'vitest';
import { differentiate } from '../../bindings/index.js';
import { writeCsv } from '../../bindings/io/index.js';
import { columnsOf, createFolder, expectFailure } from '../support/command.js';
import { createRandom } from '../support/random.js';

const random = createRandom(2);
const x = Array.from({ length: 100 }, (_, i) => i / 16);
const y = x.map((t) => Math.sin(t) + 0.01 * random.gaussian());
const files = {
  'data.csv': writeCsv({ x, y }),
  'scans.csv': writeCsv({
    Scan: x.map((_, i) => i),
    '<b>Lift': y,
    'Time (ms)': x.map((t) => 1000 * t),
  }),
  'dead.csv': `x,probe\n${x.join(',\n')},\n`,
  'bare.txt': y.join('\n'),
};

test.each([
  ['data.csv', { x }],
  ['scans.csv --x time --y 2 --order 2', { x, order: 2 }],
  ['scans.csv --x time', { x }],
  ['bare.txt --dx 62.5ms --keep-spikes', { dx: 0.0625, rejectSpikes: false }],
  ['bare.txt --dx 0.0625 --noise 0.01', { dx: 0.0625, noise: 0.01 }],
])('%s gives what the driver gives', async (line, options) => {
  const columns = columnsOf(await createFolder(files).call(`derivative ${line}`));
  expect(Object.keys(columns)).toEqual(['x', 'value', 'derivative', 'derivativeError']);
  expect(columns.x).toEqual(x);
  expect(columns.derivative).toEqual([...differentiate({ y, ...options }).derivative]);
});

test('the parameters in the JSON repeat the result', async () => {
  const { call } = createFolder(files);
  const { derivative, diagnostics } = JSON.parse((await call('derivative data.csv --json')).stdout);
  const flags = Object.entries(diagnostics.parameters).map(
    ([name, value]) => `-p ${name}=${JSON.stringify(value)}`,
  );
  const again = columnsOf(await call(`derivative data.csv ${flags.join(' ')}`));
  again.derivative.forEach((value, i) => expect(value).toBeCloseTo(derivative[i], 8));
});

test('warns, in the report too, if the first column is not the time', async () => {
  const { call, read } = createFolder(files);
  expect((await call('derivative scans.csv --report page.html')).stderr).toMatch(
    /warning: .*If you meant "Time \(ms\)"/,
  );
  expect(read('page.html')).toMatch(/If you meant/);
  expect(read('page.html')).not.toMatch(/<b>Lift/);
});

test.each([
  ['bare.txt', /No column of numbers is left for --y/],
  ['dead.csv', /"probe" has no readings/],
  ['data.csv --x 1 --y x', /chosen twice/],
  ['data.csv --method splin', /--method.*Did you mean "spline"/],
])('refuses %s in one line', async (line, message) => {
  expectFailure(await createFolder(files).call(`derivative ${line}`), message);
});
