import { MessageChannel } from 'node:worker_threads';
import { Tinypool } from 'tinypool';
import type { ProgressCallback } from '../core/types.js';
import { describeFailure } from './messages.js';
import type { Outcome, Task } from './types.js';

interface Threads {
  run(task: Task, onProgress: ProgressCallback): Promise<Outcome>;
  stop(): Promise<void>;
}

/** A pool of threads that run tasks. A thread that dies fails only the task that it had. */
export function startThreads(count: number): Threads {
  const filename = new URL('./cli-worker.js', import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: count, maxThreads: count });
  return {
    async run(task, onProgress) {
      const { port1: port, port2: listener } = new MessageChannel();
      listener.on('message', onProgress);
      try {
        return await pool.run({ task, port }, { transferList: [port] as never });
      } catch (error) {
        return { failure: describeFailure(error) };
      } finally {
        listener.close();
      }
    },
    stop: () => pool.destroy(),
  };
}
