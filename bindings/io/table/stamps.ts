/** A cell that holds a date, a clock time or both. */
export interface Stamp {
  /** Days since 1970 if the day comes first and if the month does; `NaN` for no such date. */
  days?: [dmy: number, mdy: number];
  /** Seconds since midnight, in UTC if there is a zone. Undefined for a bare date. */
  seconds?: number;
  /** As in 12:30, which `seconds` takes for hours and minutes. */
  isShort?: boolean;
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const DATE =
  /^(\d{1,4}|[a-z]{3,9})([-/. ])(\d{1,2}|[a-z]{3,9})(?:\2|, )(\d{4}|\d{1,2})(?:$|T|,? +|_)/i;
const CLOCK =
  /^(\d{1,4}):([0-5]\d)(?::([0-5]\d|60))?(?:[.,:](\d+))? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;

/** Reads ISO, European and American dates, and clock times of 12 or 24 hours. */
export function parseStamp(cell: string): Stamp | undefined {
  const text = cell.replace(/[\u00A0\u202F]/g, ' ');
  const date = DATE.exec(text);
  if (!date) return parseClock(text);
  const days = parseDate(date);
  if (days.every(Number.isNaN)) return undefined;
  const rest = text.slice(date[0].length);
  if (rest === '') return { days };
  const clock = parseClock(rest);
  return clock && { days, seconds: clock.seconds };
}

function parseDate([, first, separator, second, third]: string[]): [number, number] {
  if (/^\d{4}$/.test(first)) {
    const days = dayNumber(first, second, third);
    return [days, days];
  }
  if (third.length === 1) return [NaN, NaN];
  const dayFirst = dayNumber(third, second, first);
  const monthFirst = dayNumber(third, first, second);
  if (separator === '.' || /\D/.test(second)) return [dayFirst, dayFirst];
  return /\D/.test(first) ? [monthFirst, monthFirst] : [dayFirst, monthFirst];
}

function dayNumber(year: string, monthText: string, day: string): number {
  const isName = /\D/.test(monthText);
  const month = isName ? MONTHS.indexOf(monthText.slice(0, 3).toLowerCase()) : +monthText - 1;
  const century = year.length > 2 ? 0 : +year < 70 ? 2000 : 1900;
  const date = new Date(Date.UTC(century + +year, month, +day));
  return date.getUTCMonth() === month ? date.getTime() / 86_400_000 : NaN;
}

function parseClock(text: string): Stamp | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, first, second, third, digits, half, sign, zoneHours, zoneMinutes] = match;
  const fraction = digits ? Number(`0.${digits}`) : 0;
  if (digits && !third) return { seconds: 60 * +first + +second + fraction };
  const hours = half ? (+first % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +first;
  const zone = sign ? +`${sign}1` * (60 * +zoneHours + +(zoneMinutes ?? 0)) : 0;
  const minutes = 60 * hours + +second - zone;
  return { seconds: 60 * minutes + +(third ?? 0) + fraction, isShort: !third && !half && !sign };
}
