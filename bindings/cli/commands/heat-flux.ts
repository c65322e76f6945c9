import { Option } from 'commander';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import type { ReadOptions } from '../../io/index.js';
import type { Boundary } from '../../models/types.js';
import {
  addMethodFlags,
  addReadFlags,
  each,
  keepSpikesFlag,
  methodOption,
  number,
  quantity,
} from '../flags.js';
import type { MethodFlags } from '../flags.js';
import { labelOf, Log } from '../log.js';
import type { Wanted } from '../log.js';
import { mayBeTemperature, mayBeTime, ThermalLog } from '../thermal-log.js';
import type { Subcommand } from '../types.js';
import {
  addWallFlags,
  describeWall,
  layerFlags,
  propertyFiles,
  readWall,
  wallTerms,
} from '../wall-flags.js';
import type { WallFlags } from '../wall-flags.js';

interface Flags extends WallFlags, MethodFlags, ReadOptions {
  time?: string;
  timeUnit?: string;
  sensor?: string[];
  depth: number[];
  temperatureUnit?: string;
  backH?: string;
  backEmissivity?: number;
  ambient?: string;
  backTemperature?: string;
  backFlux?: string;
  initialTemperature?: string;
  fluidTemperature?: string;
  timeConstant?: number[];
  noise?: number[];
  keepSpikes?: boolean;
}

const HELP = `
Methods: smoother, mollification, tikhonov, conjugate-gradient, beck, hyperbolic,
intermediate, fourier, time-differences.

The CSV has time (s), flux (W/m², positive into the wall), fluxError (one standard
deviation, where the method gives it) and surfaceTemperature (°C, or K if the log is).
With --fluid-temperature it also has heatTransferCoefficient (W/m²/K).

Examples:
  wellposed heat-flux log.csv --depth 4.45mm --thickness 10mm \\
      --conductivity 13.5 --density 7850 --specific-heat 490 --back-h 13.5 --ambient T_amb
  wellposed heat-flux quench.xlsx --shape cylinder --radius 12.5mm \\
      --sensor TC1 --depth 1.5mm --sensor TC2 --depth 12.5mm \\
      --conductivity 20:14.9,850:28 --density 8400 --specific-heat alloy.csv:cp \\
      --fluid-temperature 40 --report quench.html
  wellposed heat-flux logs/*.csv --depth 2mm --layer 0.3mm,1.2,5600,480 --layer inf,16,7900,500 \\
      --out results/ --report results/`;

