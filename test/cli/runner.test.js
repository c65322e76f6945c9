import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeWhole } from '../../bindings/cli/outputs.js';
import { ProgressBar } from '../../bindings/cli/progress-bar.js';
import { CLI, createFolder, expectFailure } from '../support/command.js';

const constant = (level, length = 20) => ({
  version: 1,
  driver: 'mollify',
  dx: 1,
  y: new Array(length).fill(level),
});
const files = { '=a.json': constant(1), 'bad.json': '{', 'c.json': constant(3) };

test('writes each good file of several, on threads, and fails for the bad one', () => {
  const { run, read, path } = createFolder(files);
  const { status, stderr } = run(
    'run =a.json bad.json c.json --threads 2 --json -o out/ --report out/',
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/^wellposed: bad.json: /m);
  expect(fs.readdirSync(path('out')).sort()).toEqual(['=a.html', '=a.json', 'c.html', 'c.json']);
  expect(JSON.parse(read('out/c.json')).value[0]).toBeCloseTo(3, 9);
  expect(read('out/c.html')).toMatch(/<title>.*c\.json<\/title>/);
});

test('prints several files as one table in the order given, with their names as text', () => {
  const { run } = createFolder(files);
  const { stdout } = run('run c.json =a.json --threads 2');
  const names = stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(',')[0]);
  expect(names).toEqual(['file', ...Array(20).fill('c.json'), ...Array(20).fill("'=a.json")]);
  expect(run('run c.json =a.json --threads 1').stdout).toBe(stdout);
});

test('refuses to replace an input under any name, or to write two results to one file', () => {
  const { run, read, path } = createFolder(files);
  fs.linkSync(path('c.json'), path('link.json'));
  const stdin = fs.openSync(path('c.json'));
  onTestFinished(() => fs.closeSync(stdin));
  expectFailure(run('run c.json --report link.json'), /is an input/);
  expectFailure(run('run =a.json c.json --json --out .'), /is an input/);
  expectFailure(run('run - --out c.json', { stdio: [stdin] }), /is an input/);
  expectFailure(run('run c.json --out x --report ./x'), /Two results/);
  expectFailure(run('run =a.json c.json --out all.csv'), /folder or a pattern/);
  expect(JSON.parse(read('c.json'))).toEqual(files['c.json']);
});

test('a write that fails part way leaves the old file and nothing else', () => {
  const { read, path } = createFolder({ 'out.csv': 'old' });
  const { writeFileSync } = fs;
  const spy = vi.spyOn(fs, 'writeFileSync').mockImplementation((file, content) => {
    writeFileSync(file, content.slice(0, 2));
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  });
  onTestFinished(() => spy.mockRestore());
  expect(() => writeWhole(path('out.csv'), 'new text')).toThrow(/out.csv: The disk is full/);
  expect([fs.readdirSync(path('.')), read('out.csv')]).toEqual([['out.csv'], 'old']);
});

test('refuses a file past the size limit', () => {
  const { run, path } = createFolder({ 'huge.csv': '' });
  fs.truncateSync(path('huge.csv'), 2 ** 28 + 1);
  expectFailure(run('derivative huge.csv'), /past the limit/);
});

test('ends quietly when the reader of its output has gone', async () => {
  const { path } = createFolder({ 'long.json': constant(1, 1000) });
  const child = spawn(process.execPath, [CLI, 'run', path('long.json'), '--quiet']);
  child.stdout.destroy();
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect([stderr, code]).toEqual(['', 0]);
});

test.each([
  [true, 2000, true],
  [true, 100, false],
  [false, 2000, false],
])('on a terminal: %s, after %d ms, shows a bar: %s', (isTTY, elapsed, isShown) => {
  const written = [];
  const terminal = { isTTY, columns: 80, write: (text) => written.push(text) };
  const spy = vi.spyOn(process, 'stderr', 'get').mockReturnValue(terminal);
  vi.useFakeTimers();
  const bar = new ProgressBar(2, true);
  vi.advanceTimersByTime(elapsed);
  bar.update(0, 0.5);
  bar.clear();
  vi.useRealTimers();
  spy.mockRestore();
  expect(written.join('').includes('25%')).toBe(isShown);
});
