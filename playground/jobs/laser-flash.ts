import { laserFlash, simulateHeat } from '../../bindings/index.js';
import type { FlashPulse, LaserFlashOptions, LaserFlashResult } from '../../bindings/index.js';
import { evenAxis } from '../../bindings/io/report/figures.js';
import { columnLabel, type Entries } from '../entries.js';
import { columnField, overrideField } from '../fields.js';
import type { Choice, FormField, Settings } from '../fields.js';
import type { Example, Job } from './job.js';
import { logCsv } from './made-up.js';

const SHAPES: Choice[] = [
  ['instant', 'Instant'],
  ['rectangle', 'Rectangle'],
  ['trapezoid', 'Trapezoid'],
  ['triangle', 'Triangle'],
  ['exponential', 'Exponential'],
];
const METHODS: Choice[] = [
  ['fit', 'Fit with heat loss'],
  ['integral', 'Rear-surface integral'],
  ['half-time', 'Half time'],
];

const hasDuration = ({ pulse }: Settings): boolean => !['instant', 'exponential'].includes(pulse);
const hasPeak = ({ pulse }: Settings): boolean => ['triangle', 'exponential'].includes(pulse);

const PULSE_FIELDS: FormField[] = [
  { name: 'pulse', label: 'Pulse', choices: SHAPES },
  { name: 'pulseDuration', label: 'Duration', unit: 'ms', shownIf: hasDuration },
  { name: 'pulsePeak', label: 'Peak at', unit: 'ms', shownIf: hasPeak },
  { name: 'flashTime', label: 'Begins at', unit: 'ms', initial: '0' },
];

const steel: Example = {
  title: 'Hot steel disc',
  fileName: 'simulated-flash.csv',
  settings: { sampleThickness: '2', pulse: 'rectangle', pulseDuration: '2' },
  csv() {
    const time = evenAxis(1001, 0.001).map((t) => t - 0.1);
    const wall = { layers: [{ thickness: 2e-3, conductivity: 22, volumetricHeatCapacity: 4.4e6 }] };
    const loss = { type: 'convection', coefficient: 900, ambient: 0 } as const;
    // The flash enters as a hot ambient, so that the front face loses heat as the rear does.
    const ambient = (t: number): number => (t > 0 && t < 2e-3 ? 1e4 : 0);
    const after = time.subarray(100);
    const [rise] = simulateHeat({
      wall,
      time: after,
      initialTemperature: 0,
      front: { ...loss, ambient },
      back: loss,
      depths: [2e-3],
    }).temperature;
    const signal = time.map((_, i) => 0.3 + (rise[i - 100] ?? 0));
    return logCsv(['Time (s)', 'Detector (V)'], time, [signal], 0.03);
  },
};

const seconds = (entries: Entries, field: string): number => entries.quantity(field, 'ms') / 1000;

function readPulse(entries: Entries): FlashPulse | undefined {
  const { settings } = entries;
  if (settings.pulse === 'instant') return undefined;
  return {
    shape: settings.pulse,
    duration: hasDuration(settings) ? seconds(entries, 'pulseDuration') : undefined,
    peak: hasPeak(settings) ? seconds(entries, 'pulsePeak') : undefined,
  } as FlashPulse;
}

export const flash: Job<LaserFlashOptions, LaserFlashResult> = {
  title: 'Laser flash',
  driver: 'laserFlash',
  examples: [steel],

  sections: (columns) => [
    {
      title: 'Columns',
      fields: [
        columnField('time', 'Time', columns, 0),
        overrideField('timeUnit', 'Time unit', ['s', 'ms', 'µs']),
        columnField('signal', 'Detector', columns, 1),
      ],
    },
    { title: 'Sample', fields: [{ name: 'sampleThickness', label: 'Thickness', unit: 'mm' }] },
    { title: 'Flash', fields: PULSE_FIELDS },
    {
      title: 'Analysis',
      fields: [{ name: 'flashMethod', label: 'Method', choices: METHODS, wide: true }],
    },
  ],

  read(entries) {
    const { timeUnit, flashMethod } = entries.settings;
    const time = entries.column('time', { from: timeUnit || undefined, to: 's' });
    const signal = entries.column('signal');
    const input = {
      time: time.values,
      signal: signal.values,
      thickness: entries.length('sampleThickness'),
      pulse: readPulse(entries),
      flashTime: seconds(entries, 'flashTime'),
      method: flashMethod as LaserFlashOptions['method'],
    };
    return { input, labels: { x: columnLabel(time), y: [columnLabel(signal)] } };
  },

  solve: laserFlash,

  table: ({ time, signal }, { fitted }) => ({ time, signal, fitted }),
};