export const heatFlux: Subcommand<Flags> = {
  name: 'heat-flux',
  summary: 'the heat flux into a surface, from thermocouples buried below it',
  input: 'logs of time and temperature: CSV, text or .xlsx',
  help: HELP,

  addFlags(command) {
    command
      .optionsGroup('Sensors (columns go by name, or by number from 1):')
      .requiredOption(
        '--depth <length>',
        'below the front face; repeat for each sensor',
        each(quantity('m')),
      )
      .option(
        '--sensor <column>',
        'one for each --depth (default: the first other columns)',
        each(String),
      )
      .option(
        '--time-constant <time>',
        'the lag of the sensors, once or for each (default: 0)',
        each(quantity('s')),
      )
      .option('--time <column>', 'default: the first column')
      .option('--time-unit <unit>', 'such as ms or min, if the file does not say (default: s)')
      .option('--temperature-unit <unit>', 'C, K or F, if the file does not say');
    addWallFlags(command);
    command
      .optionsGroup(
        'Conditions (a value is a number, or the name of a column; the back is insulated by default):',
      )
      .option(
        '--fluid-temperature <value>',
        'at the front face, to get the heat transfer coefficient',
      )
      .option('--back-h <value>', 'convection coefficient at the back face, in W/m²/K')
      .option('--back-emissivity <number>', 'of a back face that radiates, from 0 to 1', number)
      .option('--ambient <value>', 'temperature of the surroundings of the back face')
      .addOption(
        new Option('--back-temperature <value>', 'temperature of the back face').conflicts(
          'ambient',
        ),
      )
      .addOption(
        new Option('--back-flux <value>', 'flux into the back face, in W/m²').conflicts([
          'ambient',
          'backTemperature',
        ]),
      )
      .option('--initial-temperature <number>', 'uniform, at the first time (default: estimated)');
    addMethodFlags(command, 'smoother')
      .option('--noise <K>', 'standard deviation of the readings', each(number))
      .addOption(keepSpikesFlag());
    addReadFlags(command);
  },

  checkFlags(flags) {
    layerFlags(flags);
    if (((flags.backH ?? flags.backEmissivity) === undefined) !== (flags.ambient === undefined)) {
      throw invalid(
        'A loss at the back face needs both --back-h and --ambient. --back-emissivity may join or replace --back-h.',
      );
    }
    const { depth, sensor, noise, timeConstant } = flags;
    if (sensor && sensor.length !== depth.length) {
      throw invalid(
        `Give one --depth for each --sensor, not ${depth.length} for ${sensor.length}.`,
      );
    }
    for (const [flag, values] of Object.entries({
      '--noise': noise,
      '--time-constant': timeConstant,
    })) {
      if (values && values.length > 1 && values.length !== depth.length) {
        throw invalid(`Give ${flag} once, or once for each --depth.`);
      }
    }
  },

  linkedFiles: (_, flags) => propertyFiles(flags),

  async prepare(input, flags) {
    const log = await Log.read(input, flags);
    const [timeNumber, ...numbers] = log.assign([
      ['--time', flags.time, mayBeTime],
      ...flags.depth.map((_, i): Wanted => ['--sensor', flags.sensor?.[i], mayBeTemperature]),
    ]);
    const time = log.takeAxis('time', timeNumber, { from: flags.timeUnit, to: 's' });
    if (flags.time === undefined) log.checkDefaultAxis('--time', timeNumber);
    const thermal = new ThermalLog(log, time.values, numbers[0], flags.temperatureUnit);
    const columns = numbers.map((key) => thermal.temperatureColumn('sensor', key));
    const { notes, warnings } = log;
    const wall = await readWall(flags, { unit: thermal.unit, format: flags, notes, warnings });
    const { initialTemperature: initial, fluidTemperature: fluid } = flags;
    return {
      driver: 'surfaceHeatFlux',
      needsKelvin: Boolean(flags.backEmissivity) && thermal.unit !== 'K',
      options: {
        wall,
        time: time.values,
        sensors: columns.map(({ values }, i) => ({
          depth: flags.depth[i],
          temperature: values,
          noise: flags.noise?.[i] ?? flags.noise?.[0],
          timeConstant: flags.timeConstant?.[i] ?? flags.timeConstant?.[0],
        })),
        back: backBoundary(flags, thermal),
        initialTemperature: initial && thermal.temperature('--initial-temperature', initial),
        fluidTemperature: fluid && thermal.temperatureSignal('--fluid-temperature', fluid),
        rejectSpikes: !flags.keepSpikes,
        method: methodOption(flags),
      },
      columns: ['time', 'flux', 'fluxError', 'surfaceTemperature', 'heatTransferCoefficient'],
      labels: { x: labelOf(time), y: columns.map(labelOf) },
      terms: {
        ...wallTerms(flags),
        ...sensorTerms(
          time.name,
          columns.map(({ name }) => name),
        ),
      },
      lines: log.lines,
      notes: [...notes, describeWall(wall, flags.depth)],
      warnings,
    };
  },
};

function backBoundary(flags: Flags, log: ThermalLog): Boundary | undefined {
  const { backH = '0', backEmissivity, ambient, backTemperature, backFlux } = flags;
  if (backTemperature !== undefined) {
    return {
      type: 'temperature',
      value: log.temperatureSignal('--back-temperature', backTemperature),
    };
  }
  if (backFlux !== undefined) return { type: 'flux', value: log.signal('--back-flux', backFlux) };
  if (ambient === undefined) return undefined;
  if (backEmissivity && !log.sensorUnit) {
    throw invalid(
      'Radiation depends on the temperature scale, which the file does not state. Give --temperature-unit.',
    );
  }
  return {
    type: 'convection',
    coefficient: log.signal('--back-h', backH),
    ambient: log.temperatureSignal('--ambient', ambient),
    emissivity: backEmissivity,
  };
}

function sensorTerms(time: string, sensors: string[]): Record<string, string> {
  const terms: Record<string, string> = {
    time: describe(time),
    method: '--method',
    initialTemperature: '--initial-temperature',
    fluidTemperature: '--fluid-temperature',
    'back.coefficient': '--back-h',
    'back.emissivity': '--back-emissivity',
  };
  sensors.forEach((name, i) => {
    terms[`sensors[${i}].temperature`] = describe(name);
    terms[`sensors[${i}].depth`] = `--depth of ${describe(name)}`;
    terms[`sensors[${i}].noise`] = '--noise';
    terms[`sensors[${i}].timeConstant`] = '--time-constant';
  });
  return terms;
}
