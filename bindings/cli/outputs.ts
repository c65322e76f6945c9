import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { invalid } from '../core/error.js';
import { isStream } from './inputs.js';
import { within } from './messages.js';
import type { Input, OutputFlags } from './types.js';

/** The files that one input's results go to. Without `out`, the result goes to standard output. */
export interface Targets {
  out?: string;
  report?: string;
}

/** Names every output before any work, and refuses one that would replace an input or another. */
export function planTargets(inputs: Input[], linked: string[], flags: OutputFlags): Targets[] {
  if (flags.report === '-') throw invalid('--report needs the name of a file, such as page.html.');
  const out = flags.out === '-' ? undefined : flags.out;
  const isMany = inputs.length > 1;
  const plan = inputs.map((input) => ({
    out: targetPath('--out', out, input, flags.json ? '.json' : '.csv', isMany),
    report: targetPath('--report', flags.report, input, '.html', isMany),
  }));

  const read = new Set(
    [...inputs.map(({ path }) => (path === '-' ? 0 : path)), ...linked].map(identity),
  );
  const written = new Set<string>();
  for (const path of plan.flatMap(Object.values)) {
    if (path === undefined || isStream(path)) continue;
    const file = identity(path);
    if (read.has(file)) throw invalid(`${path} is an input. Choose another name for the output.`);
    if (written.has(file))
      throw invalid(`Two results would go to ${path}. Give each its own name.`);
    written.add(file);
  }
  return plan;
}

function targetPath(
  flag: string,
  pattern: string | undefined,
  { path }: Input,
  extension: string,
  isMany: boolean,
): string | undefined {
  if (pattern === undefined) return undefined;
  if (pattern === '') throw invalid(`${flag} is empty. Give the name of a file or a folder.`);
  const name = path === '-' ? 'stdin' : parse(path).name;
  if (pattern.includes('{name}')) return pattern.replaceAll('{name}', () => name);
  const isFolder = /[/\\]$/.test(pattern) || statOf(pattern)?.isDirectory();
  if (isFolder || (isMany && parse(pattern).ext === '')) return join(pattern, name + extension);
  if (!isMany) return pattern;
  throw invalid(
    `With several files, ${flag} must be a folder or a pattern such as {name}-result${extension}.`,
  );
}

function statOf(file: string | number): fs.BigIntStats | undefined {
  try {
    const options = { bigint: true } as const;
    return typeof file === 'number' ? fs.fstatSync(file, options) : fs.statSync(file, options);
  } catch {
    return undefined;
  }
}

/** The same for all names of one file: links, and other letter cases where the disk ignores case. */
function identity(file: string | number): string {
  const stats = statOf(file);
  return stats?.ino ? `${stats.dev}:${stats.ino}` : resolve(String(file));
}

/** Writes a whole file or, on any failure, leaves what was there. */
export function writeWhole(path: string, text: string): void {
  within(`Cannot write ${path}`, () => {
    if (isStream(path)) return fs.writeFileSync(path, text);
    const existing = statOf(path);
    const target = existing ? fs.realpathSync(path) : path;
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    else if (!statOf(dirname(target))) fs.mkdirSync(dirname(target), { recursive: true });
    const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}.tmp`);
    try {
      fs.writeFileSync(draft, text, {
        flag: 'wx',
        mode: existing && Number(existing.mode) & 0o777,
      });
      fs.renameSync(draft, target);
    } catch (error) {
      if (fs.existsSync(draft)) fs.rmSync(draft);
      throw error;
    }
  });
}
