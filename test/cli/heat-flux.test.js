import { expect, test } from 'vitest';
import { simulateHeat, surfaceHeatFlux } from '../../bindings/index.js';
import { writeCsv } from '../../bindings/io/index.js';
import { columnsOf, createFolder, expectFailure } from '../support/command.js';
import { createRandom } from '../support/random.js';

const steel = { conductivity: 16, density: 8000, specificHeat: 500 };
const STEEL = '--conductivity 16 --density 8000 --specific-heat 500';
const plate = { layers: [{ thickness: 0.01, ...steel }] };
const time = Array.from({ length: 80 }, (_, i) => i / 4);
const air = time.map((t) => 20 + t / 8);

const random = createRandom(4);
const front = { type: 'flux', value: (t) => 5e4 * Math.sin(t / 7) ** 2 };
const [near, far] = simulateHeat({
  wall: plate,
  time,
  initialTemperature: 20,
  front,
  depths: [0.002, 0.006],
}).temperature.map((log) => log.map((value) => value + 0.02 * random.gaussian()));
const files = { 'log.csv': writeCsv({ time, near, far, air }) };
const sensors = [{ depth: 0.002, temperature: near }];

test.each([
  [`--thickness 10mm ${STEEL}`, { wall: plate }],
  [
    `--thickness inf ${STEEL} --initial-temperature 68F`,
    { wall: { layers: [{ thickness: Infinity, ...steel }] }, initialTemperature: 20 },
  ],
  [
    `--shape sphere --radius 1cm ${STEEL} --sensor near --depth 6mm --sensor 3 --noise 0.02 --noise 0.05`,
    {
      wall: { ...plate, shape: 'sphere' },
      sensors: [
        { ...sensors[0], noise: 0.02 },
        { depth: 0.006, temperature: far, noise: 0.05 },
      ],
    },
  ],
  [
    '--layer 3mm,16,8000,500,1e-4 --layer 7mm,16,8000,500 --back-h 50 --ambient air',
    {
      wall: {
        layers: [
          { thickness: 0.003, ...steel, contactResistance: 1e-4 },
          { thickness: 0.007, ...steel },
        ],
      },
      back: { type: 'convection', coefficient: 50, ambient: air },
    },
  ],
  [
    `--thickness 6mm ${STEEL} --back-temperature far --method mollification -p radius=0.8`,
    {
      wall: { layers: [{ thickness: 0.006, ...steel }] },
      back: { type: 'temperature', value: far },
      method: { name: 'mollification', radius: 0.8 },
    },
  ],
])('%s gives what the driver gives', async (flags, options) => {
  const columns = columnsOf(
    await createFolder(files).call(`heat-flux log.csv --depth 2mm ${flags}`),
  );
  const { flux, fluxError, surfaceTemperature } = surfaceHeatFlux({ time, sensors, ...options });
  const expected = { time, flux: [...flux], fluxError: fluxError && [...fluxError] };
  expect(columns).toEqual({ ...expected, surfaceTemperature: [...surfaceTemperature] });
});

test('a log in °C of a plate that radiates gives its flux, and a surface in °C', async () => {
  const conductivity = { temperature: [273.15, 1273.15], value: [14, 28] };
  const { temperature } = simulateHeat({
    wall: { layers: [{ ...steel, thickness: 0.003, conductivity }] },
    time,
    initialTemperature: 1000,
    front: { type: 'flux', value: 5e4 },
    back: { type: 'convection', coefficient: 0, ambient: 293.15, emissivity: 0.8 },
    depths: [0, 0.002],
  });
  const [surface, sensor] = temperature.map((log) => log.map((value) => value - 273.15));
  const { call } = createFolder({ 'log.csv': writeCsv({ time, sensor }) });
  const wall = '--thickness 3mm --conductivity 0:14,1000:28 --density 8000 --specific-heat 500';
  const line = `heat-flux log.csv --depth 2mm ${wall} --back-emissivity 0.8 --ambient 20`;
  const { flux, surfaceTemperature } = columnsOf(await call(`${line} --temperature-unit C`));
  expect(flux[40] / 5e4).toBeCloseTo(1, 2);
  expect(surfaceTemperature[40]).toBeCloseTo(surface[40], 1);
  expectFailure(await call(line), /Give --temperature-unit/);
});

const TABLES = {
  'steel.csv': 'T (K);k (W/m/K);cp (J/kg/K)\n373,15;20;600\n323,15;;550\n273,15;14;500\n',
  'k.csv': 'k,T\n14,0\n20,100\n',
  'cp.csv': 'T,cp (kJ/kg/K)\n0,0.5\n100,0.6\n',
};

