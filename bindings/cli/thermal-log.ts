import { resample } from '../core/interpolate.js';
import { dropMissing } from '../core/sampling.js';
import type { Signal } from '../core/types.js';
import { parseQuantity } from '../io/index.js';
import type { Column, SelectedColumn } from '../io/index.js';
import { namesTime } from '../io/table/header.js';
import { findUnit } from '../io/units.js';
import type { Log } from './log.js';
import { within } from './messages.js';

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i;

/** True for a column that is named as a time, or has no other unit and never falls. */
export function mayBeTime({ name, kind, unit, values }: Column): boolean {
  if (kind === 'time' || namesTime(name)) return true;
  const hasOtherUnit = unit !== undefined && findUnit(unit)?.dimension !== 'time';
  return !hasOtherUnit && !values.some((value, i) => value < values[i - 1]);
}

/** False for a column whose unit is plainly that of something else, such as a flux. */
export function mayBeTemperature({ unit = '°C' }: Column): boolean {
  const known = findUnit(unit);
  return known ? known.dimension === 'temperature' : !/\/|%|^[kM]?(?:W|Pa|bar|A)$/.test(unit);
}

/** Takes temperatures and other signals from a log, with all temperatures in one unit. */
export class ThermalLog {
  /** Kelvin if the first sensor is in kelvin, and else °C. */
  readonly unit: string;
  /** The first sensor's unit, which columns that state none are taken to share. */
  readonly sensorUnit: string | undefined;

  constructor(
    private readonly log: Log,
    private readonly time: Float64Array,
    firstSensor: number,
    private readonly statedUnit: string | undefined,
  ) {
    this.sensorUnit = findUnit(statedUnit ?? log.unitOf(firstSensor))?.symbol;
    this.unit = this.sensorUnit === 'K' ? 'K' : '°C';
  }

  temperatureColumn(role: string, key: string | number): SelectedColumn {
    const shared = findUnit(this.log.unitOf(key)) ? undefined : this.sensorUnit;
    return this.log.take(role, key, { from: this.statedUnit ?? shared, to: this.unit });
  }

  /** A flag's constant temperature, such as `20` or `68F`. */
  temperature(flag: string, text: string): number {
    if (this.sensorUnit === '°F' && NUMBER.exec(text)?.[0] === text) {
      const message = `${flag} ${text} is taken as °C, though the file is in °F. Write ${text}C or ${text}F.`;
      this.log.warnings.push({ code: 'assumed-unit', message });
    }
    return within(flag, () => parseQuantity(text, this.unit));
  }

  /** A flag that is a temperature or the name of a column of them. */
  temperatureSignal(flag: string, text: string): Signal {
    const suffix = text.replace(NUMBER, '');
    if (suffix !== text && (suffix === '' || findUnit(suffix))) return this.temperature(flag, text);
    return within(flag, () => this.complete(this.temperatureColumn(flag.slice(2), text)));
  }

  /** A flag that is a number or the name of a column. */
  signal(flag: string, text: string): Signal {
    if (NUMBER.exec(text)?.[0] === text) return Number(text);
    return within(flag, () => this.complete(this.log.take(flag.slice(2), text, {})));
  }

  /** A boundary needs a value at every time. */
  private complete({ name, values }: SelectedColumn): Float64Array {
    if (!values.some(Number.isNaN)) return values;
    const message = `Gaps in column "${name}" were filled by straight lines.`;
    this.log.warnings.push({ code: 'filled-gaps', message });
    const { x, y } = dropMissing(this.time, values);
    return resample(x, y, this.time);
  }
}
