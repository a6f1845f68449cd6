import assert from 'node:assert/strict';

export function checkRecipes(law) {
  law('a page takes over the read that a hover began', async ({ server, page, load, see }) => {
    await load('/servers');
    const link = page.getByRole('link', { name: 'Server 7' });
    await link.hover();
    const read = await server.call('servers/7');
    await link.click();
    await see('server');
    read.answer({ name: 'web' });
    await see('server web');
    assert.deepEqual(server.names(), ['servers/7']);
  });

  law("another click closes a resolver's read at once", async ({ server, load, click }) => {
    await load('/servers');
    await click('8');
    const old = await server.call('servers/8');
    await click('9');
    assert.equal(await old.end, 'closed');
    assert.ok((await server.call('servers/9')).isOpen());
  });

  law('a new filter closes the read of the old one', async (app) => {
    await app.load('/nested?state=open');
    const old = await app.server.call('orders?state=open');
    await app.click('late');
    assert.equal(await old.end, 'closed');
    assert.ok((await app.server.call('orders?state=late')).isOpen());
  });

  /** Leaves six operations on the wire and three waiting, and gives the order of all ten. */
  async function leaveOperations({ server, page, load, click, see }, path, wanted) {
    await load(`/${path}/old`);
    await server.first(6, 'graphql');
    const sent = page.waitForRequest((request) => /"New"/.test(request.postData()));
    await click('new');
    await sent;
    for (let index = 0; index < 10; index++) {
      const call = await server.call('graphql', index);
      const body = JSON.parse(call.body);
      call.answer(Array.isArray(body) ? body.map(() => ({ data: { a: 1 } })) : { data: { a: 1 } });
      // One connection at a time, so that the server sees the browser's order.
      if (index < wanted) await server.call('graphql', index + 6);
    }
    for (const name of ['New', 'Old0', 'Old8']) await see(`got ${name}`);
    assert.equal(server.calls('graphql').length, 10);
    return server.calls('graphql').map(({ body }) => body);
  }

  law("Apollo's waiting queries step back behind the next page's", async (app) => {
    assert.match((await leaveOperations(app, 'graphql', 1))[6], /"New"/);
  });

  law('a batch with a mutation keeps its place', async (app) => {
    const bodies = await leaveOperations(app, 'batches', 2);
    assert.match(bodies[6], /"Save"/);
    assert.match(bodies[7], /"New"/);
  });

  law("an abort passes Angular's service worker", async ({ server, page, load, click }) => {
    await load('/home');
    await page.evaluate(async () => {
      const { serviceWorker } = navigator;
      const controlled = new Promise((resolve) => (serviceWorker.oncontrollerchange = resolve));
      await serviceWorker.register('/ngsw-worker.js');
      await controlled;
    });
    await click('bypass');
    const read = await server.call('read');
    await click('home');
    assert.equal(await read.end, 'closed');
  });
}
