import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { launchBrowser } from '../support/browser.mjs';
import { serveApp } from './serve-app.mjs';

let browser;
let server;
before(async () => {
  server = await serveApp();
  browser = await launchBrowser();
});
after(async () => {
  await browser?.close();
  server?.close();
});

/** The app in a browser profile of its own. */
async function open(t, mode) {
  const page = await browser.newPage();
  t.after(() => page.close());
  const started = () => page.waitForFunction(() => window.app);
  await page.goto(`${server.origin}/?mode=${mode}`).then(started);
  return {
    page,
    reload: () => page.reload().then(started),
    /** The serial number of the answer, which is the same only if it came from the cache. */
    read: (name, options) =>
      page.evaluate(
        async ([name, options]) => (await window.app.resource(name, options).get()).serial,
        [name, options],
      ),
    stored: () => page.evaluate((mode) => Object.entries(window[mode]).sort(), mode),
  };
}

test('memory does not survive a reload', async (t) => {
  const { read, reload } = await open(t, 'memory');
  const first = await read('a');
  assert.equal(await read('a'), first);
  await reload();
  assert.notEqual(await read('a'), first);
});

for (const mode of ['localStorage', 'sessionStorage']) {
  test(`${mode} survives a reload for each user, and holds no header`, async (t) => {
    const { read, reload, stored } = await open(t, mode);
    const readAs = (user) => read('a', { headers: { Authorization: `secret-${user}` } });
    const serials = [await readAs(1), await readAs(2)];
    assert.notEqual(serials[0], serials[1]);
    await reload();
    assert.deepEqual([await readAs(1), await readAs(2)], serials);
    assert.doesNotMatch(JSON.stringify(await stored()), /secret/);
  });

  test(`${mode} from before a reload is reached by invalidate() and by a write`, async (t) => {
    const { page, read, reload } = await open(t, mode);
    const [named, written, other] = [await read('a'), await read('b'), await read('c')];
    await reload();
    await page.evaluate(async () => {
      window.app.cache.invalidate('a');
      await window.app.resource('b').save({});
    });
    await reload();
    assert.notEqual(await read('a'), named);
    assert.notEqual(await read('b'), written);
    assert.equal(await read('c'), other);
  });

  test(`${mode} from before a reload is emptied by clear(), but for other keys`, async (t) => {
    const { page, read, reload, stored } = await open(t, mode);
    const first = await read('a');
    await page.evaluate((mode) => window[mode].setItem('theme', 'dark'), mode);
    await reload();
    await page.evaluate(() => window.app.cache.clear());
    assert.deepEqual(await stored(), [['theme', 'dark']]);
    assert.notEqual(await read('a'), first);
  });
}

test("a write removes another tab's record, though the number of keys is the same", async (t) => {
  const context = await browser.newContext();
  t.after(() => context.close());
  const [writer, reader] = [await context.newPage(), await context.newPage()];
  for (const page of [writer, reader]) {
    await page.goto(`${server.origin}/?mode=localStorage`);
    await page.waitForFunction(() => window.app);
  }
  await writer.evaluate(async () => {
    localStorage.setItem('theme', 'dark');
    await window.app.resource('a').save({});
  });
  await reader.waitForFunction(() => localStorage.getItem('theme'));
  await writer.evaluate(() => {
    window.addEventListener('storage', ({ newValue }) => (window.heard ||= !!newValue));
  });
  await reader.evaluate(async () => {
    localStorage.removeItem('theme');
    await window.app.resource('a').get();
  });
  await writer.waitForFunction(() => window.heard);

  const lengths = await writer.evaluate(async () => {
    const before = localStorage.length;
    await window.app.resource('a').save({});
    return [before, localStorage.length];
  });
  assert.deepEqual(lengths, [1, 0]);
});

test('a record that is too old or corrupt, and a Blob, are misses after a reload', async (t) => {
  const { page, read, reload } = await open(t, 'localStorage');
  const readBlob = () =>
    page.evaluate(async () =>
      (await window.app.resource('file', { responseType: 'blob' }).get()).text(),
    );
  const corrupt = await read('corrupt');
  await page.evaluate(() => localStorage.setItem(localStorage.key(0), '{"v":1,'));
  const [old, blob] = [await read('old'), await readBlob()];
  assert.equal(await readBlob(), blob);

  await reload();
  assert.notEqual(await read('corrupt'), corrupt);
  assert.notEqual(await readBlob(), blob);
  await page.clock.setFixedTime(Date.now() + 60_000);
  assert.notEqual(await read('old'), old);
});
