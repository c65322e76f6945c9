import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CommanderError } from 'commander';
import { expect, onTestFinished, vi } from 'vitest';
import { describeFailure, fail } from '../../bindings/cli/messages.js';
import { createProgram } from '../../bindings/cli/program.js';

export const CLI = resolve('dist/cli.js');

/** Runs the command in this process, which spares the start of another. It has no threads and no input. */
async function callCommand(line, cwd) {
  const written = { stdout: '', stderr: '' };
  const spies = Object.keys(written).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => (written[name] += text)),
  );
  const program = createProgram('0');
  for (const command of [program, ...program.commands]) command.exitOverride();
  const home = process.cwd();
  process.chdir(cwd);
  try {
    await program.parseAsync(line.split(' '), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) fail(describeFailure(error));
  }
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  process.chdir(home);
  for (const spy of spies) spy.mockRestore();
  return { status, ...written };
}

/** A folder with these files, for one test. `run` starts the built command there; `call` stays in this process. */
export function createFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'wellposed-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return {
    path,
    read: (name) => readFileSync(path(name), 'utf8'),
    call: (line, { cwd = folder } = {}) => callCommand(line, cwd),
    run: (line, options) =>
      spawnSync(process.execPath, [CLI, ...line.split(' ')], {
        cwd: folder,
        encoding: 'utf8',
        ...options,
      }),
  };
}

/** The columns of a successful run's CSV, by name. */
export function columnsOf({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  const [names, ...rows] = stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(names.map((name, j) => [name, rows.map((row) => Number(row[j]))]));
}

/** Expects one line on standard error, nothing on standard output, and exit code 1. */
export function expectFailure({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(/^wellposed: .*\n$/);
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([1, '']);
}
