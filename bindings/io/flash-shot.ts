// The files of laser-flash instruments. Each is a table with, at most, a few facts above it.
import { invalid } from '../core/error.js';
import { decodeText } from './table/decode.js';
import { parseNumber } from './table/numbers.js';
import type { ReadOptions } from './table/types.js';
import { convert, findUnit, requireUnit } from './units.js';

/** What a file says of its shot, in m, s and °C. */
interface ShotFacts {
  thickness?: number;
  pulseWidth?: number;
  temperature?: number;
}

export interface ShotFile extends ShotFacts {
  layout: 'Linseis' | 'Kvant' | 'Netzsch' | 'plain';
  /** The table alone, in UTF-8, if the file holds more than `readTable` can pass over. */
  table?: Uint8Array;
}

/** A shot that a Linseis index lists. */
export interface IndexedShot {
  file: string;
  /** In °C. */
  temperature?: number;
  /** The instrument's own figure, in m²/s. */
  diffusivity?: number;
}

const SECTIONS = { detector: /^\W*##Detector_data/i, pulse: /^\W*##Laser_pulse_data/i };

/** Tells an instrument's file from a plain table, and finds the detector's or the pulse's part. */
export function inspectShotFile(
  bytes: Uint8Array,
  part: keyof typeof SECTIONS,
  options: ReadOptions = {},
): ShotFile {
  const lines = linesOf(bytes, options);
  const start = lines.findIndex((line) => SECTIONS[part].test(line));
  if (start >= 0) return inspectNetzsch(lines, start);
  if (lines.some((line) => SECTIONS.pulse.test(line))) {
    throw invalid('This file holds a laser pulse, not a shot. Give it with --pulse-file.');
  }
  if (lines.some((line) => SECTIONS.detector.test(line))) {
    throw invalid('This file holds a shot, not a laser pulse. Export the pulse, or use --pulse.');
  }
  const [first = '', second = ''] = lines.filter((line) => line.trim() !== '');
  if (/^\W*t_in_ms/i.test(first)) return { layout: 'Linseis' };
  const temperature = numberIn(first);
  const isKvant = temperature !== undefined && second.trim().split(/\s+/).length === 3;
  return isKvant ? { layout: 'Kvant', temperature } : { layout: 'plain' };
}

function inspectNetzsch(lines: string[], start: number): ShotFile {
  const next = lines.findIndex((line, i) => i > start && /^\W*##\w/.test(line));
  // Blank lines stand in for the facts, so that messages give the file's own line numbers.
  const body = lines.slice(start + 1, next < 0 ? undefined : next).join('\n');
  const table = new TextEncoder().encode(
    '\n'.repeat(start + 1) + body.replace(/#(?=Time|Detector|Pulse|Laser)/gi, ''),
  );
  const fact = (key: string, usual: string, wanted: string): number | undefined => {
    const pattern = new RegExp(`^\\W*#${key}(?:/([^,;\\t"]*))?"?\\s*[,;\\t]+(.*)`, 'i');
    const [, unit, cell] =
      lines
        .slice(0, start)
        .map((line) => pattern.exec(line))
        .find(Boolean) ?? [];
    const value = numberIn(cell?.replace(/"|[,;\s]+$/g, ''));
    if (value === undefined) return undefined;
    return convert(value, findUnit(unit) ?? requireUnit(usual), requireUnit(wanted));
  };
  return {
    layout: 'Netzsch',
    table,
    thickness: fact('Thickness_RT', 'mm', 'm'),
    pulseWidth: fact('Laser_pulse_width', 'ms', 's'),
    temperature: fact('Sample_temperature', '°C', '°C'),
  };
}

/** The shots of a Linseis .lfr file: under two lines, a number, file, sample, °C and cm²/s for each. */
export function readShotIndex(bytes: Uint8Array, options: ReadOptions = {}): IndexedShot[] {
  const rows = linesOf(bytes, options)
    .slice(2)
    .map((line) => line.trim().split(line.includes('\t') ? /\s*?\t */ : /\s+/))
    .filter((cells) => cells.length > 1 && /^\d+$/.test(cells[0]));
  if (rows.length === 0) throw invalid('The index lists no shots. Give the files of the shots.');
  return rows.map(([, file, , temperature, diffusivity]) => {
    const stated = numberIn(diffusivity);
    return { file, temperature: numberIn(temperature), diffusivity: stated && stated / 1e4 };
  });
}

function linesOf(bytes: Uint8Array, { encoding }: ReadOptions): string[] {
  return decodeText(bytes, encoding).split(/\r\n?|\n/);
}

function numberIn(cell: string | undefined): number | undefined {
  return cell === undefined ? undefined : parseNumber(cell.trim())?.value;
}
