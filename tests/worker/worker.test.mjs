import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser } from '../support/browser.mjs';
import { serveApp } from './serve-app.mjs';

const OLD = Array.from({ length: 8 }, (_, index) => `old-${index + 1}`);
const BYPASS = { 'ngsw-bypass': 'true' };

const browser = await launchBrowser();
after(() => browser.close());

async function open(t, query) {
  const server = await serveApp();
  const context = await browser.newContext();
  t.after(() => context.close().finally(server.close));
  const page = await context.newPage();
  const warning = page.waitForEvent('console', (message) => message.type() === 'warning');
  warning.catch(() => undefined);
  await page.goto(`${server.origin}/?${query}`);
  await page.waitForFunction(
    (needsWorker) => window.app && (!needsWorker || navigator.serviceWorker.controller),
    query.includes('worker'),
  );
  const app = (name, ...args) =>
    page.evaluate(([name, args]) => window.app[name](...args), [name, args]);
  return { server, page, app, warning };
}

/** Leaves eight open reads for a page with one. Gives those that yielded, and those that came twice. */
async function leave(
  { server, page, app },
  { headers, old = OLD, onWire = old.slice(0, 6), cut } = {},
) {
  // In two goes, as a worker may pass on requests in another order.
  await app('read', old.slice(0, old.indexOf(onWire.at(-1)) + 1), headers);
  for (const name of onWire) await server.sees(name);
  await app('read', old.slice(old.indexOf(onWire.at(-1)) + 1), headers);
  await app('go', '/next');
  await app('read', ['new'], headers);
  const yielded = await page.evaluate(() => window.app.yielded);
  if (cut) await server.sees(cut, 'closed');
  // The browser hears of a cut later than the page makes it, and takes requests in turn.
  await page.evaluate(() =>
    fetch('/', { cache: 'only-if-cached', mode: 'same-origin' }).catch(() => 0),
  );
  server.release();
  assert.deepEqual(await app('answers'), [...old, 'new']);
  const count = (names, name) => names.filter((each) => each === name).length;
  const arrived = server.calls.map(({ name }) => name);
  return { yielded, twice: old.filter((name) => count(arrived, name) > count(old, name)) };
}

async function readOnce({ app }) {
  await app('read', ['quick']);
  await app('answers');
}

for (const mode of ['default', 'resend']) {
  const yielding =
    mode === 'resend'
      ? { yielded: ['old-8', 'old-7', 'old-6'], twice: ['old-6'] }
      : { yielded: ['old-8', 'old-7'], twice: [] };
  const [cut] = yielding.twice;

  for (const isKnown of [false, true]) {
    test(`${mode}: behind Angular's worker nothing yields, ${isKnown ? 'after' : 'before'} its first answer`, async (t) => {
      const tab = await open(t, `worker=ngsw-worker.js&${mode}`);
      if (isKnown) await readOnce(tab);
      assert.deepEqual(await leave(tab), { yielded: [], twice: [] });
    });
  }

  test(`${mode}: reads with ngsw-bypass yield`, async (t) => {
    const tab = await open(t, `worker=ngsw-worker.js&${mode}`);
    await readOnce(tab);
    assert.deepEqual(await leave(tab, { headers: BYPASS, cut }), yielding);
  });

  test(`${mode}: reads yield once a worker is known to let them pass`, async (t) => {
    const tab = await open(t, `worker=idle-worker.js&${mode}`);
    await readOnce(tab);
    assert.deepEqual(await leave(tab, { cut }), yielding);
  });
}

test("a stream goes round Angular's worker, so the server sees it close", async (t) => {
  const { server, app } = await open(t, 'worker=ngsw-worker.js');
  await app('firstItem');
  (await server.sees('feed')).response.write('1\n');
  assert.deepEqual(await app('answers'), [1]);
  await server.sees('feed', 'closed');
});

test("a read that Chromium sends while its cache holds back another's twins is not cut", async (t) => {
  const old = ['twin', 'twin', 'twin', ...OLD.slice(0, 6)];
  const result = await leave(await open(t, 'default'), {
    old,
    onWire: ['twin', ...OLD.slice(0, 5)],
  });
  assert.deepEqual(result, { yielded: ['old-6'], twice: [] });
});

test('a requestContext at the top of a module warns if the app has no interceptor', async (t) => {
  const { warning } = await open(t, 'no-interceptor');
  assert.match((await warning).text(), /requestContext\(\) does nothing without the interceptor/);
});
