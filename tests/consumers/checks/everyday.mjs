import assert from 'node:assert/strict';

const failures = { expectedError: /status of (401|422|500|502)/ };

/** The manual's recipes that need nothing but an ordinary page. */
export function checkEveryday(law) {
  checkBoard(law);
  checkSearch(law);
  checkLoadMore(law);
  checkShell(law);
  checkSave(law);

  law("a root store's read outlives its first page", async ({ server, load, click, see }) => {
    await load('/everyday/regions');
    const read = await server.call('regions');
    await click('Away');
    await see('away');
    read.answer(['eu', 'us']);
    await click('Regions');
    await see('regions: eu,us');
  });

  law(
    "a failed download gives the server's JSON, or else its failure",
    async ({ server, load, click, see }) => {
      await load('/everyday/download');
      await click('Download');
      (await server.call('file')).answer('Too many rows', 422);
      await see('Too many rows');
      await click('Download');
      (await server.call('file', 1)).answer('', 502, { 'content-type': 'text/html' });
      await see('no JSON in a 502');
    },
    failures,
  );
}

function checkBoard(law) {
  law("a board's Cancel ends its reads and polls, and Refresh starts both again", async (app) => {
    const { server, page, click, see } = app;
    const HOUR = 'metrics/cpu?range=1h';
    await page.clock.install();
    await app.load('/everyday/board');
    (await server.call(HOUR)).answer([1]);
    await see('1');

    await click('A day');
    const day = await server.call('metrics/cpu?range=1d');
    await click('Stop');
    assert.equal(await day.end, 'closed');
    await page.clock.runFor(20_000);
    await see('1 (stopped)');

    await click('Refresh');
    (await server.call('metrics/cpu?range=1d', 1)).answer([2]);
    await see('2');
    await page.clock.runFor(5000);
    await server.call('metrics/cpu?range=1d', 2);
    // The panel that is off the screen has sent nothing.
    assert.deepEqual(server.names(), [...Array(3).fill('metrics/cpu?range=1d'), HOUR]);
  });
}

function checkSearch(law) {
  law('a search sends the final text, and a key closes its request at once', async (app) => {
    const { server, page } = app;
    await page.clock.install();
    await app.load('/everyday/search');
    await page.clock.pauseAt(Date.now() + 60_000);
    async function type(text, thenWait) {
      await page.getByLabel('Search').fill(text);
      await page.clock.runFor(thenWait);
    }

    await type('d', 200);
    await type('di', 400);
    const old = await server.call('hits?q=di');
    await type('disk', 100);
    assert.equal(await old.end, 'closed');
    await page.clock.resume();
    (await server.call('hits?q=disk')).answer(['sda']);
    await app.see('sda');
    assert.deepEqual(server.names(), ['hits?q=di', 'hits?q=disk']);
  });
}

function checkLoadMore(law) {
  law(
    'Load more keeps its rows through a failure and a Cancel, and adds each page once',
    async ({ server, page, load, click, see }) => {
      await load('/everyday/posts');
      (await server.call('posts')).answer({ items: ['a'], next: 'x' });
      await see('a');

      await click('More');
      (await server.call('posts?after=x')).answer('down', 500);
      await click('Try again');
      const stopped = await server.call('posts?after=x', 1);
      await click('Cancel');
      assert.equal(await stopped.end, 'closed');
      await see('a');

      await click('More');
      await click('More');
      (await server.call('posts?after=x', 2)).answer({ items: ['b'] });
      await see('a,b');
      assert.equal(await page.getByRole('button', { name: 'More' }).count(), 0);
      assert.equal(server.calls('posts').length, 4);
    },
    failures,
  );
}

function checkShell(law) {
  law(
    'each failure is one toast, and a retry, a 401 and an abort are none',
    async ({ server, load, click, see }) => {
      await load('/everyday/failing');
      (await server.call('expired')).answer('', 401);
      (await server.call('retried')).answer('', 500);
      (await server.call('retried', 1)).answer('', 500);
      await see('toasts: /api/retried');
      (await server.call('shared')).answer('', 500);
      await see('toasts: /api/retried /api/shared');
      (await server.call('wrapped')).answer('', 500);
      await see('still, 1 pending');
      await click('Cancel');
      await see('still, 0 pending');
      await see('toasts: /api/retried /api/shared /api/wrapped');
    },
    failures,
  );

  law('the spinner shows for a first load, and not for a poll or a stream', async (app) => {
    await app.load('/everyday/polling');
    (await app.server.call('feed')).sendEvent('hello');
    await app.see('spinning, 2 pending');
    (await app.server.call('cpu')).answer({});
    await app.server.call('cpu', 1);
    await app.see('still, 2 pending');
  });

  law('the spinner ends with its panel', async ({ load, click, see }) => {
    await load('/everyday/polling');
    await see('spinning, 2 pending');
    await click('Away');
    await see('still, 0 pending');
  });
}

function checkSave(law) {
  async function save({ server, load, click }) {
    await load('/everyday/order');
    await click('Save');
    return server.call('orders');
  }

  law('a save navigates if the user has stayed, also through a Cancel', async (app) => {
    const write = await save(app);
    await app.click('Cancel');
    write.answer({});
    await app.see('all orders');
  });

  law(
    'a save that fails says so, and stays',
    async (app) => {
      (await save(app)).answer('', 422);
      await app.page.getByText('Not saved').waitFor();
      assert.match(app.page.url(), /order$/);
    },
    failures,
  );

  law('a save does not take the user from the next page', async (app) => {
    const write = await save(app);
    await app.click('Away');
    await app.see('away');
    write.answer({});
    await app.see('still, 0 pending');
    assert.match(app.page.url(), /away$/);
  });

  law('a save does not cancel a navigation that waits', async (app) => {
    const write = await save(app);
    await app.click('Guarded');
    const guard = await app.server.call('guard');
    write.answer({});
    await app.see('still, 1 pending');
    guard.answer(true);
    await app.see('away');
  });
}
