import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WellposedError } from '../../bindings/index.js';
import { readTable, selectColumn, writeCsv } from '../../bindings/io/index.js';

const reading = fc.integer({ min: -2e6, max: 2e6 }).map((value) => value / 100);
const rows = fc.integer({ min: 1, max: 4 }).chain((width) => {
  const cell = fc.option(reading, { nil: NaN, freq: 12 });
  const row = (entry) => fc.array(entry, { minLength: width, maxLength: width });
  const some = (entry, minLength) => fc.array(row(entry), { minLength, maxLength: 12 });
  return fc.tuple(some(cell, 0), some(reading, 3)).map((parts) => parts.flat());
});

const style = fc.record({
  marks: fc.constantFrom(
    [',', '.'],
    [', ', '.'],
    [';', '.'],
    [';', ','],
    ['\t', '.'],
    ['\t', ','],
    ['   ', '.'],
    ['  ', ','],
  ),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le', 'latin1'),
  title: fc.subarray(['Prüfstand 3, run 12', '# exported 2024-01-05', '', 'Rate: 10']),
  header: fc.constantFrom('none', 'names', 'units', 'rule'),
  missing: fc.constantFrom('NaN', '#N/A', 'OPEN'),
  quote: fc.constantFrom('', '"'),
  blankAfter: fc.nat(20),
});

function save(data, { marks: [delimiter, mark], header, quote, ...style }) {
  const line = (cells) => cells.map((cell) => quote + cell + quote).join(delimiter);
  const cell = (value) =>
    Number.isNaN(value) ? style.missing : value.toFixed(2).replace('.', mark);
  const lines = [...style.title];
  if (header !== 'none') lines.push(line(data[0].map((_, j) => (j ? `Fühler${j}` : 'Zeit'))));
  if (header === 'units') lines.push(line(data[0].map((_, j) => (j ? '°C' : 's'))));
  if (header === 'rule') lines.push('----------');
  data.forEach((row, i) =>
    lines.push(line(row.map(cell)), ...(i === style.blankAfter ? [''] : [])),
  );
  return Buffer.from(lines.join(style.lineEnd), style.encoding);
}

test('every way of saving a table reads back the same', async () => {
  const property = fc.asyncProperty(rows, style, async (readings, style) => {
    const data = readings.map((row, i) => [i / 4, ...row]);
    const table = await readTable(save(data, style));
    const columns = table.columns.map((_, j) => selectColumn(table, j + 1));
    expect(columns.map(({ values }) => [...values])).toEqual(
      data[0].map((_, j) => data.map((row) => row[j])),
    );
    if (style.header !== 'none') expect(columns[1].name).toBe('Fühler1');
    if (style.header === 'units') expect(columns[1].unit).toBe('°C');
  });
  await fc.assert(property, { numRuns: 600 });
});

test('what writeCsv writes reads back to the last bit', async () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  await fc.assert(
    fc.asyncProperty(fc.array(value, { minLength: 1 }), async (y) => {
      const table = await readTable(writeCsv({ x: y.map((_, i) => i), y }));
      expect([...selectColumn(table, 'y').values]).toEqual(y);
    }),
  );
});

test('any text gives a rectangular table or a WellposedError', async () => {
  const piece = fc.constantFrom(
    ...'0 1 25 . , ; : - e " # ( ) s T OPEN 12:30 1/2/2024'.split(' '),
    ' ',
    '  ',
    '\t',
    '\n',
    '\n',
  );
  const property = fc.asyncProperty(
    fc.array(piece, { maxLength: 60, size: 'max' }),
    async (pieces) => {
      const table = await readTable(pieces.join('')).catch((error) => error);
      if (table instanceof Error) return void expect(table).toBeInstanceOf(WellposedError);
      for (const { values } of table.columns) expect(values).toHaveLength(table.lines.length);
    },
  );
  await fc.assert(property, { numRuns: 1000 });
});
