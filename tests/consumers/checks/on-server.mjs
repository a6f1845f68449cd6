import assert from 'node:assert/strict';

async function render({ origin }, path, headers) {
  return (await fetch(origin + path, { headers })).text();
}

export function checkOnServer(law) {
  // The page's cache, timeout and poll timers last an hour: one that held it up would time this out.
  law('chained reads are in the HTML, and hydration sends none again', async (app) => {
    const { server, page } = app;
    const sent = [];
    page.on('request', (request) => request.url().includes('/api/') && sent.push(request.url()));
    const loading = Promise.all([page.waitForResponse('**/chain'), app.load('/chain')]);

    (await server.call('polled')).answer('once');
    (await server.call('first')).answer('second');
    (await server.call('second')).answer('end');

    const [response] = await loading;
    const html = await response.text();
    assert.match(html, /<p[^>]*>chain end<\/p><p[^>]*>polled once<\/p>/);
    assert.match(html, /<app-chain[^>]* ngh=/);
    await app.see('chain end');
    await app.see('polled once');
    assert.deepEqual(sent, []);
    assert.deepEqual(server.names(), ['first', 'polled', 'second']);
  });

  law('an edit that is saved during hydration stays on the screen', async (app) => {
    const { server, page, click, see } = app;
    const loading = page.goto('/edit');
    (await server.call('title')).answer('old');
    await loading;
    await server.call('slow');
    await see('title old');
    assert.equal(server.calls('title').length, 1);

    await click('Save');
    await see('title new');
    (await server.call('save')).answer('saved');
    const takenBack = see('title old').then(
      () => assert.fail("The page's answer took the edit back."),
      () => undefined,
    );
    (await Promise.race([server.call('title', 1), takenBack])).answer('new, from the server');
    await see('title new, from the server');
    assert.equal(await page.locator('body[data-stable]').count(), 0);
  });

  law('the render does not wait for a stream', async ({ server }) => {
    assert.match(await render(server, '/live'), /live: nothing yet</);
  });

  law('the render waits for a retry', async ({ server }) => {
    const html = render(server, '/chain');
    (await server.call('polled')).answer('once');
    (await server.call('first')).answer('second');
    (await server.call('second')).answer('busy', 503);
    (await server.call('second', 1)).answer('at last');
    assert.match(await html, /chain at last</);
  });

  law("users never get each other's cached read, at once or later", async ({ server }) => {
    const renderFor = (user) => render(server, '/me', { 'x-user': user });
    const answerTogether = async (...indexes) => {
      const calls = await Promise.all(indexes.map((index) => server.call('me', index)));
      for (const call of calls) call.answer(call.user);
    };

    const [one, two] = await Promise.all([
      renderFor('user-1'),
      renderFor('user-2'),
      answerTogether(0, 1),
    ]);
    const [three] = await Promise.all([renderFor('user-3'), answerTogether(2)]);

    for (const [index, html] of [one, two, three].entries()) {
      assert.match(html, new RegExp(`I am user-${index + 1}<`));
      assert.deepEqual([...new Set(html.match(/user-\d/g))], [`user-${index + 1}`]);
    }
  });
}
