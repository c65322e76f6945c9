import type { Boundary, Signal } from '../../bindings/index.js';
import type { SelectOptions } from '../../bindings/io/index.js';
import type { Entries } from '../entries.js';
import type { Choice, Section, Settings } from '../fields.js';

const KINDS: Choice[] = [
  ['insulated', 'Insulated, or the centre of a solid body'],
  ['convection', 'Cooled by a fluid'],
  ['temperature', 'At a known temperature'],
];

export function backFaceSection(columns: Choice[]): Section {
  const hasTemperature = ({ back }: Settings): boolean => back !== 'insulated';
  return {
    title: 'Back face',
    fields: [
      { name: 'back', label: 'Condition', choices: KINDS, wide: true },
      {
        name: 'backColumn',
        label: 'Temperature there',
        choices: [['', 'Constant'], ...columns],
        shownIf: hasTemperature,
      },
      {
        name: 'backTemperature',
        label: 'Temperature',
        unit: '°C',
        shownIf: (settings) => hasTemperature(settings) && settings.backColumn === '',
      },
      {
        name: 'backCoefficient',
        label: 'Coefficient h',
        unit: 'W/m²/K',
        shownIf: ({ back }) => back === 'convection',
      },
    ],
  };
}

export function readBackFace(entries: Entries, units: SelectOptions): Boundary {
  const { back } = entries.settings;
  if (back === 'insulated') return { type: 'insulated' };
  const value: Signal = entries.isEmpty('backColumn')
    ? entries.quantity('backTemperature', '°C')
    : entries.column('backColumn', units).values;
  if (back === 'temperature') return { type: 'temperature', value };
  return { type: 'convection', coefficient: entries.number('backCoefficient'), ambient: value };
}
