import assert from 'node:assert/strict';
import { CONNECTIONS, dashboardTest, times } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

/** Three charts are on this screen, or near it. */
const PHONE = { viewport: { width: 390, height: 700 } };

const progressOf = (page) => page.getByText(/ of 12 loaded/);

/** Lets a minute pass in the page, and waits for a request that follows all that this started. */
async function passAMinute(page) {
  await page.clock.fastForward(60_000);
  await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await fetch('/api/alerts');
  });
}

dashboardTest(
  'Cancel closes the connections and keeps the old charts, until Refresh',
  async ({ page, server, button, panel, chartsAre, shows }) => {
    await page.clock.install();
    await page.goto('/');
    await until(() => page.locator('canvas').count(), 12);
    await shows(progressOf(page), '12 of 12 loaded');

    server.hold(/seconds=300/);
    await page.getByLabel('5 min').check();
    await until(() => server.states(/seconds=300/), times(CONNECTIONS, 'open'));
    await shows(progressOf(page), '0 of 12 loaded');
    server.releaseNext(3);
    await shows(progressOf(page), '3 of 12 loaded');

    await button('Cancel').click();
    await chartsAre('aborted');
    await until(() => new Set(server.states(/seconds=300/).slice(3)), new Set(['cancelled']));
    await shows(panel('Server heap'), /Aborted .*Old: 30 s up to \d\d:\d\d:\d\d/);
    assert.equal(await page.locator('canvas').count(), 12);
    assert.equal(await page.getByText('Old: ').count(), 12);

    server.release();
    await passAMinute(page);
    assert.deepEqual(new Set(server.states(/seconds=300/).slice(3)), new Set(['cancelled']));

    await button('Refresh').click();
    await chartsAre('ready');
    await shows(progressOf(page), '12 of 12 loaded');
    assert.equal(await page.getByText('Old: ').count(), 0);
  },
);

dashboardTest('Cancel spares a save', async ({ page, server, button, link, chartsAre, shows }) => {
  server.hold(/^PUT/);
  await page.goto('/metrics/cpu/alert');
  await button('Save').click();
  await until(() => server.states(/^PUT/), ['open']);
  await link('Overview').click();
  await button('Cancel').click();
  await chartsAre('aborted');

  server.release();
  await shows(page.locator('.toast'), 'Saved the alert for CPU.');
});

dashboardTest(
  'Refresh replaces a request that hangs',
  async ({ page, server, button, panelIs }) => {
    server.hold(/cpu\/series/);
    await page.goto('/');
    await until(() => server.states(/cpu\/series/), ['open']);

    server.hold(/nothing/);
    await button('Refresh').click();
    await panelIs('CPU', 'ready');
    await until(() => server.states(/cpu\/series/).slice(0, 2), ['cancelled', 'answered']);
  },
);

dashboardTest(
  'a paused board loads only what Refresh or Reload asks for, once, and Resume catches up',
  async ({ page, server, button, panel, chartsAre, shows }) => {
    await page.clock.install();
    await page.goto('/');
    await chartsAre('ready');
    await button('Pause').click();
    await page.getByLabel('5 min').check();
    await passAMinute(page);
    await shows(panel('CPU'), /Paused .*Old: 30 s/);
    assert.deepEqual(server.states(/seconds=300/), []);

    await button('Reload CPU').click();
    await shows(progressOf(page), '1 of 12 loaded');
    await button('Refresh').click();
    await shows(progressOf(page), '12 of 12 loaded');
    await passAMinute(page);
    await chartsAre('paused');
    assert.deepEqual(server.states(/seconds=300/), times(1 + 12, 'answered'));

    await button('Resume').click();
    await chartsAre('ready');
  },
);

dashboardTest(
  'a chart off the screen asks for nothing, and then only for the latest range',
  async ({ page, server, link, group, panel, panelIs, shows }) => {
    await page.clock.install();
    await page.goto('/processes');
    await panelIs('Largest processes', 'ready');
    await link('Overview').click();
    await shows(group('Last page switch'), /\d ms/);
    assert.match(await progressOf(page).innerText(), /^[1-4] of 12 loaded, \d+ off screen$/);
    await page.getByLabel('5 min').check();
    await passAMinute(page);
    assert.deepEqual(server.states(/heap\/series/), []);

    await panel('Server heap').scrollIntoViewIfNeeded();
    await panelIs('Server heap', 'ready');
    assert.deepEqual(server.states(/heap\/series\?seconds=30$/), []);

    await passAMinute(page);
    await panelIs('CPU', 'unseen');
    const polls = server.states(/cpu\/series/).length;
    await passAMinute(page);
    assert.equal(server.states(/cpu\/series/).length, polls);
  },
  PHONE,
);

dashboardTest(
  'Print waits for every chart, also those off the screen, and Cancel calls it off',
  async ({ page, server, button, chartsAre, shows }) => {
    await page.addInitScript(() => {
      window.printed = [];
      window.print = () => window.printed.push(document.querySelectorAll('canvas').length);
    });
    await page.goto('/');
    await page.locator('canvas').first().waitFor();
    server.hold(/heap\/series/);
    await button('Print').click();
    await shows(progressOf(page), '11 of 12 loaded');
    await button('Cancel').click();
    await chartsAre('aborted');
    await until(() => server.states(/heap\/series/), ['cancelled']);

    server.release();
    await button('Print').click();
    await until(() => page.evaluate(() => window.printed), [12]);
  },
  PHONE,
);

dashboardTest(
  'when the server stops, a new range keeps the old charts, and they recover by themselves',
  async ({ page, server, panel, chartsAre, shows }) => {
    await page.goto('/');
    await chartsAre('ready');
    server.close();
    await page.getByLabel('5 min').check();
    await shows(panel('CPU'), /Failed .*Old: 30 s .*The server cannot be reached/);
    await shows(progressOf(page), '0 of 12 loaded');

    await server.restart();
    await chartsAre('ready');
  },
  { losesServer: true },
);
