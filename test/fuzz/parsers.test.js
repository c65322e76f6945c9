// Whatever a parser is given, it returns something sound or refuses with the library's own error.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { expect, test } from 'vitest';
import { addOutputFlags } from '../../bindings/cli/flags.js';
import { addFlashFlags } from '../../bindings/cli/flash-flags.js';
import { addWallFlags } from '../../bindings/cli/wall-flags.js';
import { WellposedError } from '../../bindings/index.js';
import { readTable, selectColumn } from '../../bindings/io/index.js';
import { parseProblem } from '../../bindings/io/problem.js';
import { createWorkbook } from '../support/workbook.js';
import { fuzz } from './fuzzer.js';

const TABLES = [
  'Time (ms),Probe (°F)\n0,68.0\n500,68.9\n1000,70.1\n',
  'sep=;\r\nZeit;"T ""innen"""\r\ns;K\r\n0,5;1.293,1\r\n1,0;\r\n1,5;n/a\r\n',
  '# logger 7\n  t [h]    x [km]\n  0.0   1.0D+01\n  0.5   -2.5e-3\n\nend of data\n',
  'Date\tTime\tT\n01/02/2024\t11:59:58 PM\t20\n13/02/2024\t12:00:01 AM\t21\n',
  'stamp,v\n2024-03-31T01:59:59.5+01:00,1 mV\n2024-03-31T03:00:00Z,2 mV\n',
  Buffer.from('\uFEFFt\tT\n0:59\t1\n1:00\t2\n', 'utf16le'),
];

async function readSoundTable(bytes) {
  const table = await readTable(bytes);
  table.columns.forEach(({ values, kind }, index) => {
    assert(values.length === table.lines.length, 'a column of another length');
    assert(!values.some((value) => Math.abs(value) === Infinity), 'an infinite cell');
    if (kind !== 'text') selectColumn(table, index + 1);
  });
}

test('text tables', async () => {
  expect(await fuzz(TABLES, WellposedError, readSoundTable)).toEqual([]);
});

test('workbooks', async () => {
  const workbook = createWorkbook({
    Log: [
      ['t', 'T'],
      [0, 20],
      [1, 21.5],
    ],
  });
  expect((await readTable(workbook)).columns).toHaveLength(2);
  expect(await fuzz([workbook], WellposedError, readSoundTable)).toEqual([]);
});

test('problem files', async () => {
  const problems = [
    readFileSync(new URL('../../examples/problem.json', import.meta.url)),
    '{"driver":"mollify","y":[1,NaN,null],"dx":Infinity,"method":{"name":"a\\"b"}}',
  ];
  expect(await fuzz(problems, WellposedError, parseProblem)).toEqual([]);
});

const FLAG_VALUES = [
  '13.5',
  '4',
  '1e3km',
  '4.45 mm',
  '20:14.9,1100F:22.6',
  '2mm,16,7900,500,1e-4',
  '2mm,x,7900,500',
  'trapezoid:2ms:1ms:0.5ms',
  'radius=[1,2]',
];

function holdsOnlyFiniteNumbers(value) {
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || Object.values(value ?? {}).every(holdsOnlyFiniteNumbers);
}

const FLAGS = [addWallFlags, addFlashFlags, addOutputFlags].flatMap((addFlags) => {
  const command = new Command();
  addFlags(command);
  // The driver judges the value of a --parameter.
  const parsed = command.options.filter(({ parseArg, long }) => parseArg && long !== '--parameter');
  return parsed.map(({ long, parseArg }) => [long, parseArg]);
});

test.each(FLAGS)('the value of %s', async (_, parse) => {
  const findings = await fuzz(FLAG_VALUES, InvalidArgumentError, (bytes) => {
    const text = new TextDecoder().decode(bytes);
    const value = parse(text);
    assert(/inf/i.test(text) || holdsOnlyFiniteNumbers(value), 'a number that is not finite');
  });
  expect(findings).toEqual([]);
});
