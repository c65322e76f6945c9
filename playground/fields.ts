/** The text of each field of a form, by name. */
export type Settings = Record<string, string>;

export type Choice = [value: string, label: string];

/** A text box or, with `choices`, a list. */
export interface FormField {
  name: string;
  label: string;
  /** The unit of a bare number. */
  unit?: string;
  /** By default empty, or the first choice. */
  initial?: string;
  /** What leaving it empty means. */
  placeholder?: string;
  choices?: Choice[];
  /** What each choice writes into other fields. Editing those selects the last choice. */
  presets?: Record<string, Settings>;
  shownIf?: (settings: Settings) => boolean;
  wide?: boolean;
}

export interface Section {
  title: string;
  fields: FormField[];
  /** A line of help below the fields. */
  hint?: string;
  shownIf?: (settings: Settings) => boolean;
}

/** A list of the file's columns, starting on the one at `index`. */
export function columnField(
  name: string,
  label: string,
  columns: Choice[],
  index: number,
): FormField {
  const [initial] = columns[Math.min(index, columns.length - 1)];
  return { name, label, choices: columns, initial };
}

/** A list whose first choice, the empty value, leaves the matter to the file. */
export function overrideField(
  name: string,
  label: string,
  choices: (Choice | string)[],
): FormField {
  const pairs = choices.map((choice): Choice =>
    Array.isArray(choice) ? choice : [choice, choice],
  );
  return { name, label, choices: [['', 'From the file'], ...pairs] };
}

/** 1, 2, ... `count`. */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i + 1);
}

/** A list of the numbers from 1 to `most`. */
export function countField(name: string, label: string, most: number): FormField {
  return { name, label, choices: upTo(most).map((count) => [String(count), String(count)]) };
}
