import { describe } from '../../core/describe.js';
import { isNoReading, isOverload } from './cells.js';
import { parseLabel, unitSymbol } from './header.js';
import { parseNumber } from './numbers.js';
import type { Mark, NumberCell } from './numbers.js';
import { parseStamp } from './stamps.js';
import { TimeColumn } from './time-column.js';
import type { Column, ReadOptions } from './types.js';

interface Sighting {
  cell: string;
  line: number;
}

/** What a cell can be. The first of each kind is kept, to name it in a message. */
type Kind = 'text' | 'stamp' | 'number' | 'otherUnit' | Mark | `unsure${Mark}`;

/** Turns the cells of one column into numbers, and notes what stands in the way. */
export class ColumnReader {
  readonly times = new TimeColumn();
  private readonly values: number[] = [];
  private readonly unsureRows: Record<Mark, number[]> = { '.': [], ',': [] };
  private readonly first: Partial<Record<Kind, Sighting>> = {};
  private readonly missingValues: number[];
  private numbers = 0;
  private texts = 0;
  private unit: string | undefined;
  private cellUnit: string | undefined;

  constructor(
    private readonly name: string,
    unitCell: string,
    private readonly options: ReadOptions,
  ) {
    this.unit = unitSymbol(unitCell) ?? parseLabel(name).unit;
    this.missingValues = (options.missing ?? []).map((cell) => parseNumber(cell)?.value ?? NaN);
  }

  add(cell: string, line: number): void {
    const number = parseNumber(cell);
    const isReading =
      number && !isOverload(number.value) && !this.missingValues.includes(number.value);
    if (isReading) this.addNumber(number, cell, line);
    else if (!number && !isNoReading(cell) && !this.options.missing?.includes(cell)) {
      const stamp = parseStamp(cell);
      if (stamp) this.times.add(this.values.length, stamp);
      else this.texts++;
      this.first[stamp ? 'stamp' : 'text'] ??= { cell, line };
    }
    this.values.push(isReading ? number.value : NaN);
  }

  private addNumber({ mark, isAmbiguous, unit }: NumberCell, cell: string, line: number): void {
    this.numbers++;
    this.first.number ??= { cell, line };
    if (mark && isAmbiguous) {
      this.unsureRows[mark].push(this.values.length);
      this.first[mark === '.' ? 'unsure.' : 'unsure,'] ??= { cell, line };
    } else if (mark) this.first[mark] ??= { cell, line };
    if (unit && unit !== (this.cellUnit ??= unit)) this.first.otherUnit ??= { cell, line };
  }

  /** The decimal marks that this column's cells prove. */
  get marks(): Mark[] {
    return (['.', ','] as const).filter((mark) => this.first[mark]);
  }

  /** True if some cell, like 1.234, has this mark and could be read either way. */
  hasUnsure(mark: Mark): boolean {
    return this.unsureRows[mark].length > 0;
  }

  /** `fileMark` is the decimal mark of the file as a whole, if it shows one. */
  finish(fileMark: Mark | undefined): Column {
    const { name, times, numbers, texts } = this;
    const values = Float64Array.from(this.values);
    const column: Column = { name, kind: 'number', values, warnings: [] };
    if (texts > numbers + times.count) column.kind = 'text';
    else if (times.count > numbers) this.finishTimes(column);
    else this.finishNumbers(column, fileMark);
    const cure = 'is not a number. Correct it, or list it as missing (--missing)';
    this.object(column, 'text', cure);
    return column;
  }

  private finishTimes(column: Column): void {
    const options = { ...this.options, clock: this.options.clock ?? clockForm(this.unit) };
    const { values, ambiguity, warning } = this.times.elapsed(column.values.length, options);
    Object.assign(column, { kind: 'time', unit: 's', values, warnings: warning ? [warning] : [] });
    if (ambiguity) this.object(column, 'stamp', ambiguity);
    this.object(column, 'number', 'is a number among dates or clock times. Correct it');
  }

  private finishNumbers(column: Column, fileMark: Mark | undefined): void {
    const unit = this.cellUnit ?? this.unit;
    if (unit) column.unit = unit;
    const [shown] = this.marks.sort((a, b) => this.first[a]!.line - this.first[b]!.line);
    const mark = this.options.decimal ?? shown ?? fileMark;
    const other = mark === ',' ? '.' : ',';
    const cure = 'Set decimal to "," or "." (--decimal)';
    if (!mark) this.object(column, 'unsure,', `may have a decimal or a thousands comma. ${cure}`);
    // Among numbers such as 20.5, a cell 20,125 is more likely a slip than twenty thousand.
    const sizes = column.values.filter((value) => Math.abs(value) >= 100);
    const isPlausible = this.options.decimal || sizes.length > 0 || !shown;
    if (!isPlausible)
      this.object(column, `unsure${other}`, `may have a decimal or a thousands mark. ${cure}`);
    for (const row of this.unsureRows[other]) {
      column.values[row] = Math.round(column.values[row] * 1000);
    }
    this.object(column, other, `does not have "${mark}" as its decimal mark. Use one throughout`);
    this.object(column, 'stamp', 'is a date or time among numbers. Correct it');
    this.object(column, 'otherUnit', `is not in ${unit} like the cells above. Use one unit`);
  }

  /** Makes the first cell of a kind, if there is one, the column's problem. */
  private object(column: Column, kind: Kind, reason: string): void {
    const found = this.first[kind];
    if (!found) return;
    const place = `Line ${found.line}, column ${describe(this.name)}`;
    column.problem ??= `${place}: ${describe(found.cell)} ${reason}.`;
  }
}

function clockForm(unit = ''): ReadOptions['clock'] {
  if (/^h+:m+$/i.test(unit)) return 'h:mm';
  return /^m+:s+$/i.test(unit) ? 'm:ss' : undefined;
}
