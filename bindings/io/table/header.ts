import { findUnit } from '../units.js';
import type { Dimension } from '../units.js';

/** A header cell, split into what is measured and its unit. */
interface Label {
  stem: string;
  unit?: string;
}

const BRACKETED = /^(.*?)[\s_]*[([{]\s*(?:in )?([^[\]{}]*?)\s*[)\]}]$/;
const INNERMOST = /^(.*?)[\s_]*[([]([^()[\]]*)[)\]]$/;
const SUFFIXES = [
  /^(.+?)(?:[\s_]in[\s_]|[\s_/,-]*)((?:[°º˚\uFFFD]|deg(?:rees?)?[\s_.]?)\s?[CFK])$/i,
  /^(.+?)(?:[\s_]in[\s_]|\s*[/,]\s*)(\S+)$/i,
  /^(.+)[\s_.-](\S+)$/,
  /^((?:[tT]emp(?:erature)?|[tT]ime))([A-Z]\w*)$/,
];

/** The names that make a short suffix a unit: `time_s` is in seconds, but `T_s` is not. */
const STEMS: Record<Dimension, RegExp> = {
  time: /^t$|[tT]ime|TIME|[zZ]eit|[eE]lapsed|[dD]uration|[tT]iempo|\b[tT]emps$/,
  temperature: /^T\d*$|[tT]emp|TEMP|[aA]mb/,
  length: /^[xyzr]$|depth|dist|pos|length|height|radius|displacement/i,
  voltage: /volt|signal|rise|^u$/i,
};

/** Finds the unit in `Time (ms)`, `t_in_ms`, `T/K`, `temp_F`, `Probe °F` or `°F`. */
export function parseLabel(cell: string): Label {
  const text = cell.slice(0, 200).replace(/º/g, '°').normalize('NFKC');
  const bracketed = INNERMOST.exec(text) ?? BRACKETED.exec(text);
  if (bracketed) return { stem: bracketed[1], unit: unitSymbol(bracketed[2].replace(/^in /, '')) };
  const whole = findUnit(text);
  if (whole && (text.length > 1 || text === 's')) return { stem: text, unit: whole.symbol };
  for (const pattern of SUFFIXES) {
    const [, stem, suffix] = pattern.exec(text) ?? [];
    const unit = findUnit(suffix);
    if (!unit) continue;
    const isDoubtful = /^(?:.|min|in|us|of)$/i.test(suffix) && !/[\s_]in[\s_]|\//.test(text);
    if (!isDoubtful || STEMS[unit.dimension].test(stem)) return { stem, unit: unit.symbol };
  }
  return { stem: text };
}

/** A unit as a row of units has it, in its usual spelling if it is a known one. */
export function unitSymbol(cell: string): string | undefined {
  const text = cell.replace(/^[([{](.*)[)\]}]$/, '$1').trim();
  return findUnit(text)?.symbol ?? (/^-*$/.test(text) ? undefined : text);
}

/** True for a cell that could not be the name of a column. */
export function looksLikeUnit(cell: string): boolean {
  return findUnit(cell) !== undefined || /^[([].*[)\]]$|^-$|^%$|^(?:h+:)?m+:s+$/i.test(cell);
}

/** True for a name such as `Time (s)` or `elapsed`. */
export function namesTime(name: string): boolean {
  return STEMS.time.test(parseLabel(name).stem);
}
