import type { Property, Warning } from '../bindings/index.js';
import { parseQuantity, selectColumn } from '../bindings/io/index.js';
import type { ColumnLabel, SelectedColumn, SelectOptions, Table } from '../bindings/io/index.js';
import { parseProperty } from '../bindings/io/property.js';
import { parseLabel } from '../bindings/io/table/header.js';
import type { Settings } from './fields.js';

/** An error that one field of the form is to blame for. */
export class FieldError extends Error {
  readonly field: string;

  constructor(field: string, message: string) {
    super(message);
    this.field = field;
  }
}

/** What the plots call a column: its name without the file's unit, and the unit it now has. */
export function columnLabel({ name, unit }: SelectedColumn): ColumnLabel {
  return { name: parseLabel(name).stem, unit };
}

/** Reads the text of the form's fields as numbers and as columns of the file. */
export class Entries {
  readonly settings: Settings;
  /** What was assumed in order to read the file and the columns taken so far. */
  readonly warnings: Warning[];
  private readonly table: Table;

  constructor(table: Table, settings: Settings) {
    this.table = table;
    this.settings = settings;
    this.warnings = [...table.warnings];
  }

  isEmpty(field: string): boolean {
    return this.settings[field].trim() === '';
  }

  number(field: string): number {
    return this.parse(field, (text) => {
      if (Number.isFinite(Number(text))) return Number(text);
      throw new Error(`"${text}" is not a number. Write it like 12.5 or 1.25e3.`);
    });
  }

  /** A number, or a table against temperature in °C. */
  property(field: string): Property {
    return this.parse(field, (text) => parseProperty(text, '°C'));
  }

  /** In metres. A bare number is in millimetres. */
  length(field: string): number {
    return this.parse(field, (text) => parseQuantity(text, 'mm') / 1000);
  }

  /** In `unit`, as is a bare number. */
  quantity(field: string, unit: string): number {
    return this.parse(field, (text) => parseQuantity(text, unit));
  }

  column(field: string, units: SelectOptions = {}): SelectedColumn {
    const column = this.parse(field, (text) => selectColumn(this.table, Number(text), units));
    this.warnings.push(...column.warnings);
    return column;
  }

  private parse<Value>(field: string, read: (text: string) => Value): Value {
    if (this.isEmpty(field)) throw new FieldError(field, 'Enter a value.');
    try {
      return read(this.settings[field].trim());
    } catch (error) {
      throw new FieldError(field, (error as Error).message);
    }
  }
}
