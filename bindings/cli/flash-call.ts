import { parse } from 'node:path';
import { brief, describe } from '../core/describe.js';
import type { Warning } from '../core/types.js';
import { inspectShotFile, type ShotFile } from '../io/flash-shot.js';
import type { FlashPulse } from '../problems/laser-flash/index.js';
import { type FlashFlags, flashMethod, flashTerms, sampleOptions } from './flash-flags.js';
import { readInput } from './inputs.js';
import { labelOf, Log } from './log.js';
import { within } from './messages.js';
import type { Call, Input } from './types.js';

/** The call for a shot, and what its row of the table says of the sample. */
export interface ShotCall extends Call {
  /** In m. */
  thickness: number;
  /** In °C. */
  temperature?: number;
}

/** Past these, a unit was more likely forgotten than meant. */
const THICKEST = 0.05;
const LONGEST = 30;

/** The file of a shot's measured pulse, if there is one. */
export function pulsePath({ path }: Input, { pulseFile }: FlashFlags): string | undefined {
  return pulseFile?.replaceAll('{name}', () => parse(path).name);
}

export async function prepareShot(input: Input, flags: FlashFlags): Promise<ShotCall> {
  const [file, log] = await open(input, 'detector', flags);
  const sample = sampleOptions(flags, file.thickness);
  const [first, second] = log.assign([
    ['--time', flags.time],
    ['--signal', flags.signal],
  ]);
  const time = log.takeAxis('time', first, { from: flags.timeUnit, to: 's' });
  if (flags.time === undefined) log.checkDefaultAxis('--time', first);
  const signal = log.take('signal', second, {});
  const [pulse, pulseNote] = await choosePulse(input, flags, file, log.warnings);

  const thicknesses = sample.layers?.map((layer) => layer.thickness) ?? [sample.thickness!];
  const thickness = thicknesses.reduce((sum, part) => sum + part);
  const duration = time.values[time.values.length - 1] - time.values[0];
  const doubts = [
    thickness > THICKEST &&
      `The sample is taken to be ${brief(thickness, 6)} m thick. For millimetres, write 2mm.`,
    !time.statedUnit &&
      file.layout === 'plain' &&
      duration > LONGEST &&
      `The record is taken to last ${brief(duration)} s. For milliseconds, add --time-unit ms.`,
  ];
  for (const message of doubts) if (message) log.warnings.push({ code: 'assumed-unit', message });
  const millimetres = thicknesses.map((part) => `${brief(1000 * part, 6)} mm`).join(' + ');
  return {
    driver: 'laserFlash',
    options: {
      time: time.values,
      signal: signal.values,
      ...sample,
      pulse,
      flashTime: flags.flashTime,
      rejectSpikes: !flags.keepSpikes,
      noise: flags.noise,
      method: flashMethod(flags),
    },
    labels: { x: labelOf(time), y: [labelOf(signal)] },
    terms: { time: describe(time.name), signal: describe(signal.name), ...flashTerms(flags) },
    lines: log.lines,
    notes: [
      `layout: ${file.layout}`,
      ...log.notes,
      `sample: ${millimetres}`,
      `pulse: ${pulseNote}`,
    ],
    warnings: log.warnings,
    thickness,
    temperature: file.temperature,
  };
}

async function open(
  input: Input,
  part: 'detector' | 'pulse',
  flags: FlashFlags,
): Promise<[ShotFile, Log]> {
  const bytes = readInput(input);
  const file = inspectShotFile(bytes, part, flags);
  const options = file.table ? { ...flags, encoding: undefined } : flags;
  return [file, await Log.read({ ...input, bytes: file.table ?? bytes }, options)];
}

/** The pulse, and a few words on it for the summary. */
async function choosePulse(
  input: Input,
  flags: FlashFlags,
  { pulseWidth }: ShotFile,
  warnings: Warning[],
): Promise<[FlashPulse | undefined, string]> {
  const path = pulsePath(input, flags);
  if (path !== undefined) {
    return within(path, async () => {
      const [, log] = await open({ path }, 'pulse', { decimal: flags.decimal });
      const [first, second] = log.assign([
        ['the time', undefined],
        ['the power', undefined],
      ]);
      const from = log.unitOf(first) ? undefined : flags.timeUnit;
      const time = log.takeAxis('time', first, { from, to: 's' }).values;
      const power = log.take('power', second, {}).values;
      warnings.push(...log.warnings);
      return [{ time, power }, `${path}, ${log.notes[0]}`];
    });
  }
  const pulse = flags.pulse ?? { shape: 'rectangle', duration: pulseWidth };
  const { shape, duration, peak } = pulse as { shape: string; duration?: number; peak?: number };
  const size = duration ?? peak;
  if (!size) return [undefined, flags.pulse ? 'instant' : 'taken as instant; see --pulse'];
  return [pulse as FlashPulse, `${shape}, ${brief(1000 * size, 6)} ms`];
}