test.each([
  '--thickness 10mm --conductivity 0:14,212F:20 --density 8000 --specific-heat 100:600,0:500',
  '--thickness 10mm --conductivity steel.csv:k --density 8000 --specific-heat steel.csv:cp',
  '--layer 10mm,k.csv,8000,0:500;100:600',
])('takes property tables and a fluid: %s', async (flags) => {
  const { call, read } = createFolder({ ...files, ...TABLES });
  const more = '--fluid-temperature 500 --time-constant 50ms --report page.html';
  const columns = columnsOf(await call(`heat-flux log.csv --depth 2mm ${flags} ${more}`));
  const conductivity = { temperature: [0, 100], value: [14, 20] };
  const specificHeat = { temperature: [0, 100], value: [500, 600] };
  const { flux, heatTransferCoefficient } = surfaceHeatFlux({
    wall: { layers: [{ thickness: 0.01, conductivity, density: 8000, specificHeat }] },
    time,
    sensors: [{ ...sensors[0], timeConstant: 0.05 }],
    fluidTemperature: 500,
  });
  flux.forEach((value, i) => expect(columns.flux[i]).toBeCloseTo(value, 1));
  expect(columns.heatTransferCoefficient[40]).toBeCloseTo(heatTransferCoefficient[40], 3);
  expect(read('page.html')).toMatch('Coefficient against surface temperature');
});

test.each([
  ['--specific-heat 0,5', /neither a number nor a table.*No file has that name/],
  ['--specific-heat 0:500,100:-1', /--specific-heat, value 2/],
  ['--specific-heat steel.csv', /Name the column: steel.csv:COLUMN/],
  ['--specific-heat cp.csv', /"cp" is in kJ\/kg\/K/],
  ['--specific-heat k.csv --out k.csv', /k.csv.*input/],
])('refuses the table in %s', async (flags, message) => {
  const wall = '--depth 2mm --thickness 10mm --conductivity 16 --density 8000';
  const { call } = createFolder({ ...files, ...TABLES });
  expectFailure(await call(`heat-flux log.csv ${wall} ${flags}`), message);
});

test('passes over columns that cannot be the time or a sensor', () => {
  const log = writeCsv({ 'Flux (W/m²)': far, 'Probe (°C)': near, 'Time (s)': time });
  const run = createFolder().run(`heat-flux - --depth 2mm --thickness 10mm ${STEEL}`, {
    input: log,
  });
  expect(columnsOf(run).flux).toEqual([...surfaceHeatFlux({ wall: plate, time, sensors }).flux]);
  expect(run.stderr).toMatch(/time: column 3.*\n.*sensor: column 2/);
});

test('converts units, fills gaps in a boundary, and says what it used', () => {
  const fahrenheit = (values) => values.map((value) => 1.8 * value + 32);
  const log = writeCsv({
    'Time (ms)': time.map((t) => 1000 * t),
    'Probe (°F)': fahrenheit(near),
    air: fahrenheit(air).with(5, NaN),
  });
  const flags = `--depth 2mm --thickness 10mm ${STEEL} --back-h 500 --ambient air`;
  const run = createFolder().run(`heat-flux - ${flags}`, { input: `${log},70,70\n` });
  const back = { type: 'convection', coefficient: 500, ambient: air };
  const { flux } = surfaceHeatFlux({ wall: plate, time, sensors, back });
  columnsOf(run).flux.forEach((value, i) => expect(value).toBeCloseTo(flux[i], 1));
  expect(run.stderr).toMatch(/time: column 1 "Time \(ms\)", ms converted to s/);
  expect(run.stderr).toMatch(/ambient: column 3 "air", °F converted to °C, 79 values, 1 missing/);
  expect(run.stderr).toMatch(/warning: Left out 1 row\(s\) with no time, from line 82/);
});

test.each([
  ['--depth 2mm --thickness 10mm --conductivity 16', /needs --density, --specific-heat/],
  [`--depth 2 --thickness 10mm ${STEEL}`, /--depth of "near" is 2 m, outside the wall/],
  [`--depth 2ms --thickness 10mm ${STEEL}`, /--depth.*not a unit of length/],
  [`--depth 2mm --thickness 10mm ${STEEL} --back-h 5`, /both --back-h and --ambient/],
  [`--depth 2mm --thickness 10mm ${STEEL} --time near --sensor far`, /"near" on line \d+/],
])('refuses %s in one line', async (flags, message) => {
  expectFailure(await createFolder(files).call(`heat-flux log.csv ${flags}`), message);
});

test('a row counter before the time is not taken for the sensor', async () => {
  const counted = writeCsv({ Sample: time.map((_, i) => i + 1), time, near });
  const { call } = createFolder({ 'log.csv': counted });
  const { flux } = columnsOf(
    await call(`heat-flux log.csv --time time --depth 2mm --thickness 10mm ${STEEL}`),
  );
  expect(flux).toEqual([...surfaceHeatFlux({ wall: plate, time, sensors }).flux]);
});

test('the flag that a warning of spikes names keeps them', async () => {
  const { call } = createFolder({ 'log.csv': writeCsv({ time, near: near.with(40, 99) }) });
  const line = `heat-flux log.csv --depth 2mm --thickness 10mm ${STEEL}`;
  expect((await call(line)).stderr).toMatch(/1 spike was left out.*--keep-spikes/);
  const kept = await call(`${line} --keep-spikes`);
  expect(kept.status).toBe(0);
  expect(kept.stderr).not.toMatch(/left out/);
});
