import type { Calls, Reply } from './worker.js';

type Outcome<Name extends keyof Calls> = Reply<Awaited<ReturnType<Calls[Name]>>>;

const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });

const failure = new Promise<Reply<never>>((resolve) => {
  const error = 'The computing thread stopped. Reload the page, from an http or https address.';
  worker.addEventListener('error', () => resolve({ error }));
});

/** Runs a function of the worker. It never rejects: a failure is a reply with an `error`. */
export function call<Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Calls[Name]>
): Promise<Outcome<Name>> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ name, args }, [port2]);
  const reply = new Promise<Outcome<Name>>((resolve) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
  });
  return Promise.race([failure, reply]);
}
