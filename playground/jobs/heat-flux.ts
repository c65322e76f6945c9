import { surfaceHeatFlux } from '../../bindings/index.js';
import { columnLabel } from '../entries.js';
import { columnField, countField, overrideField, upTo } from '../fields.js';
import type { Choice, FormField, Section, Settings } from '../fields.js';
import { backFaceSection, readBackFace } from './back-face.js';
import { fluidSection, readFluid } from './fluid.js';
import { HEAT_FLUX_EXAMPLES } from './heat-flux-examples.js';
import type { Job } from './job.js';
import { readWall, wallSections } from './wall.js';

type Input = Parameters<typeof surfaceHeatFlux>[0];
type Result = ReturnType<typeof surfaceHeatFlux>;

const MOST_SENSORS = 6;
/** How far each end of the slider moves lambda. */
const DECADES = 4;

function sensorSection(columns: Choice[]): Section {
  const sensors = upTo(MOST_SENSORS).flatMap((n): FormField[] => {
    const shownIf = ({ sensors }: Settings): boolean => Number(sensors) >= n;
    return [
      { ...columnField(`sensor${n}`, `Sensor ${n}`, columns, n), shownIf },
      { name: `depth${n}`, label: `Depth ${n}`, unit: 'mm', shownIf },
    ];
  });
  const fields = [
    columnField('time', 'Time', columns, 0),
    overrideField('timeUnit', 'Time unit', ['s', 'ms', 'µs', 'min', 'h']),
    countField('sensors', 'Sensors', MOST_SENSORS),
    overrideField('temperatureUnit', 'Temperature unit', ['°C', 'K', '°F']),
    ...sensors,
  ];
  return { title: 'Columns', fields };
}

export const heatFlux: Job<Input, Result> = {
  title: 'Heat flux',
  driver: 'surfaceHeatFlux',
  examples: HEAT_FLUX_EXAMPLES,
  sections: (columns) => [
    sensorSection(columns),
    ...wallSections(),
    fluidSection(columns),
    backFaceSection(columns),
  ],

  read(entries) {
    const { timeUnit, temperatureUnit } = entries.settings;
    const celsius = { to: '°C', from: temperatureUnit || undefined };
    const time = entries.column('time', { to: 's', from: timeUnit || undefined });
    const columns = upTo(entries.number('sensors')).map((n) =>
      entries.column(`sensor${n}`, celsius),
    );
    const sensors = columns.map(({ values }, i) => ({
      depth: entries.length(`depth${i + 1}`),
      temperature: values,
    }));
    const wall = readWall(entries);
    const fluidTemperature = readFluid(entries, celsius);
    const back = readBackFace(entries, celsius);
    return {
      input: { wall, time: time.values, sensors, fluidTemperature, back },
      labels: { y: columns.map(columnLabel) },
    };
  },

  solve: surfaceHeatFlux,

  smoothed: ({ method, parameters }, amount) => ({
    name: method,
    ...parameters,
    lambda: Number(parameters.lambda) * 10 ** (-DECADES * amount),
  }),

  table: ({ time }, { flux, fluxError, surfaceTemperature, heatTransferCoefficient }) => ({
    time,
    flux,
    fluxError,
    surfaceTemperature,
    heatTransferCoefficient,
  }),
};
