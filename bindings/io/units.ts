import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';

/** What a unit measures. */
export type Dimension = 'time' | 'length' | 'temperature' | 'voltage';

/** A value v in this unit is (v - zero) * times / over in s, m, °C or V. */
interface Unit {
  symbol: string;
  dimension: Dimension;
  times: number;
  over: number;
  zero: number;
}

type Definition = [spellings: string, times: number, over: number, zero?: number];

// A ratio of whole numbers keeps 4450 ms exactly equal to 4.45 s.
const DEFINITIONS: Record<Dimension, Definition[]> = {
  time: [
    ['s sec secs second seconds sek', 1, 1],
    ['ms msec msecs millis millisecond milliseconds', 1, 1e3],
    ['µs us usec micros microsecond microseconds', 1, 1e6],
    ['ns nsec nanosecond nanoseconds', 1, 1e9],
    ['min mins minute minutes', 60, 1],
    ['h hr hrs hour hours', 3600, 1],
    ['d day days', 86400, 1],
  ],
  length: [
    ['m metre metres meter meters', 1, 1],
    ['cm', 1, 100],
    ['mm', 1, 1e3],
    ['µm um micron microns', 1, 1e6],
    ['nm', 1, 1e9],
    ['km', 1e3, 1],
    ['in inch inches', 254, 1e4],
    ['ft foot feet', 3048, 1e4],
  ],
  temperature: [
    ['°C C degC degreeC degreesC oC celsius', 1, 1],
    ['K °K degK kelvin', 1, 1, 273.15],
    ['°F F degF degreeF degreesF oF fahrenheit', 5, 9, 32],
  ],
  voltage: [
    ['V volt volts', 1, 1],
    ['mV', 1, 1e3],
    ['µV uV', 1, 1e6],
  ],
};

function spellingKey(text: string): string {
  const plain = text.replace(/[º˚\uFFFD]/g, '°').normalize('NFKC');
  return plain.toLowerCase().replace(/[\s._]/g, '');
}

const UNITS = new Map<string, Unit>();
for (const dimension of Object.keys(DEFINITIONS) as Dimension[]) {
  for (const [list, times, over, zero = 0] of DEFINITIONS[dimension]) {
    const spellings = list.split(' ');
    const unit = { symbol: spellings[0], dimension, times, over, zero };
    for (const spelling of spellings) UNITS.set(spellingKey(spelling), unit);
  }
}

/** The unit with this spelling, such as `msec` or `deg F`, if it is a known one. */
export function findUnit(text: string | undefined): Unit | undefined {
  // Case is ignored, but newtons per metre and the like must not pass for lengths.
  if (text === undefined || text === 'Nm' || text === 'Ns') return undefined;
  return UNITS.get(spellingKey(text));
}

/** As `findUnit`, but an unknown unit, or one of another dimension, is an error. */
export function requireUnit(text: string, dimension?: Dimension): Unit {
  const unit = findUnit(text);
  if (unit && unit.dimension === (dimension ?? unit.dimension)) return unit;
  const definitions = dimension ? DEFINITIONS[dimension] : Object.values(DEFINITIONS).flat();
  const symbols = definitions.map(([list]) => list.split(' ')[0]).join(', ');
  const kind = dimension ? `unit of ${dimension}` : 'known unit';
  throw invalid(`${describe(text)} is not a ${kind}. Use one of: ${symbols}.`);
}

/** A value in another unit of the same dimension. */
export function convert(value: number, from: Unit, to: Unit): number {
  if (from === to) return value;
  const base = ((value - from.zero) * from.times) / from.over;
  return (base * to.over) / to.times + to.zero;
}

const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(\D*)$/i;

/**
 * Reads a number with an optional unit, and gives it in `unit`. A bare number is taken to be in
 * `unit` already.
 *
 * @example
 * parseQuantity('4.45mm', 'm'); // 0.00445
 * parseQuantity('68 °F', '°C'); // 20
 */
export function parseQuantity(text: string, unit: string): number {
  const target = requireUnit(unit);
  const match = QUANTITY.exec(String(text).trim().replace('−', '-'));
  if (!match || !Number.isFinite(Number(match[1]))) {
    throw invalid(
      `${describe(text)} is not a ${target.dimension}. ` +
        `Write a number with a decimal point and an optional unit, such as 1.5${target.symbol}.`,
    );
  }
  if (match[2] === '') return Number(match[1]);
  const converted = convert(
    Number(match[1]),
    requireUnit(match[2].trim(), target.dimension),
    target,
  );
  const rounded = Number(converted.toPrecision(15));
  if (Number.isFinite(rounded)) return rounded;
  throw invalid(`${describe(text)} is too large to hold in ${target.symbol}. Check its exponent.`);
}
