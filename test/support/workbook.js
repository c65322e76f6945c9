const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** An .xlsx file of `{ sheet name: rows }`. A cell is a number, a string, null or `{ days }`. */
export function createWorkbook(sheets) {
  const names = Object.keys(sheets);
  const list = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const links = names.map(
    (_, i) => `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="sheet${i}.xml"/>`,
  );
  links.push(`<Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/>`);
  return zip([
    [
      'xl/workbook.xml',
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${list.join('')}</sheets></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', `<Relationships>${links.join('')}</Relationships>`],
    [
      'xl/styles.xml',
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    ],
    ...names.map((name, i) => [`xl/sheet${i}.xml`, sheetXml(sheets[name])]),
  ]);
}

function sheetXml(rows) {
  const cellXml = (cell, place) => {
    if (cell === null) return '';
    if (typeof cell === 'string')
      return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    return `<c r="${place}" s="${typeof cell === 'number' ? 0 : 1}"><v>${cell.days ?? cell}</v></c>`;
  };
  const xml = rows.map((cells, i) => {
    const inner = cells.map((cell, j) => cellXml(cell, `${'ABCDEFGH'[j]}${i + 1}`));
    return `<row r="${i + 1}">${inner.join('')}</row>`;
  });
  return `<worksheet xmlns="${MAIN}"><sheetData>${xml.join('')}</sheetData></worksheet>`;
}

/** An uncompressed archive without checksums, which the reader does not look at. */
function zip(files) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [name, text] of files) {
    const [path, data] = [Buffer.from(name), Buffer.from(text)];
    const facts = Buffer.concat([Buffer.alloc(14), words(data.length, data.length, path.length)]);
    const entry = [words(0x02014b50), Buffer.alloc(2), facts, Buffer.alloc(10), words(body.length)];
    directory = Buffer.concat([directory, ...entry, path]);
    body = Buffer.concat([body, words(0x04034b50), facts, path, data]);
  }
  const end = words(0x06054b50, 0, files.length * 0x10001, directory.length, body.length);
  return Buffer.concat([body, directory, end, Buffer.alloc(2)]);
}
