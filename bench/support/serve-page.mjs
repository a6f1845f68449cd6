import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createSecureServer } from 'node:http2';
import { join } from 'node:path';
import { makeCertificate } from './make-certificate.mjs';

/** An isolated page's clock ticks every 5 µs instead of every 100. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/**
 * Serves a built page on loopback, over HTTP/1.1 or only HTTP/2, and passes requests for `/api/` to
 * `api`. `onScript` may put off the sending of a script.
 */
export async function servePage(folder, api, { http2 = false, onScript } = {}) {
  const scripts = readdirSync(folder).filter((file) => file.endsWith('.js'));
  const html = [
    '<!doctype html><base href="/"><link rel="icon" href="data:,"><app-root></app-root>',
    ...['polyfills.js', 'main.js']
      .filter((file) => scripts.includes(file))
      .map((file) => `<script type="module" src="${file}"></script>`),
  ].join('');

  function handle(request, response) {
    if (request.url.startsWith('/api/')) return api(request, response);
    const script = scripts.find((file) => request.url.split('?')[0] === `/${file}`);
    const send = () => {
      const type = script ? 'text/javascript' : 'text/html';
      response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8`, ...ISOLATION });
      response.end(script ? readFileSync(join(folder, script)) : html);
    };
    return script && onScript ? onScript(request, response, send) : send();
  }

  const server = http2
    ? createSecureServer(makeCertificate(), handle)
    : createServer({ keepAliveTimeout: 0 }, handle);
  const sockets = new Set();
  server.on('connection', (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `${http2 ? 'https' : 'http'}://127.0.0.1:${server.address().port}/`,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
