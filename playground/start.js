// Builds the playground and, without --build-only, serves it.
import { parseArgs } from 'node:util';
import { buildPlayground } from './build.js';
import { serve } from './serve.js';

const USUAL_PORT = 5173;

const { values } = parseArgs({
  options: { port: { type: 'string' }, 'build-only': { type: 'boolean' } },
});
const folder = await buildPlayground();

if (values['build-only']) console.log(`The playground is in ${folder}`);
else {
  const port = values.port ?? process.env.PORT;
  const { url } = await serve(folder, Number(port ?? USUAL_PORT)).catch((error) => {
    if (port === undefined) return serve(folder, 0);
    console.error(`Cannot use port ${port} (${error.code}). Choose another with --port.`);
    process.exit(1);
  });
  console.log(`The playground is at ${url} (Ctrl+C stops it)`);
}
