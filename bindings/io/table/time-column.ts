import type { Warning } from '../../core/types.js';
import type { Stamp } from './stamps.js';
import type { ReadOptions } from './types.js';

const DAY = 86_400;

/** The seconds since the first stamp, or else the ambiguity that prevents them. */
interface Elapsed {
  values: Float64Array;
  ambiguity?: string;
  warning?: Warning;
}

/** Collects the dates and clock times of a column. They can be read only once all are known. */
export class TimeColumn {
  private readonly dayFirst: number[] = [];
  private readonly monthFirst: number[] = [];
  private readonly seconds: number[] = [];
  private readonly rows: number[] = [];
  private allShort = true;
  hasDates = false;
  hasClock = false;

  add(row: number, { days, seconds, isShort }: Stamp): void {
    this.rows.push(row);
    this.dayFirst.push(days?.[0] ?? NaN);
    this.monthFirst.push(days?.[1] ?? NaN);
    this.seconds.push(seconds ?? 0);
    this.allShort &&= isShort === true;
    this.hasDates ||= days !== undefined;
    this.hasClock ||= seconds !== undefined;
  }

  get count(): number {
    return this.rows.length;
  }

  /** Takes the dates from the column beside this one, if it has one for each clock time. */
  takeDates(other: TimeColumn): boolean {
    const fits = this.hasClock && !this.hasDates && other.hasDates && !other.hasClock;
    if (!fits || other.count !== this.count) return false;
    other.dayFirst.forEach((day, i) => (this.dayFirst[i] = day));
    other.monthFirst.forEach((day, i) => (this.monthFirst[i] = day));
    this.hasDates = true;
    return true;
  }

  elapsed(length: number, { dateOrder, clock }: ReadOptions): Elapsed {
    return this.hasDates ? this.fromDates(length, dateOrder) : this.fromClock(length, clock);
  }

  private fromClock(length: number, clock: ReadOptions['clock']): Elapsed {
    let day = 0;
    const days = this.seconds.map((seconds, i) => {
      if (i > 0) day += turn(this.seconds[i - 1], seconds, this.allShort) / DAY;
      return day;
    });
    const values = this.spread(length, days);
    if (!this.allShort || clock === 'h:mm') return { values };
    if (clock === 'm:ss') return { values: values.map((value) => value / 60) };
    const ambiguity =
      'may be hours and minutes, or minutes and seconds. Set clock to "h:mm" or "m:ss" (--clock)';
    return { values, ambiguity };
  }

  private fromDates(length: number, order: ReadOptions['dateOrder']): Elapsed {
    const readings = { dmy: this.dayFirst, mdy: this.monthFirst };
    const possible = (order ? [order] : (['dmy', 'mdy'] as const))
      .filter((name) => !readings[name].some(Number.isNaN))
      .map((name) => ({ name, values: this.spread(length, readings[name]) }));
    const cure = 'Set dateOrder to "dmy" or "mdy" (--date-order)';
    if (possible.length === 0) {
      const ambiguity = `starts a column whose dates do not all have one form. ${cure}`;
      return { values: new Float64Array(length).fill(NaN), ambiguity };
    }
    const [first, second = first] = possible;
    if (first.values.every((value, i) => Object.is(value, second.values[i]))) return first;
    // A log that crosses midnight is continuous in one reading, and jumps a month in the other.
    const [continuous, ...others] = possible.filter(({ values }) => this.longestStep(values) < DAY);
    if (!continuous || others.length > 0) {
      return { values: first.values, ambiguity: `may have the day or the month first. ${cure}` };
    }
    const message = `Dates were read as ${continuous.name}, the order that leaves no gap. ${cure} to be sure.`;
    return { values: continuous.values, warning: { code: 'date-order', message } };
  }

  private longestStep(values: Float64Array): number {
    const step = (i: number): number => Math.abs(values[this.rows[i]] - values[this.rows[i - 1]]);
    return this.rows.reduce((longest, _, i) => (i > 0 ? Math.max(longest, step(i)) : 0), 0);
  }

  private spread(length: number, days: number[]): Float64Array {
    const values = new Float64Array(length).fill(NaN);
    this.rows.forEach((row, i) => {
      const seconds = (days[i] - days[0]) * DAY + (this.seconds[i] - this.seconds[0]);
      // Stamps resolve nanoseconds at best; anything finer is rounding from the subtraction.
      values[row] = Math.round(seconds * 1e9) / 1e9;
    });
    return values;
  }
}

/** The period of a clock that has come round between two readings, or else 0. */
function turn(before: number, after: number, isShort: boolean): number {
  const HOUR = 3600;
  let period = DAY;
  if (isShort && before > DAY)
    period = 60 * HOUR; // 59:59, read as hours and minutes
  else if (before < HOUR)
    period = HOUR; // 59:59.9
  else if (before < 13 * HOUR && after >= HOUR) period = 12 * HOUR; // 12:59:59, with no AM or PM
  return before - after > period / 2 ? period : 0;
}
