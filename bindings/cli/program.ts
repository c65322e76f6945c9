import { Command } from 'commander';
import { SUBCOMMANDS } from './commands/index.js';
import { addOutputFlags } from './flags.js';
import { fail } from './messages.js';
import { runSubcommand } from './runner.js';

/** The `wellposed` command, with every subcommand and flag. */
export function createProgram(version: string): Command {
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

  return program;
}
