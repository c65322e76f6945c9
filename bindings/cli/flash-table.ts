// The shots that an input stands for, and the row of each in their common table.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type IndexedShot, readShotIndex } from '../io/flash-shot.js';
import { laserFlashFacts } from '../io/report/jobs/laser-flash.js';
import type { LaserFlashResult } from '../problems/laser-flash/index.js';
import type { Result } from './drivers.js';
import type { ShotCall } from './flash-call.js';
import type { FlashFlags } from './flash-flags.js';
import { nameOf, readInput } from './inputs.js';
import { within } from './messages.js';
import type { Call, Digest, Input } from './types.js';

type Shot = Input & { indexed?: IndexedShot };

/** A Linseis index stands for its shots, which lie beside it. Windows wrote their names in any case. */
export function expandIndex(input: Input, flags: FlashFlags): Shot[] {
  if (!/\.lfr$/i.test(input.path)) return [input];
  return within(input.path, () => {
    const listed = readShotIndex(readInput(input), flags);
    const folder = dirname(input.path);
    const names = new Map(readdirSync(folder).map((name) => [name.toLowerCase(), name]));
    return listed.map((indexed) => {
      const name = indexed.file.replace(/^.*[\\/]/, '');
      const found = names.get(name.toLowerCase()) ?? names.get(`${name.toLowerCase()}.txt`);
      return { path: join(folder, found ?? name), indexed };
    });
  });
}

export function digestShot(shot: Shot, call: Call, found: Result): Digest {
  const result = found as unknown as LaserFlashResult;
  return {
    row: rowOf(shot, call as ShotCall, result),
    facts: laserFlashFacts(result).map(([name, value]) => `${name.toLowerCase()}: ${value}`),
  };
}

function rowOf(shot: Shot, call: ShotCall, result: LaserFlashResult): Digest['row'] {
  const { method, residual, warnings } = result.diagnostics;
  return {
    file: nameOf(shot),
    diffusivity: result.diffusivity,
    diffusivityError: result.diffusivityError,
    biot: result.biot,
    conductivity: result.conductivity,
    conductivityError: result.conductivityError,
    contactResistance: result.contactResistance,
    contactResistanceError: result.contactResistanceError,
    timeShift: result.timeShift,
    thickness: call.thickness,
    temperature: call.temperature ?? shot.indexed?.temperature,
    instrumentDiffusivity: shot.indexed?.diffusivity,
    residual,
    method,
    warnings: warnings.map(({ code }) => code).join(' '),
  };
}
