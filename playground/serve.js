import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves the files of a folder to this computer only. Port 0 takes any free port. */
export async function serve(folder, port) {
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves every "..", so the path stays inside the folder.
      const { pathname } = new URL(request.url, 'http://127.0.0.1');
      const path = join(folder, pathname === '/' ? 'index.html' : pathname);
      const body = await readFile(path);
      const type = `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`;
      response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
    } catch {
      response.writeHead(404).end('Not found');
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}
