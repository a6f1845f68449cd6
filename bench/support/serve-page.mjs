import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';

/** An isolated page's clock ticks every 5 µs instead of every 100. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Serves a built page on loopback over HTTP/1.1, and passes requests for `/api/` to `api`. */
export async function servePage(folder, api) {
  const scripts = readdirSync(folder).filter((file) => file.endsWith('.js'));
  const html = [
    '<!doctype html><base href="/"><link rel="icon" href="data:,"><app-root></app-root>',
    ...['polyfills.js', 'main.js']
      .filter((file) => scripts.includes(file))
      .map((file) => `<script type="module" src="${file}"></script>`),
  ].join('');

  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    if (request.url.startsWith('/api/')) return api(request, response);
    const script = scripts.find((file) => request.url === `/${file}`);
    const type = script ? 'text/javascript' : 'text/html';
    response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8`, ...ISOLATION });
    response.end(script ? readFileSync(join(folder, script)) : html);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
