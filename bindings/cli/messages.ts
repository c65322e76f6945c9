import { WellposedError } from '../core/error.js';
import type { Call } from './types.js';

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'A part of the path is not a folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied, or another program has the file open.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
  ERR_WORKER_OUT_OF_MEMORY: 'Out of memory. Split the file, or use --threads 1.',
};

/** Any error as a sentence, with no stack. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return SYSTEM_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
}

/** Runs `action`, and puts `context` before the message of any error. */
export function within<Result>(context: string, action: () => Result): Result {
  const rethrow = (cause: unknown): never => {
    throw new WellposedError('invalid-input', `${context}: ${describeFailure(cause)}`, { cause });
  };
  try {
    const result = action();
    return result instanceof Promise ? (result.catch(rethrow) as Result) : result;
  } catch (error) {
    return rethrow(error);
  }
}

/** Writes one line to standard error. Text from files cannot break it or steer the terminal. */
export function say(text: string): void {
  process.stderr.write(`${text.trimEnd().replace(/\p{Cc}+/gu, ' ')}\n`);
}

/** Reports a failure and sets the exit code. */
export function fail(message: string): void {
  say(`wellposed: ${message}`);
  process.exitCode = 1;
}

/** A driver's message in the user's terms: flags for options, and lines for indices. */
export function translate(message: string, { terms = {}, lines }: Call): string {
  const path = /(?<![\w"-])[a-z]\w*(?:\[\d+\]|\.[a-z]\w*)*/gi;
  return message.replace(path, (name: string, at: number) => {
    const [, array = '', index] = /^(.*)\[(\d+)\]$/.exec(name) ?? [];
    if (Object.hasOwn(terms, array)) {
      // The tables of a wall are not aligned with the rows of the log.
      if (array.startsWith('wall.')) return `${terms[array]} ${Number(index) + 1}`;
      if (lines) return `${terms[array]} on line ${lines[+index]}`;
    }
    // A plain word, such as "time", is an option's name only where the message starts with it.
    const isOption = at === 0 || /[.[A-Z]/.test(name);
    return isOption && Object.hasOwn(terms, name) ? terms[name] : name;
  });
}

/** A warning with its cure as the command's flag. A problem file takes the option itself. */
export function withFlags(message: string, command: string): string {
  if (command === 'run') return message;
  return message.replace('Set rejectSpikes to false', 'Add --keep-spikes');
}
