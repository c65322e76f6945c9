import readWorkbook from 'read-excel-file/universal';
import { describe, suggest } from '../../core/describe.js';
import { invalid, WellposedError } from '../../core/error.js';
import { trimRow } from './text-grid.js';
import type { Grid, ReadOptions } from './types.js';

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** The rows of one sheet of an .xlsx file. */
export async function sheetGrid(
  bytes: Uint8Array,
  { sheet, skip = 0 }: ReadOptions,
): Promise<Grid> {
  const { data } = chooseSheet(await readSheets(bytes), sheet);
  return {
    forEach(visit, limit = Infinity) {
      for (let i = skip, count = 0; i < data.length && count < limit; i++) {
        const cells = data[i].map(cellText);
        const row = trimRow(cells, i + 1, /^#\s/.test(cells[0] ?? ''));
        if (!row) continue;
        visit(row);
        count++;
      }
    },
  };
}

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    return await readWorkbook(new Uint8Array(bytes).buffer);
  } catch (cause) {
    const message = 'This is a damaged .xlsx file or another kind of archive. Export it as CSV.';
    throw new WellposedError('invalid-input', message, { cause });
  }
}

function chooseSheet(sheets: Sheet[], wanted: string | number | undefined): Sheet {
  if (wanted === undefined) {
    const isData = (row: unknown[]): boolean => row.some((cell) => typeof cell === 'number');
    return sheets.find(({ data }) => data.filter(isData).length > 2) ?? sheets[0];
  }
  const found = sheets.find(({ sheet }) => sheet === wanted) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const names = sheets.map(({ sheet }) => sheet);
  throw invalid(`There is no sheet ${describe(wanted)}. ${suggest(String(wanted), names)}`);
}

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  if (Number.isNaN(cell.getTime())) return '';
  // The day fraction that a sheet stores is cut, not rounded, to milliseconds: .999 means .000.
  const time = cell.getTime() % 10 === 9 || cell.getTime() % 10 === -1 ? 1 : 0;
  const stamp = new Date(cell.getTime() + time).toISOString();
  // A time of day is stored as a moment on the sheet's first day.
  return stamp < '1900-01-01' ? stamp.slice(11, -1) : stamp;
}
