import assert from 'node:assert/strict';
import { dashboardTest } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

const feedStatus = (page) => page.locator('app-feed-page').getByRole('status');

dashboardTest(
  'the feed outlasts a server that is down for long, and the counts do not',
  async ({ page, server, group, shows }) => {
    let failures = 0;
    page.on('requestfailed', (request) => (failures += Number(request.url().endsWith('/feed'))));
    await page.clock.install();
    await page.goto('/feed');
    await shows(group('Requests at the server'), /open 1/);

    server.close();
    await shows(feedStatus(page), /Reconnecting/);
    await shows(group('Requests at the server'), /open – finished – cancelled –/);
    await until(() => page.clock.fastForward(3000).then(() => failures > 12), true);

    await server.restart();
    await page.clock.fastForward(3000);
    await shows(feedStatus(page), /Live/);
    await shows(group('Requests at the server'), /open 1/);
  },
  { losesServer: true },
);

dashboardTest('a feed that falls silent stops saying "Live"', async ({ page, server, shows }) => {
  await page.clock.install();
  await page.goto('/feed');
  await shows(feedStatus(page), /Live/);

  server.hold(/feed/);
  // To the page, a leap of its clock between two samples is a silence.
  await until(
    () => page.clock.fastForward(3000).then(() => server.states(/feed/).length > 1),
    true,
  );
  await shows(feedStatus(page), /Reconnecting/);

  server.release();
  await shows(feedStatus(page), /Live/);
});

dashboardTest(
  'on a hung server a chart says that it is old, then gives up the request, and recovers',
  async ({ page, server, panel, panelIs, shows }) => {
    await page.clock.install();
    await page.goto('/metrics/cpu');
    await panelIs('CPU', 'ready');
    server.hold(/series/);
    await page.clock.fastForward(2000);
    await until(() => server.states(/series/).at(-1), 'open');

    await page.clock.fastForward(8000);
    await shows(panel('CPU'), /Old: 30 s up to \d\d:\d\d:\d\d/);
    await page.clock.fastForward(30_000);
    await shows(panel('CPU'), /Failed .*The server did not answer in time\./);
    await until(() => server.states(/series/).includes('cancelled'), true);

    server.release();
    await page.clock.fastForward(2000);
    await panelIs('CPU', 'ready');
  },
);

dashboardTest("on a hung server the report's rows fail", async ({ page, server }) => {
  await page.clock.install();
  server.hold(/summary/);
  await page.goto('/report');
  await until(() => server.states(/summary/)[0], 'open');

  await page.clock.fastForward(30_000);
  await until(() => page.getByRole('cell', { name: 'did not answer in time' }).count(), 12);
  await until(() => new Set(server.states(/summary/)), new Set(['cancelled']));
});

dashboardTest(
  'offline, a chart says that it is old, and it catches up when the network is back',
  async ({ page, panel, panelIs }) => {
    await page.clock.install();
    await page.goto('/metrics/cpu');
    await panelIs('CPU', 'ready');

    await page.context().setOffline(true);
    await page.getByText('You are offline').waitFor();
    await page.clock.fastForward(8000);
    await panel('CPU').getByText('Old: ').waitFor();

    await page.context().setOffline(false);
    await panelIs('CPU', 'ready');
    assert.equal(await page.getByText('You are offline').count(), 0);
  },
  { losesServer: true },
);
