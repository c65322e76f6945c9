import type { MessagePort } from 'node:worker_threads';
import { runTask } from './task.js';
import type { Outcome, Task } from './types.js';

/** The entry of a thread: runs one task, and posts its progress. */
export default function work({ task, port }: { task: Task; port: MessagePort }): Promise<Outcome> {
  return runTask(task, (fraction) => port.postMessage(fraction));
}
