// Many shots make one table, with a row for each, where other commands make a table for each file.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Samples } from '../core/types.js';
import { type IndexedShot, readShotIndex } from '../io/flash-shot.js';
import { writeCsv, writeJson, writeReport } from '../io/index.js';
import { laserFlashFacts } from '../io/report/jobs/laser-flash.js';
import type { LaserFlashResult } from '../problems/laser-flash/index.js';
import { callDriver } from './drivers.js';
import { prepareShot, pulsePath, type ShotCall } from './flash-call.js';
import { checkFlashFlags, type FlashFlags } from './flash-flags.js';
import { nameOf, openInputs, readInput } from './inputs.js';
import { describeFailure, fail, say, translate, within } from './messages.js';
import { planTargets, writeWhole } from './outputs.js';
import { ProgressBar } from './progress-bar.js';
import { summarize } from './summary.js';
import type { Input, OutputFlags } from './types.js';

type Flags = FlashFlags & OutputFlags;
type Shot = Input & { indexed?: IndexedShot };
type Row = Record<string, number | string | undefined>;

/** Analyses each shot in turn. One that fails is reported, and loses no other. */
export async function runShots(paths: string[], flags: Flags): Promise<void> {
  checkFlashFlags(flags);
  const inputs = await openInputs(paths);
  const shots = inputs.flatMap((input) => expandIndex(input, flags));
  const read = [...paths, ...shots.flatMap((shot) => [shot.path, pulsePath(shot, flags) ?? '-'])];
  const linked = read.filter((path) => path !== '-');
  const reports = planTargets(shots, linked, { report: flags.report }).map(({ report }) => report);
  const whole = shots.length === 1 ? shots[0] : { path: 'shots' };
  const taken = [...linked, ...reports.filter((path) => path !== undefined)];
  const [{ out }] = planTargets([whole], taken, { out: flags.out, json: flags.json });

  const bar = new ProgressBar(shots.length, !flags.quiet);
  const rows: Row[] = [];
  const json: string[] = [];
  for (const [i, shot] of shots.entries()) {
    const file = nameOf(shot);
    let call: ShotCall | undefined;
    try {
      call = await prepareShot(shot, flags);
      const found = callDriver(call.driver, call.options, (share) => bar.update(i, share));
      const result = found as unknown as LaserFlashResult;
      result.diagnostics.warnings.unshift(...call.warnings);
      rows.push(rowOf(shot, call, result));
      if (flags.json) json.push(writeJson(shots.length > 1 ? { file, ...result } : result));
      bar.clear();
      announce(file, call, result, flags.quiet);
      const report = reports[i];
      if (!report) continue;
      const labels = { file: basename(file), ...call.labels };
      writeWhole(report, writeReport({ driver: call.driver, input: call.options, result, labels }));
      if (!flags.quiet) say(`  wrote ${report}`);
    } catch (error) {
      const message = describeFailure(error);
      bar.clear();
      fail(`${file}: ${call ? translate(message, call) : message}`);
    }
  }
  if (rows.length === 0) return;
  const text = flags.json ? json.join('') : tableOf(rows);
  if (out) writeWhole(out, text);
  else process.stdout.write(text);
  if (out && !flags.quiet) say(`wrote ${out}`);
}

/** A Linseis index stands for its shots, which lie beside it. Windows wrote their names in any case. */
function expandIndex(input: Input, flags: Flags): Shot[] {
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

function announce(file: string, call: ShotCall, result: LaserFlashResult, quiet = false): void {
  const { diagnostics } = result;
  if (!quiet) {
    const facts = laserFlashFacts(result).map(([name, value]) => `${name.toLowerCase()}: ${value}`);
    const how = summarize({ diagnostics }, call.labels?.y?.[0]?.unit);
    say(file);
    for (const line of [...call.notes, ...facts, ...how]) say(`  ${line}`);
  }
  for (const { message } of diagnostics.warnings) {
    say(`${quiet ? `${file}:` : ' '} warning: ${translate(message, call)}`);
  }
}

function rowOf(shot: Shot, call: ShotCall, result: LaserFlashResult): Row {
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

/** A column that no shot fills is left out. */
function tableOf(rows: Row[]): string {
  const names = Object.keys(rows[0]).filter((name) => rows.some((row) => row[name] !== undefined));
  return writeCsv(names.map((name) => ({ name, values: rows.map((row) => row[name]) as Samples })));
}
