import { basename } from 'node:path';
import type { Diagnostics, ProgressCallback } from '../core/types.js';
import { writeCsv, writeJson, writeReport } from '../io/index.js';
import { warningsOf } from '../io/report/warnings.js';
import { SUBCOMMANDS } from './commands/index.js';
import { callDriver } from './drivers.js';
import type { Result } from './drivers.js';
import { nameOf } from './inputs.js';
import { inKelvin } from './kelvin.js';
import { describeFailure, translate, withFlags } from './messages.js';
import { summarize } from './summary.js';
import { tabulate } from './tabulate.js';
import type { Call, Outcome, Subcommand, Task } from './types.js';

/** Reads one input, calls its driver and formats the result. It writes nothing and never throws. */
export async function runTask(task: Task, onProgress: ProgressCallback): Promise<Outcome> {
  const subcommand = SUBCOMMANDS.find(({ name }) => name === task.command)!;
  let call: Call | undefined;
  try {
    call = await subcommand.prepare(task.input, task.flags as never);
    const { driver, options, needsKelvin } = call;
    const solve = (given: object): Result => callDriver(driver, given, onProgress);
    const result = needsKelvin ? inKelvin(options, solve) : solve(options);
    return subcommand.digest
      ? formatRow(task, call, result, subcommand.digest)
      : format(task, call, result);
  } catch (error) {
    const message = describeFailure(error);
    return { failure: call ? translate(message, call) : message };
  }
}

function format(task: Task, call: Call, result: Result): Outcome {
  const { input, flags, isLabelled } = task;
  const file = nameOf(input);
  const diagnostics = result.diagnostics as Diagnostics | undefined;
  const warnings = [...call.warnings, ...warningsOf(result)].map(({ code, message }) => ({
    code,
    message: withFlags(message, task.command),
  }));
  const summary = [...call.notes, ...summarize(result, call.labels?.y?.[0]?.unit)];

  let output: string;
  if (flags.json) output = writeJson(isLabelled ? { file, ...result } : result);
  else {
    const { columns, leftOut } = tabulate(call, result);
    const label = { name: 'file', values: new Array(columns[0].values.length).fill(file) };
    output = writeCsv(isLabelled ? [label, ...columns] : columns);
    if (leftOut.length > 0) summary.push(`only with --json: ${leftOut.join(', ')}`);
  }

  const whole = diagnostics
    ? { ...result, diagnostics: { ...diagnostics, warnings } }
    : { ...result, warnings };
  const report = reportOf(task, call, whole);
  const unsolved = result.converged === false ? String(result.message) : undefined;
  return { output, report, summary, warnings: warnings.map(({ message }) => message), unsolved };
}

function formatRow(
  task: Task,
  call: Call,
  result: Result,
  digest: NonNullable<Subcommand['digest']>,
): Outcome {
  const { input, flags, isLabelled } = task;
  const diagnostics = result.diagnostics as Diagnostics;
  diagnostics.warnings.unshift(...call.warnings);
  const { row, facts } = digest(input, call, result);
  return {
    output: flags.json ? writeJson(isLabelled ? { file: nameOf(input), ...result } : result) : '',
    row,
    report: reportOf(task, call, result),
    summary: [...call.notes, ...facts, ...summarize({ diagnostics }, call.labels?.y?.[0]?.unit)],
    warnings: diagnostics.warnings.map(({ message }) => translate(message, call)),
  };
}

function reportOf({ input, flags }: Task, call: Call, result: Result): string | undefined {
  if (!flags.report) return undefined;
  const labels = { file: basename(nameOf(input)), ...call.labels };
  return writeReport({ driver: call.driver, input: call.options, result, labels });
}
