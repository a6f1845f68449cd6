import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { createApi } from './api.mjs';
import { recordHistory } from './history.mjs';
import { HttpError } from './http-error.mjs';
import { readCounters } from './machine.mjs';
import { pushChanges } from './push-changes.mjs';
import { createQueryRoutes } from './queries/query-routes.mjs';
import { Warehouse } from './queries/warehouse.mjs';
import { RequestCounter } from './request-counter.mjs';
import { createRoutes } from './routes.mjs';
import { serveFile } from './serve-file.mjs';

const BUILT_APP = fileURLToPath(new URL('../../../dist/dashboard/browser', import.meta.url));

/** Keeps out other sites' pages, also one whose name has been pointed at this machine. */
function isLocal({ headers: { host, origin } }) {
  const isLoopback = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(host);
  return isLoopback && (!origin || origin === `http://${host}`);
}

/**
 * Serves the built app and its API on loopback, with no proxy between that could hide a closed
 * connection. Pages are held until `built` resolves. `wait` is how a request spends its delay.
 */
export async function startServer({
  port = 0,
  built,
  wait = ({ ms, signal }) => sleep(ms, undefined, { signal }),
} = {}) {
  const counter = new RequestCounter().setMaxListeners(0);
  const read = () => ({ ...readCounters(), openRequests: counter.counts.open });
  const history = recordHistory(read);
  const warehouse = new Warehouse().setMaxListeners(0);
  const routes = [...createRoutes(history, read), ...createQueryRoutes(warehouse)];
  const api = createApi({ routes, counter, wait });
  const pushes = new Map([
    ['/api/counts', { source: counter, read: () => counter.counts }],
    ['/api/slots', { source: warehouse, read: () => warehouse.usage }],
  ]);
  const servers = [];
  const sockets = new Set();

  async function respond(request, response) {
    try {
      if (!isLocal(request)) throw new HttpError(403, 'Open the dashboard at localhost.');
      const url = new URL(`http://localhost${request.url}`);
      if (url.pathname.startsWith('/api/')) return await api(request, response, url);
      await built;
      await serveFile(BUILT_APP, url, response);
    } catch (error) {
      response.writeHead(error.status ?? 500, { 'Content-Type': 'text/plain' }).end(error.message);
    }
  }

  async function listen(host) {
    const server = createServer(respond);
    server.on('connection', (socket) => {
      sockets.add(socket);
      socket.on('close', () => sockets.delete(socket));
    });
    server.on('upgrade', (request, socket) => {
      socket.on('error', () => socket.destroy());
      const push = pushes.get(request.url);
      if (isLocal(request) && push) pushChanges(request, socket, push);
      else socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    });
    await once(server.listen(port, host), 'listening');
    servers.push(server);
    port = server.address().port;
  }

  function close() {
    history.stop();
    warehouse.close();
    servers.forEach((server) => server.close());
    sockets.forEach((socket) => socket.destroy());
  }

  try {
    await listen('127.0.0.1');
    // "localhost" can mean either address, but not every machine has IPv6.
    await listen('::1').catch((error) => {
      if (error.code === 'EADDRINUSE') throw error;
    });
  } catch (error) {
    close();
    throw error;
  }
  return { url: `http://localhost:${port}`, counter, warehouse, close };
}
