import type { Signal } from '../../bindings/index.js';
import type { SelectOptions } from '../../bindings/io/index.js';
import type { Entries } from '../entries.js';
import type { Choice, Section } from '../fields.js';

/** The fluid at the front face, from which the heat transfer coefficient follows. */
export function fluidSection(columns: Choice[]): Section {
  return {
    title: 'Fluid at the front face',
    fields: [
      {
        name: 'fluid',
        label: 'Its temperature',
        choices: [['', 'Not known'], ['constant', 'Constant'], ...columns],
      },
      {
        name: 'fluidTemperature',
        label: 'Fluid',
        unit: '°C',
        shownIf: ({ fluid }) => fluid === 'constant',
      },
    ],
    hint: 'With it you also get the heat transfer coefficient.',
  };
}

export function readFluid(entries: Entries, units: SelectOptions): Signal | undefined {
  if (entries.isEmpty('fluid')) return undefined;
  if (entries.settings.fluid === 'constant') return entries.quantity('fluidTemperature', '°C');
  return entries.column('fluid', units).values;
}
