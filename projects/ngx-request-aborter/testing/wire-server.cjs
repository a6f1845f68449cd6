// A Karma plugin: a real HTTP server that answers only when a test says so, and tells which
// connections the browser closed. `wire.ts` is its client. It has its own port, so that commands,
// which go to Karma's, still get through when a test has used up the browser's connections.
const { EventEmitter, once } = require('node:events');
const { createServer } = require('node:http');
const { json, text } = require('node:stream/consumers');

const COMMON_HEADERS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Methods': '*',
  'Access-Control-Allow-Headers': '*',
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  Connection: 'close',
};

const changes = new EventEmitter().setMaxListeners(0);
/** The running test's requests. Its URLs start with its number, so no other test's get in. */
let test = { number: 0, exchanges: [], dropped: new Set() };

const server = createServer(async (request, response) => {
  response.setHeaders(new Map(Object.entries(COMMON_HEADERS)));
  if (request.url.endsWith('no-preflight')) response.removeHeader('Access-Control-Allow-Headers');
  if (request.method === 'OPTIONS') return response.end();

  const [, number, name] = request.url.split(/[/?]/);
  const body = await text(request).catch(() => undefined);
  if (body === undefined || Number(number) !== test.number || test.dropped.has(name)) {
    return response.destroy();
  }
  const { method, headers } = request;
  const exchange = { name, state: 'open', seen: { method, headers, body }, response };
  response.on('close', () => {
    if (exchange.state === 'open') exchange.state = 'closed';
    changes.emit('change');
  });
  test.exchanges.push(exchange);
  changes.emit('change');
}).unref();

async function waitFor(name, state) {
  const { exchanges } = test;
  for (;;) {
    const found = exchanges.find((exchange) => exchange.name === name && exchange.state === state);
    if (found) return found;
    await once(changes, 'change');
  }
}

const commands = {
  async begin() {
    if (!server.listening) await once(server.listen(0, '127.0.0.1'), 'listening');
    for (const { response } of test.exchanges) response.destroy();
    test = { number: test.number + 1, exchanges: [], dropped: new Set() };
    return `http://127.0.0.1:${server.address().port}/${test.number}`;
  },

  waitFor: async ({ name, state }) => (await waitFor(name, state)).seen,

  async reply({ name, status = 200, headers, bytes, body = Buffer.from(bytes ?? []), more }) {
    const exchange = await waitFor(name, 'open');
    const { response } = exchange;
    if (!response.headersSent) {
      response.writeHead(status, { 'Content-Type': 'application/json', ...headers });
    }
    if (more) return void response.write(body);
    exchange.state = 'answered';
    response.end(body);
  },

  async drop({ name, reset, mayReturn }) {
    const exchange = await waitFor(name, 'open');
    // The browser may try again on another connection.
    if (!mayReturn) test.dropped.add(name);
    exchange.state = 'dropped';
    if (reset) exchange.response.socket.resetAndDestroy();
    else exchange.response.destroy();
  },

  log: () => test.exchanges.map(({ name, state }) => `${name} ${state}`).sort(),
};

const timesAsked = new Map();

/** On Karma's own origin: a list that browsers may cache. It holds how often it was asked for. */
function serveCountedList(request, response) {
  if (request.method !== 'GET') return response.end();
  timesAsked.set(request.url, (timesAsked.get(request.url) ?? 0) + 1);
  response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'max-age=60' });
  response.end(JSON.stringify([timesAsked.get(request.url)]));
}

async function middleware(request, response, next) {
  if (request.url.startsWith('/counted/')) return serveCountedList(request, response);
  const command = /^\/wire\/(\w+)$/.exec(request.url)?.[1];
  if (!Object.hasOwn(commands, command)) return next();
  try {
    response.end(JSON.stringify((await commands[command](await json(request))) ?? null));
  } catch (error) {
    response.writeHead(500).end(String(error));
  }
}

module.exports = { 'middleware:wire': ['value', middleware] };
