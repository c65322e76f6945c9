import type { ReadOptions } from '../bindings/io/index.js';
import { overrideField, type Section, type Settings } from './fields.js';

/** The fields that settle a file which can be read in more than one way. */
export const FORMAT: Section[] = [
  {
    title: 'File format',
    fields: [
      overrideField('delimiter', 'Delimiter', [
        [',', 'Comma'],
        [';', 'Semicolon'],
        ['tab', 'Tab'],
        ['space', 'Spaces'],
      ]),
      overrideField('decimal', 'Decimal mark', [
        ['.', 'Point'],
        [',', 'Comma'],
      ]),
      overrideField('dateOrder', 'Date order', ['dmy', 'mdy']),
      overrideField('clock', 'Clock', ['h:mm', 'm:ss']),
      { name: 'skip', label: 'Lines to skip', placeholder: '0' },
      { name: 'missing', label: 'Mark for missing', placeholder: 'NaN' },
      { name: 'sheet', label: 'Sheet', placeholder: 'first' },
      { name: 'encoding', label: 'Encoding', placeholder: 'detected' },
    ],
  },
];

export function readOptions(settings: Settings): ReadOptions {
  const given = Object.entries(settings).filter(([, text]) => text.trim() !== '');
  const { skip, missing, ...others } = Object.fromEntries(given);
  return { ...others, skip: skip ? Number(skip) : undefined, missing: missing ? [missing] : [] };
}
