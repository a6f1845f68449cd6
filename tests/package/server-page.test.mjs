import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPage } from '../../scripts/docs/read-markdown.mjs';
import { ROOT } from '../../scripts/run.mjs';

const [{ code }] = readPage(join(ROOT, 'docs/server.md')).blocks;
const { handleReport } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

async function listen(t, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Asks the manual's handler for a report, and waits until the service behind it has the request. */
async function ask(t, signal) {
  const service = createServer();
  process.env.REPORT_SERVICE = await listen(t, service);
  const logged = t.mock.method(console, 'error', () => undefined).mock;
  let handled;
  const server = createServer((...exchange) => (handled = handleReport(...exchange)));
  const answer = fetch(await listen(t, server), { signal });
  const [, work] = await once(service, 'request');
  return { answer, work, handled, logged };
}

test("the manual's handler stops its work when the client leaves, and logs nothing", async (t) => {
  const client = new AbortController();
  const { answer, work, handled, logged } = await ask(t, client.signal);
  client.abort();
  await Promise.all([assert.rejects(answer), once(work, 'close'), handled]);
  assert.equal(logged.callCount(), 0);
});

test("the manual's handler answers a client that stays", async (t) => {
  const { answer, work } = await ask(t);
  work.end('[1]');
  assert.deepEqual(await (await answer).json(), [1]);
});

test("the manual's handler reports a failure of its work", async (t) => {
  const { answer, work, logged } = await ask(t);
  work.destroy();
  assert.equal((await answer).status, 502);
  assert.equal(logged.callCount(), 1);
});
