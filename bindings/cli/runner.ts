import { availableParallelism } from 'node:os';
import { nameOf, openInputs } from './inputs.js';
import { describeFailure, fail, say } from './messages.js';
import { planTargets, writeWhole } from './outputs.js';
import type { Targets } from './outputs.js';
import { ProgressBar } from './progress-bar.js';
import { SharedTable } from './shared-table.js';
import { runTask } from './task.js';
import { startThreads } from './threads.js';
import type { Outcome, OutputFlags, Subcommand, Task } from './types.js';

/** Runs a subcommand on each file. Results come in the order given, and a failure loses no other. */
export async function runSubcommand(
  subcommand: Subcommand,
  paths: string[],
  flags: OutputFlags,
): Promise<void> {
  subcommand.checkFlags?.(flags as never);
  const opened = await openInputs(paths);
  const inputs = opened.flatMap((input) => subcommand.expand?.(input, flags as never) ?? [input]);
  const linked = inputs.flatMap((input) => subcommand.linkedFiles?.(input, flags as never) ?? []);
  linked.push(...paths.filter((path) => path !== '-'));
  const table = subcommand.digest && new SharedTable(inputs, linked, flags);
  const targets = table?.targets ?? planTargets(inputs, linked, flags);
  const tasks = inputs.map((input, i): Task => {
    const isLabelled = inputs.length > 1 && !targets[i].out;
    return { command: subcommand.name, input, flags, isLabelled };
  });

  const count = Math.min(tasks.length, flags.threads ?? availableParallelism());
  const threads = count > 1 ? startThreads(count) : undefined;
  const bar = new ProgressBar(tasks.length, !flags.quiet);
  const start = async (i: number): Promise<Outcome> => {
    const outcome = await (threads?.run ?? runTask)(tasks[i], (share) => bar.update(i, share));
    bar.update(i, 1);
    return outcome;
  };
  const print = createPrinter();
  // Finished results wait in memory for their turn, so only a few are started ahead.
  const ahead = threads ? 4 * count : 1;
  const running: Promise<Outcome>[] = [];
  for (let i = 0, next = 0; i < tasks.length; i++) {
    while (next < Math.min(i + ahead, tasks.length)) running.push(start(next++));
    const outcome = await running.shift()!;
    bar.clear();
    table?.add(outcome);
    deliver(tasks[i], outcome, targets[i], table ? undefined : print);
  }
  await threads?.stop();
  table?.write();
}

function deliver(
  { input, flags }: Task,
  outcome: Outcome,
  targets: Targets,
  print?: (output: string) => void,
): void {
  const name = nameOf(input);
  if ('failure' in outcome) return fail(`${name}: ${outcome.failure}`);
  try {
    if (targets.out) writeWhole(targets.out, outcome.output);
    else print?.(outcome.output);
    if (targets.report && outcome.report) writeWhole(targets.report, outcome.report);
  } catch (error) {
    return fail(describeFailure(error));
  }
  if (!flags.quiet) {
    const written = Object.values(targets)
      .filter(Boolean)
      .map((path) => `wrote ${path}`);
    say(name);
    for (const line of [...outcome.summary, ...written]) say(`  ${line}`);
  }
  for (const warning of outcome.warnings)
    say(`${flags.quiet ? `${name}:` : ' '} warning: ${warning}`);
  if (outcome.unsolved) fail(`${name}: ${outcome.unsolved}`);
}

/** Prints outputs one after another, without repeating a CSV header. */
function createPrinter(): (output: string) => void {
  let header = '';
  return (output) => {
    const isRepeat = header.startsWith('file,') && output.startsWith(header);
    process.stdout.write(isRepeat ? output.slice(header.length) : output);
    header = output.slice(0, output.indexOf('\n') + 1);
  };
}
