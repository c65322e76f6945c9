import { element } from '../bindings/io/report/viewer/dom.js';
import type { FormField, Section, Settings } from './fields.js';

type Control = HTMLInputElement | HTMLSelectElement;

/** Shows sections of fields, and reports each change. */
export class Form {
  private readonly root: HTMLElement;
  private controls = new Map<string, { field: FormField; control: Control }>();
  private conditional: [HTMLElement, FormField['shownIf']][] = [];

  constructor(root: HTMLElement, onChange: () => void) {
    this.root = root;
    root.addEventListener('input', ({ target }) => {
      const { name, value } = target as Control;
      this.write(this.controls.get(name)?.field.presets?.[value] ?? {});
      onChange();
    });
  }

  get settings(): Settings {
    return Object.fromEntries(
      [...this.controls].map(([name, { control }]) => [name, control.value]),
    );
  }

  /** Replaces the fields. Those named in `settings` start with that value, if they can have it. */
  show(sections: Section[], settings: Settings = {}): void {
    this.controls = new Map();
    this.conditional = [];
    this.root.replaceChildren(...sections.map((section) => this.fieldset(section)));
    this.write(settings);
  }

  /** Marks the one field that is at fault, or none, and returns its label. */
  markInvalid(faulty = ''): string | undefined {
    for (const [name, { control }] of this.controls) control.ariaInvalid = String(name === faulty);
    return this.controls.get(faulty)?.field.label;
  }

  private fieldset({ title, fields, hint, shownIf }: Section): HTMLElement {
    const labels = fields.map((field) => this.labelled(field));
    const fieldset = element('fieldset', {}, element('legend', {}, title), ...labels);
    if (hint) fieldset.append(element('p', { className: 'hint wide' }, hint));
    this.conditional.push([fieldset, shownIf]);
    return fieldset;
  }

  private labelled(field: FormField): HTMLElement {
    const control = makeControl(field);
    const text = field.unit ? `${field.label} (${field.unit})` : field.label;
    const label = element('label', { className: field.wide ? 'wide' : '' }, text, control);
    this.controls.set(field.name, { field, control });
    this.conditional.push([label, field.shownIf]);
    return label;
  }

  private write(changes: Settings): void {
    for (const [name, { field, control }] of this.controls) {
      const isOffered = field.choices?.some(([value]) => value === changes[name]) ?? true;
      if (name in changes && isOffered) control.value = changes[name];
    }
    const { settings } = this;
    for (const { field, control } of this.controls.values()) {
      const preset = Object.entries(field.presets?.[control.value] ?? {});
      const isEdited = preset.some(([name, value]) => settings[name] !== value);
      if (isEdited) control.value = field.choices?.at(-1)?.[0] ?? '';
    }
    for (const [node, shownIf] of this.conditional) node.hidden = shownIf?.(settings) === false;
  }
}

function makeControl({ name, choices, initial, placeholder = '' }: FormField): Control {
  if (!choices) {
    const value = initial ?? '';
    return element('input', { type: 'text', name, value, placeholder, autocomplete: 'off' });
  }
  const options = choices.map(
    ([value, label]) => new Option(label, value, false, value === initial),
  );
  return element('select', { name }, ...options);
}
