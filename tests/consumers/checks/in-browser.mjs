import assert from 'node:assert/strict';

const BUSY_CALLS = ['read', 'uncaught', 'service', 'write'];
const callsOfBusyPage = (server) => Promise.all(BUSY_CALLS.map((name) => server.call(name)));

export function checkInBrowser(law, { angular, zone, router, ngModule, backend }) {
  law(
    `the app runs on ${backend}, ${zone ? 'with' : 'without'} zone.js`,
    async ({ page, open }) => {
      const [request] = await Promise.all([page.waitForRequest('**/api/cats'), open('search')]);
      assert.equal(request.resourceType(), backend);
      assert.equal(await page.evaluate(() => 'Zone' in window), !!zone);
    },
  );

  law("leaving a page closes its reads' connections, and its write goes on", async (app) => {
    await app.open('busy');
    const [read, uncaught, service, write] = await callsOfBusyPage(app.server);
    await app.click('home');

    assert.deepEqual([await read.end, await uncaught.end], ['closed', 'closed']);
    await app.see(`read: aborted (${router ? 'navigation' : 'destroyed'})`);
    write.answer('saved');
    await app.see('write: saved');

    // With no router there are no pages, so a service's call belongs to the app.
    if (router) assert.equal(await service.end, 'closed');
    else service.answer('kept');
    await app.see(`service: ${router ? 'aborted (navigation)' : 'kept'}`);
  });

  law('a shared read is one request, which outlives one of its callers', async (app) => {
    await app.open('widgets');
    const shared = await app.server.call('shared');
    await app.click('close one');
    await app.see('widget: aborted (destroyed)');
    shared.answer('for the other');
    await app.see('widget: for the other');
    assert.deepEqual(app.server.names(), ['shared']);
  });

  law('a requestResource cancels the load of its old params and shows the new', async (app) => {
    await app.open('search');
    const cats = await app.server.call('cats');
    await app.see('loading:');
    await app.click('dogs');
    assert.equal(await cats.end, 'closed');
    (await app.server.call('dogs')).answer('a poodle');
    await app.see('resolved: a poodle');
  });

  law('an upload reports its progress before the answer', async ({ server, open, see }) => {
    await open(backend === 'xhr' ? 'upload' : 'xhr-upload');
    await see('sent 1000000 of 1000000');
    (await server.call('upload')).answer('stored');
    await see('upload: stored');
  });

  law('the inspector shows a request', async ({ page, open }) => {
    await open('inspected');
    await page.locator('ngx-request-inspector').getByText('/api/cats').first().waitFor();
  });

  law('a stream shows each event as it comes, and closes with its page', async (app) => {
    await app.open('live');
    const news = await app.server.call('news');
    for (const text of ['one', 'two']) {
      news.sendEvent(text);
      await app.see(`live: ${text}`);
    }
    await app.click('home');
    assert.equal(await news.end, 'closed');
  });

  if (ngModule) {
    law("a write still has the token of the app's own XSRF set-up", async ({ server, open }) => {
      await open('busy');
      assert.equal((await server.call('write')).xsrfToken, 'own-token');
    });
  }

  if (zone) {
    law("an awaited handle resumes in Angular's zone", async ({ server, open, see }) => {
      await open('plain');
      (await server.call('plain')).answer('field');
      await see('plain field');
    });
  }

  if (angular === 22 && !ngModule) {
    law(
      "a write settles when the injector of its route's fetch client is destroyed",
      async (app) => {
        await app.open('own-client');
        const [read, , , write] = await callsOfBusyPage(app.server);
        await app.click('home');
        assert.deepEqual([await read.end, await write.end], ['closed', 'closed']);
        await app.see('write: aborted (destroyed)');

        await app.click('own-client');
        (await app.server.call('read', 1)).answer('on return');
        await app.see('read: on return');
      },
    );
  }
}
