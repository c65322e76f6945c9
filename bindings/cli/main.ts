#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { describeFailure, fail } from './messages.js';
import { createProgram } from './program.js';

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

// A reader such as `head` that has seen enough is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(`Cannot write to standard output: ${describeFailure(error)}`);
});
process.stderr.on('error', () => {});

await createProgram(version)
  .parseAsync()
  .catch((error: unknown) => fail(describeFailure(error)));
