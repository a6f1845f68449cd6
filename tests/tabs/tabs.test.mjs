import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { serveApp } from '../reload/serve-app.mjs';
import { launchBrowser } from '../support/browser.mjs';

let browser;
let server;
before(async () => {
  server = await serveApp(new URL('app.mjs', import.meta.url));
  browser = await launchBrowser();
});
after(async () => {
  await browser?.close();
  server?.close();
});

/** Two tabs of one profile, each with a live panel that has loaded and a note of what it posts. */
async function openTabs(t) {
  const context = await browser.newContext();
  t.after(() => context.close());
  await context.addInitScript(() => {
    const { postMessage } = BroadcastChannel.prototype;
    window.posted = [];
    BroadcastChannel.prototype.postMessage = function (message) {
      window.posted.push(message);
      postMessage.call(this, message);
    };
  });
  const tabs = [await context.newPage(), await context.newPage()];
  for (const tab of tabs) {
    await tab.goto(server.origin);
    await tab.waitForFunction(() => window.app?.panel.hasValue());
  }
  return tabs;
}

const postedBy = (tab) => tab.evaluate(() => window.posted);
const showsNewerThan = (tab, serial) =>
  tab.waitForFunction((serial) => window.app.panel.value().serial > serial, serial);

test("a write reaches the other tab's panel in one load, with no data and no echo", async (t) => {
  const [writer, reader] = await openTabs(t);
  const loads = [];
  reader.on('request', (request) => loads.push(request.method()));
  const { serial } = await writer.evaluate(() => window.app.api.save({ password: 'secret' }));
  await showsNewerThan(reader, serial);
  await showsNewerThan(writer, serial);
  assert.deepEqual(await postedBy(writer), [['/api/servers', 'servers']]);
  assert.deepEqual([await postedBy(reader), loads], [[], ['GET']]);
});

test("a logout empties the other tab's panel and its session storage, with no echo", async (t) => {
  const [leaver, other] = await openTabs(t);
  const state = () => other.evaluate(() => [window.app.panel.hasValue(), sessionStorage.length]);
  assert.deepEqual(await state(), [true, 1]);
  await leaver.evaluate(() => window.app.cache.clear());
  await other.waitForFunction(() => window.app.panel.status() === 'idle');
  assert.deepEqual(await state(), [false, 0]);
  assert.deepEqual([await postedBy(leaver), await postedBy(other)], [[[null]], []]);
});

test('a malformed message is ignored, and the next one is heard', async (t) => {
  const [sender, reader] = await openTabs(t);
  const errors = [];
  reader.on('pageerror', (error) => errors.push(error));
  const serial = await reader.evaluate(() => window.app.panel.value().serial);
  await sender.evaluate(() => {
    const channel = new BroadcastChannel('ngx-request-aborter:ng');
    for (const message of [null, 'clear', [null, 1], ['servers']]) channel.postMessage(message);
  });
  await showsNewerThan(reader, serial);
  assert.deepEqual(errors, []);
});
