import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const CLI = resolve('dist/cli.js');

/** A folder with these files, in which to run the built command. It lasts for one test. */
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
