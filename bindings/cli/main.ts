#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { SUBCOMMANDS } from './commands/index.js';
import { addOutputFlags } from './flags.js';
import { describeFailure, fail } from './messages.js';
import { runSubcommand } from './runner.js';

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

const program = new Command('wellposed')
  .description('From noisy measurements back to their cause.')
  .version(version)
  .configureOutput({ outputError: (text) => fail(text.replace(/^error: /, '')) })
  .addHelpText('after', '\nFor the flags of a command, and examples: wellposed <command> --help');

for (const subcommand of SUBCOMMANDS) {
  const command = program
    .command(subcommand.name)
    .description(subcommand.summary)
    .argument('<files...>', `${subcommand.input}; - is standard input`)
    .addHelpText('after', subcommand.help)
    .action((paths, flags) => runSubcommand(subcommand, paths, flags));
  subcommand.addFlags?.(command);
  addOutputFlags(command);
}

// A reader such as `head` that has seen enough is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(`Cannot write to standard output: ${describeFailure(error)}`);
});
process.stderr.on('error', () => {});

await program.parseAsync().catch((error: unknown) => fail(describeFailure(error)));
