import assert from 'node:assert/strict';

const SLOW = Array.from({ length: 9 }, (_, index) => `slow-${index}`);

export function checkPlainReads(law, { ngModule, ssr }) {
  law('after ng add, the plain reads of a page that was left keep their turn', async (app) => {
    const { server, page } = app;
    const cut = [];
    page.on('requestfailed', (request) => cut.push(request.url()));
    await app.open('usual');
    await server.first(6, 'slow');
    await Promise.all([page.waitForRequest('**/api/title'), app.click('next')]);

    // One connection at a time, so that the server sees the browser's order.
    const order = [];
    for (const call of server.calls('slow').slice(0, 4)) {
      call.answer(call.name);
      await server.first(7 + order.length, '');
      order.push(server.calls('').at(-1).name);
    }
    assert.deepEqual(order, [...SLOW.slice(6), 'title']);

    server.release('');
    await app.see('title and body');
    for (const name of SLOW) await app.see(`got ${name}`);
    assert.deepEqual(server.names(), ['body', ...SLOW, 'title']);
    assert.deepEqual(cut, []);
  });

  law('a lazy page with a resolver gets past old reads that ask to yield', async (app) => {
    const { server, page } = app;
    await app.open('yielding');
    await server.first(6, 'slow');
    const cuts = new Promise((resolve) => {
      let left = SLOW.length - 6;
      page.on('requestfailed', () => --left || resolve());
    });
    await app.click('next');
    await cuts;
    // The one connection that this frees serves the chunk and both reads.
    const [first] = server.calls('slow');
    first.answer(first.name);
    (await server.call('title')).answer('a title');
    (await server.call('body')).answer('a body');
    await app.see('a title and a body');
    assert.ok(server.calls('slow').some((call) => call.isOpen()));

    server.release('slow');
    for (const name of SLOW) await app.see(`got ${name}`);
    assert.equal(await page.getByText(/^got slow/).count(), SLOW.length);
    const ends = await Promise.all(server.calls('slow').map(({ end }) => end));
    assert.deepEqual(ends, Array(SLOW.length).fill('answered'));

    // The class interceptor comes before ours, so it runs once for a read that yields.
    if (!ngModule) return;
    for (const { name, user } of server.calls('slow')) assert.equal(user, `run-${name.at(-1)}`);
  });

  if (!ssr) return;

  law('nothing yields on the server', async ({ server }) => {
    const response = fetch(`${server.origin}/passing`);
    await server.first(SLOW.length, 'slow');
    (await server.call('title')).answer('a title');
    (await server.call('body')).answer('a body');
    server.release('slow');

    const html = await (await response).text();
    assert.match(html, /a title and a body</);
    assert.deepEqual(html.match(/(?<=got )slow-\d/g).sort(), SLOW);
    assert.deepEqual(server.names(), ['body', ...SLOW, 'title']);
  });

  law('hydration sends no plain read again', async ({ server, load, see }) => {
    server.release('slow');
    await load('/usual');
    for (const name of SLOW) await see(`got ${name}`);
    assert.deepEqual(server.names(), SLOW);
  });
}
