import { expect, test } from 'vitest';
import { columnsOf, createFolder, expectFailure } from '../support/command.js';
import { flashCurve } from '../support/flash.js';
import { linspace } from '../support/measures.js';

const slab = { thickness: 2e-3, conductivity: 40, density: 8000, specificHeat: 500 };
const time = linspace(-0.05, 0.7, 151);
const signal = flashCurve([slab], time, {
  biot: 0.1,
  pulse: { shape: 'rectangle', duration: 0.02 },
});
const rows = (write) =>
  Array.from(time, (t, i) => write((1000 * t).toFixed(1), signal[i].toFixed(5), i)).join('\r\n');

const netzsch = `##Shot_data,7
#Thickness_RT/mm,2.0000
#Sample_temperature/°C,25.5
#Laser_pulse_width,20.00

##Detector_data
#Time/ms,#Detector/V
${rows((t, y) => `${t},${y}`)}`;

const files = {
  'linseis.TXT': `t_in_ms    \tRise_in_V  \tt_modell   \tY_modell   \r\n${rows(
    (t, y, i) => `${t}  \t${y}  \t${i < 40 ? `${t}\t0.1  \t` : ''}`,
  )}`,
  'kvant.dat': `980.452\r\n${rows((t, y) => `${(t / 1000).toFixed(7)}   ${y}  3.86856956E+0001`)}`,
  'plain.csv': `Time (ms),Detector\n${rows((t, y) => `${t},${y}`)}`,
  'netzsch.csv': netzsch,
  'german.csv': netzsch.replaceAll(',', ';').replaceAll('.', ','),
  'pulse.csv': '##Shot_data,7\n##Laser_pulse_data\n#Time/ms,#Pulse/V\n0,2\n10,2\n20,2\n',
  'run.lfr': 'Results\nShot\tFile\tSample\tT\ta\n1\tLINSEIS.txt\tsteel\t800\t0.102\n',
};
const SAMPLE = '--thickness 2mm --pulse rectangle:20ms';
const expectSlab = (values) => values.forEach((value) => expect(value / 1e-5).toBeCloseTo(1, 3));

test('shots of every layout go into one table, and a bad one loses no other', () => {
  const { run, read } = createFolder(files);
  const shots = 'linseis.TXT kvant.dat absent.txt plain.csv run.lfr';
  const { status, stderr } = run(`laser-flash ${shots} ${SAMPLE} --out all.csv`);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/wellposed: absent.txt: There is no/),
  ]);
  const table = columnsOf({ status: 0, stdout: read('all.csv') });
  expectSlab(table.diffusivity);
  expect(table.temperature).toEqual([0, 980.452, 0, 800]);
  expect(table.instrumentDiffusivity[3]).toBeCloseTo(1.02e-5, 12);
});

test('threads give the same table, in the order given', () => {
  const { run } = createFolder(files);
  const line = `laser-flash kvant.dat run.lfr plain.csv ${SAMPLE} --threads`;
  const shared = run(`${line} 2`);
  expect(columnsOf(shared).temperature).toEqual([980.452, 800, 0]);
  expect(shared.stdout).toBe(run(`${line} 1`).stdout);
});

test('a Netzsch file gives its own thickness and pulse', () => {
  const table = columnsOf(createFolder(files).run('laser-flash netzsch.csv german.csv'));
  expectSlab(table.diffusivity);
  expect(table.temperature).toEqual([25.5, 25.5]);
});

test('a measured pulse, layers, JSON and a report', () => {
  const { run, read } = createFolder(files);
  const layers = '--layer 1mm,40,8000,500 --layer 1mm,x,8000,500';
  const { stdout } = run(
    `laser-flash plain.csv ${layers} --pulse-file pulse.csv --json --report a.html`,
  );
  const { conductivity, fitted } = JSON.parse(stdout);
  expect(conductivity).toBeCloseTo(40, 1);
  expect(fitted).toHaveLength(time.length);
  expect(read('a.html')).toMatch(/"Diffusivity","10 ± .* mm²\/s"/);
});

test.each([
  ['plain.csv', /--thickness 2.034mm/],
  ['plain.csv --thickness 2mm --pulse square:1ms', /Use one of: rectangle/],
  ['plain.csv --thickness 2mm --pulse rectangle:20', /--pulse is centred at 10 s/],
  ['pulse.csv --thickness 2mm', /--pulse-file/],
  [`run.lfr ${SAMPLE} --out linseis.TXT`, /is an input/],
])('%s fails in one line', (line, message) => {
  expectFailure(createFolder(files).run(`laser-flash ${line}`), message);
});
