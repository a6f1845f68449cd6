import assert from 'node:assert/strict';

async function openDialog({ server, open, click }, button) {
  await open('opener');
  await click(button);
  return Promise.all(['page', 'dialog', 'write'].map((name) => server.call(name)));
}

export function checkInCdkDialog(law) {
  for (const button of ['open', 'open in page']) {
    law(`closing a dialog aborts its read and nothing else (${button})`, async (app) => {
      const [page, dialog, write] = await openDialog(app, button);
      await app.click('close');
      await app.see('dialog: aborted (destroyed)');
      assert.equal(await dialog.end, 'closed');

      write.answer('saved');
      page.answer('kept');
      await app.see('write: saved');
      await app.see('page: kept');
    });
  }

  law('a dialog that stays open over a navigation keeps its read', async (app) => {
    const [page, dialog] = await openDialog(app, 'open');
    await app.click('leave');
    assert.equal(await page.end, 'closed');
    dialog.answer('kept');
    await app.see('dialog: kept');
  });

  law("a dialog in the page's view container is aborted with the page", async (app) => {
    const [, dialog, write] = await openDialog(app, 'open in page');
    await app.click('leave');
    await app.see('dialog: aborted (navigation)');
    assert.equal(await dialog.end, 'closed');
    write.answer('saved');
    await app.see('write: saved');
  });
}
