import { describe, expect, test } from 'vitest';
import { dataColumns, readTable, selectColumn } from '../../bindings/io/index.js';
import { createWorkbook } from '../support/workbook.js';

const TIME = [0, 0.5, 1.5];
const TEMPERATURE = [20, 25, 30.5];

async function readPair(source, options) {
  const table = await readTable(source, options);
  const [time, sensor] = dataColumns(table);
  return [selectColumn(table, time, { to: 's' }), selectColumn(table, sensor, { to: '°C' })].map(
    ({ values }) => Array.from(values, (value) => Number(value.toPrecision(12))),
  );
}

const FAHRENHEIT = 'Zeit (µs);Fühler (°F)\n0;68\n500000;77\n1500000;86,9\n';
const withTimes = (...times) =>
  `Time;T\n${times.map((t, i) => `${t};${TEMPERATURE[i]}\n`).join('')}`;

describe('gives the same as the clean file', () => {
  test.each(
    Object.entries({
      'no header': '0,20\n0.5,25\n1.5,30.5',
      'decimal commas': 't;T\n0;20\n0,5;25\n1,5;30,5',
      'decimal commas in quotes': 't,T\n0,20\n"0,5",25\n"1,5","30,5"',
      'decimal commas and spaces': '0,0 20,0\n0,5 25,0\n1,5 30,5',
      'three decimals after a comma': 't\tT\n0,000\t20,000\n0,500\t25,000\n1,500\t30,500',
      'aligned columns': '  Time (ms)   Probe 1 (°F)\n    0    68\n  500    77\n 1500    86.9',
      'units after single spaces': 'Time in ms Probe 1 degF\n0 68\n500 77\n1500 86.9',
      'single spaces': 'Time (ms) Probe [K]\n0 293.15\n500 298.15\n1500 303.65',
      'aligned columns and a row of units':
        'Time   Probe\n  ms   deg F\n   0   68\n 500   77\n1500   86.9',
      'tabs placed by eye': 'time_ms\t\tT\n0\t\t20\n500\t\t25\n1500\t30.5',
      'a title, a rule and doubled tabs':
        'Run 4, J. Heat 29, 1996\r\n\r\nt_in_ms\t\tT\r\n-----\r\n0\t20\r\n500\t25\r\n1500\t30.5\r\n',
      'settings above the header':
        'Rate,2\nRange,0,100\nDate,2024-03-01\n\nt,T\n0,20\n0.5,25\n1.5,30.5',
      'a lone number above': '980.4\n0 20\n0.5 25\n1.5 30.5',
      comments: '# rig "A\n# time_ms temp_F\n0 68\n# pause 1 2\n500 77\n1500 86.9',
      'a comment under the header': 't (ms),T\n# heater on, fan off\n0,20\n500,25\n1500,30.5',
      'units below': 'Time,Probe\nms,°F\n0,68\n500,77\n1500,86.9',
      'units above': '[ms],[°F]\nTime,Probe\n0,68\n500,77\n1500,86.9',
      'units and a third header row':
        '"TOA5","rig"\n"t","T"\n"msec","Deg F"\n"","Avg"\n0,68\n500,77\n1500,86.9',
      'units in cells': 't,T\n0 ms,68 °F\n500 ms,77 °F\n1500 ms,86.9 °F',
      'channel numbers as names': 'Time,101\n0,20\n0.5,25\n1.5,30.5',
      'blank, ragged and closing rows':
        't,T,note\n0,20,"a,\nb"\n\n,,\n0.5,25\nt,T,note\n1.5,30.5,x,y\nMean,25.2\nEnd',
      'a quote that is not closed': 't,T,note\n0,20,"3 inch\n0.5,25\n1.5,30.5',
      'a row counter and a text column': ',run,t,T\n0,a,0,20\n1,a,0.5,25\n2,a,1.5,30.5',
      'a Markdown table': '| t | T |\n|---|---|\n| 0 | 20 |\n| 0.5 | 25 |\n| 1.5 | 30.5 |',
      thousands: 't (µs);T\n0;20\n500.000;25\n1.500.000;30,5',
      'ISO timestamps': withTimes(
        '2023-12-31T23:59:59Z',
        '2023-12-31T23:59:59.5Z',
        '2024-01-01T00:00:00.5Z',
      ),
      'a change of zone': withTimes(
        '2024-03-31 01:59:59+01:00',
        '2024-03-31 01:59:59.5+01:00',
        '2024-03-31 03:00:00.5+02:00',
      ),
      'a clock across midnight': withTimes('23:59:59', '23:59:59,5', '00:00:00,5'),
      'a 12-hour clock': withTimes('11:59:59 PM', '11:59:59.5 PM', '12:00:00.5 AM'),
      'minutes and seconds across the hour': withTimes('59:59.0', '59:59.5', '00:00.5'),
      'American dates across midnight': withTimes(
        '1/2/2024 23:59:59',
        '1/2/2024 23:59:59.5',
        '1/3/2024 0:00:00.5',
      ),
      'named months': withTimes(
        '31-Jan-24 23:59:59',
        '31-Jan-24 23:59:59.5',
        '01-Feb-24 00:00:00.5',
      ),
      'date and time apart':
        'Date;Time;T\n01.02.2024;23:59:59;20\n01.02.2024;23:59:59,5;25\n02.02.2024;00:00:00,5;30,5',
      'date and time apart, with spaces':
        'Date Time T\n2024-02-01 23:59:59 20\n2024-02-01 23:59:59.5 25\n2024-02-02 00:00:00.5 30.5',
      'UTF-8 with a BOM': Buffer.from(`\uFEFF${FAHRENHEIT}`),
      'UTF-16': Buffer.from(`\uFEFF${FAHRENHEIT}`, 'utf16le'),
      'UTF-16, big-endian, with no BOM': Buffer.from(FAHRENHEIT, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(FAHRENHEIT, 'latin1'),
      'a Blob': new Blob([FAHRENHEIT]),
      'a workbook': createWorkbook({
        Notes: [['Rig 2']],
        Log: [
          [null, 'Run 1'],
          [],
          [null, 'Time (ms)', 'T'],
          ...TIME.map((t, i) => [null, 1000 * t, TEMPERATURE[i]]),
        ],
      }),
      'a workbook with timestamps': createWorkbook({
        Log: TIME.map((t, i) => [{ days: 45351 + (86399 + t) / 86400 }, TEMPERATURE[i]]),
      }),
      'a workbook with clock times': createWorkbook({
        Log: TIME.map((t, i) => [{ days: ((86399 + t) % 86400) / 86400 }, TEMPERATURE[i]]),
      }),
    }),
  )('with %s', async (_, source) => {
    expect(await readPair(source)).toEqual([TIME, TEMPERATURE]);
  });
});

test.each(['', 'NaN', '#N/A', 'OPEN', 'n/a', '#DIV/0!', '---', '+9.9E+37', '-9999.0'])(
  'takes "%s" for a missing reading, in the first row too',
  async (cell) => {
    const pair = await readPair(`t,T\n0,${cell}\n1,21\n2,${cell}\n3,23`, { missing: ['-9999'] });
    expect(pair).toEqual([
      [0, 1, 2, 3],
      [NaN, 21, NaN, 23],
    ]);
  },
);

test('keeps a blank cell of aligned columns in its place', async () => {
  const table = await readTable('t     A     B\n0  20.0  30.0\n1        31.0\n2  22.0\n');
  expect(table.columns.map(({ values }) => [...values])).toEqual([
    [0, 1, 2],
    [20, NaN, 22],
    [30, 31, NaN],
  ]);
});

test.each([
  [
    't\tT\n1\t1,020\n2\t1,025',
    /Line 2.*"1,020".*--decimal/,
    { decimal: '.' },
    [
      [1, 2],
      [1020, 1025],
    ],
  ],
  [
    't,T\n0,20,5\n1,21,5',
    /Line 2 has 3 cells.*--decimal/,
    { decimal: '.' },
    [
      [0, 1],
      [20, 21],
    ],
  ],
  [
    't,T\n01/02/2024,20\n02/02/2024,21',
    /Line 2.*--date-order/,
    { dateOrder: 'dmy' },
    [
      [0, 86400],
      [20, 21],
    ],
  ],
  [
    't,T\n12:30,20\n12:31,21',
    /Line 2.*--clock/,
    { clock: 'm:ss' },
    [
      [0, 1],
      [20, 21],
    ],
  ],
  [
    't,T\n0,20\n1,FAULT\n2,22',
    /Line 3.*"FAULT".*--missing/,
    { missing: ['FAULT'] },
    [
      [0, 1, 2],
      [20, NaN, 22],
    ],
  ],
])(
  'names the line of an ambiguity in %j, and an option settles it',
  async (text, message, options, pair) => {
    await expect(readPair(text)).rejects.toThrow(message);
    expect(await readPair(text, options)).toEqual(pair);
  },
);

test.each([
  ['', /empty/],
  ['t,T\n', /No row of numbers/],
  ['t;T\n0;20.5\n1;21,5', /Line 3.*decimal mark/],
  ['t;T\n0;20.5\n1;21,125', /Line 3.*thousands/],
  ['t,T\nabout 0,20\n1,21\n2,22', /Line 2.*not a number/],
  ['t,T\n0,20 °C\n1,70 °F', /Line 3.*one unit/],
  ['T (°C),t (s)\n20,0\n21,1', /not a unit of time/],
  [Buffer.from('PK\x03\x04 and no more'), /damaged/],
  [Uint8Array.from({ length: 300 }, (_, i) => i), /not a text/],
  [42, /source must be/],
])('refuses %j', async (source, message) => {
  await expect(readPair(source)).rejects.toThrow(message);
});

test('refuses a file past the size limit without reading it', async () => {
  const huge = Object.defineProperty(new Blob(['0,1']), 'size', { value: 2 ** 28 + 1 });
  await expect(readTable(huge)).rejects.toMatchObject({ code: 'too-large' });
});

test('refuses a misspelt option', async () => {
  await expect(readTable('0,1', { delimeter: ',' })).rejects.toThrow(/Did you mean "delimiter"/);
});

test('finds units only where a name states one', async () => {
  const units = {
    'T/K': 'K',
    'Temp, °F': '°F',
    time_min: 'min',
    T_min: undefined,
    T_s: undefined,
    TC_K: undefined,
    T_in: undefined,
    h: undefined,
    'q (W/(m K))': 'W/(m K)',
  };
  const names = Object.keys(units);
  const { columns } = await readTable(`${names.join(';')}\n${names.map(() => 1).join(';')}`);
  expect(Object.fromEntries(columns.map(({ name, unit }) => [name, unit]))).toEqual(units);
});

test('selects columns by number or by name, and a fault in one spares the others', async () => {
  const table = await readTable('Time (s),Probe,A,A,Note\n0,20,1,2,x\n1,21,1,2,3');
  for (const key of [1, '1', 'column 1', 'Time (s)', 'time', 'TIME [s]']) {
    expect(selectColumn(table, key).number).toBe(1);
  }
  expect([...selectColumn(table, 2, { from: 'C', to: 'K' }).values]).toEqual([293.15, 294.15]);
  expect(() => selectColumn(table, 'Prob')).toThrow(/Did you mean "Probe"/);
  expect(() => selectColumn(table, 'A')).toThrow(/Columns 3 and 4/);
  expect(() => selectColumn(table, 0)).toThrow(/from 1 to 5/);
  expect(() => selectColumn(table, 'Note')).toThrow(/Line 2/);
});
