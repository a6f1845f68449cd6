import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { filesOf } from './files-of.mjs';

/** Serves a built app, and holds each request for /api/name until the test answers it. */
export async function serveApp(folder, { ssr }) {
  const built = join(folder, 'dist/app');
  const servePage = ssr ? await loadRenderer(built) : filesOf(join(built, 'browser'));
  const calls = [];
  const arrivals = new EventEmitter();

  const server = createServer((request, response) => {
    if (!request.url.startsWith('/api/')) return servePage(request, response);
    let body = '';
    request
      .on('data', (chunk) => (body += chunk))
      .on('end', () => {
        calls.push({ ...toCall(request, response), body });
        arrivals.emit('call');
      });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    names: () => calls.map(({ name }) => name).sort(),
    /** Waits for a request of that name: the first, or the one at `index`. */
    async call(name, index = 0) {
      const find = () => calls.filter((call) => call.name === name)[index];
      while (!find()) await once(arrivals, 'call');
      return find();
    },
    /** The requests so far whose names start with `prefix`. */
    calls: (prefix) => calls.filter(({ name }) => name.startsWith(prefix)),
    /** Waits until `count` of them have come. */
    async first(count, prefix) {
      while (this.calls(prefix).length < count) await once(arrivals, 'call');
    },
    /** Answers those that are open, and all that come later, with their own names. */
    release(prefix) {
      const answer = (call) =>
        call.name.startsWith(prefix) && call.isOpen() && call.answer(call.name);
      calls.forEach(answer);
      arrivals.on('call', () => answer(calls.at(-1)));
    },
    close: () => server.close().closeAllConnections(),
  };
}

function toCall(request, response) {
  return {
    name: request.url.slice('/api/'.length),
    headers: request.headers,
    user: request.headers['x-user'],
    xsrfToken: request.headers['x-xsrf-token'],
    end: once(response, 'close').then(() => (response.writableEnded ? 'answered' : 'closed')),
    isOpen: () => !response.writableEnded && !response.destroyed,
    sendEvent(data) {
      if (!response.headersSent) response.writeHead(200, { 'content-type': 'text/event-stream' });
      response.write(`data: ${data}\n\n`);
    },
    answer(value, status = 200, headers = {}) {
      response.writeHead(status, { 'content-type': 'application/json', ...headers });
      response.end(JSON.stringify(value));
    },
  };
}

async function loadRenderer(built) {
  process.env.NG_ALLOWED_HOSTS = '127.0.0.1';
  return (await import(pathToFileURL(join(built, 'server/server.mjs')))).reqHandler;
}
