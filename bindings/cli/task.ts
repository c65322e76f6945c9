import { basename } from 'node:path';
import type { Diagnostics, ProgressCallback, Warning } from '../core/types.js';
import { writeCsv, writeJson, writeReport } from '../io/index.js';
import { SUBCOMMANDS } from './commands/index.js';
import { callDriver } from './drivers.js';
import type { Result } from './drivers.js';
import { nameOf } from './inputs.js';
import { describeFailure, translate } from './messages.js';
import { summarize } from './summary.js';
import { tabulate } from './tabulate.js';
import type { Call, Outcome, Task } from './types.js';

/** Reads one input, calls its driver and formats the result. It writes nothing and never throws. */
export async function runTask(task: Task, onProgress: ProgressCallback): Promise<Outcome> {
  const subcommand = SUBCOMMANDS.find(({ name }) => name === task.command)!;
  let call: Call | undefined;
  try {
    call = await subcommand.prepare(task.input, task.flags as never);
    return format(task, call, callDriver(call.driver, call.options, onProgress));
  } catch (error) {
    const message = describeFailure(error);
    return { failure: call ? translate(message, call) : message };
  }
}

function format({ input, flags, isLabelled }: Task, call: Call, result: Result): Outcome {
  const file = nameOf(input);
  const diagnostics = result.diagnostics as Diagnostics | undefined;
  const raised = diagnostics?.warnings ?? (result.warnings as Warning[] | undefined) ?? [];
  const warnings = [...call.warnings, ...raised];
  const summary = [...call.notes, ...summarize(result, call.labels?.y?.[0]?.unit)];

  let output: string;
  if (flags.json) output = writeJson(isLabelled ? { file, ...result } : result);
  else {
    const { columns, leftOut } = tabulate(call, result);
    const label = { name: 'file', values: new Array(columns[0].values.length).fill(file) };
    output = writeCsv(isLabelled ? [label, ...columns] : columns);
    if (leftOut.length > 0) summary.push(`only with --json: ${leftOut.join(', ')}`);
  }

  const report =
    flags.report &&
    writeReport({
      driver: call.driver,
      input: call.options,
      result: diagnostics ? { ...result, diagnostics: { ...diagnostics, warnings } } : result,
      labels: { file: basename(file), ...call.labels },
    });
  return { output, report, summary, warnings: warnings.map(({ message }) => message) };
}
