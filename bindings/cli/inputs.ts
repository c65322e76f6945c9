import { createReadStream, readFileSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { invalid } from '../core/error.js';
import { checkFileSize } from '../io/table/read.js';
import { within } from './messages.js';
import type { Input } from './types.js';

/** The inputs for these arguments. Streams are read now; files are left for their own task. */
export async function openInputs(paths: string[]): Promise<Input[]> {
  if (paths.filter((path) => path === '-').length > 1) {
    throw invalid('Standard input can be read only once. Give - once.');
  }
  const inputs: Input[] = [];
  for (const path of paths) {
    const stream = path === '-' ? process.stdin : isStream(path) && createReadStream(path);
    const bytes = stream ? await within(nameOf({ path }), () => readStream(stream)) : undefined;
    inputs.push({ path, bytes });
  }
  return inputs;
}

/** True for a pipe or a device. */
export function isStream(path: string): boolean {
  try {
    const stats = statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}

async function readStream(stream: Readable): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkFileSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The contents of an input. A file past the size limit is refused unread. */
export function readInput({ path, bytes }: Input): Uint8Array {
  if (bytes) return bytes;
  checkFileSize(statSync(path).size);
  return readFileSync(path);
}

/** What to call an input in messages. */
export function nameOf({ path }: Input): string {
  return path === '-' ? 'standard input' : path;
}
