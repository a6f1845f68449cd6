import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { bundleApp } from '../support/bundle-app.mjs';

const WORKER = createRequire(import.meta.url).resolve('@angular/service-worker/ngsw-worker.js');

/** What `ng build` writes for an ngsw-config.json with no groups. The worker still answers all. */
const MANIFEST = {
  configVersion: 1,
  timestamp: 1,
  index: '/index.html',
  assetGroups: [],
  dataGroups: [],
  hashTable: {},
  navigationUrls: [],
  navigationRequestStrategy: 'performance',
};

const FILES = {
  '/app.js': ['text/javascript', await bundleApp(new URL('app.mjs', import.meta.url))],
  '/ngsw-worker.js': ['text/javascript', readFileSync(WORKER)],
  '/ngsw.json': ['application/json', JSON.stringify(MANIFEST)],
  '/idle-worker.js': [
    'text/javascript',
    'onactivate = () => clients.claim(); onfetch = ({ request }) => console.debug(request.url);',
  ],
};
const PAGE = [
  'text/html',
  '<base href="/"><app-root></app-root><script type="module" src="/app.js"></script>',
];

/** Serves the app, and holds each request for /api/name until the test releases it. */
export async function serveApp() {
  const calls = [];
  const changes = new EventEmitter();
  let isReleased = false;

  const server = createServer(({ url }, response) => {
    if (!url.startsWith('/api/')) {
      const [type, body] = FILES[url.split('?')[0]] ?? PAGE;
      return response.setHeader('Content-Type', type).end(body);
    }
    const call = { name: url.slice('/api/'.length), state: 'open', response };
    calls.push(call);
    response.on('close', () => {
      call.state = response.writableEnded ? 'answered' : 'closed';
      changes.emit('change');
    });
    if (isReleased || call.name === 'quick') answer(call);
    changes.emit('change');
  });
  const answer = ({ name, response }) => response.end(JSON.stringify(name));
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    calls,
    /** Waits for a request of that name to be in that state. */
    async sees(name, state = 'open') {
      const find = () => calls.find((call) => call.name === name && call.state === state);
      while (!find()) await once(changes, 'change');
      return find();
    },
    release() {
      isReleased = true;
      calls.filter(({ state }) => state === 'open').forEach(answer);
    },
    close: () => server.close().closeAllConnections(),
  };
}
