import assert from 'node:assert/strict';

async function goForward({ server, open, click }) {
  await open('list');
  const calls = await Promise.all(['list', 'entry', 'write'].map((name) => server.call(name)));
  await click('forward');
  return [...calls, await server.call('detail')];
}

export function checkInIonic(law) {
  law('navigateForward aborts the reads of the page that Ionic keeps underneath', async (app) => {
    const [list, entry, write, detail] = await goForward(app);
    await app.see('list: aborted (navigation)');
    await app.see('entry 1: aborted (navigation)');
    assert.deepEqual([await list.end, await entry.end], ['closed', 'closed']);
    assert.equal(await app.page.locator('app-list').count(), 1);

    write.answer('saved');
    detail.answer('shown');
    await app.see('write: saved');
    await app.see('detail: shown');
  });

  law('navigateBack aborts the top page, and the kept one reads again', async (app) => {
    const [, , , detail] = await goForward(app);
    await app.click('back');
    await app.see('detail: aborted (navigation)');
    assert.equal(await detail.end, 'closed');
    (await app.server.call('entry', 1)).answer('fresh');
    await app.see('entry 2: fresh');
  });

  law('a page that was returned to is aborted again when it is left again', async (app) => {
    await goForward(app);
    await app.click('back');
    const entry = await app.server.call('entry', 1);
    await app.page.locator('app-detail').waitFor({ state: 'detached' });
    await app.click('forward');
    await app.see('entry 2: aborted (navigation)');
    assert.equal(await entry.end, 'closed');
  });
}
