#!/usr/bin/env node
import { Command } from 'commander';

const program = new Command('wellposed').description(
  'From noisy measurements back to their cause.',
);

await program.parseAsync();
