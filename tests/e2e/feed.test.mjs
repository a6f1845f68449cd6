import assert from 'node:assert/strict';
import { dashboardTest } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

dashboardTest(
  'the feed shows real samples, and Stop or leaving closes its connection',
  async ({ page, server, button, link, group, panelIs, shows }) => {
    const rows = page.locator('tbody tr');
    await page.goto('/feed');
    await shows(rows.nth(1), /^[\d:.]+ [\d.]+% [\d.]+ [MG]B/);
    await button('Inspector').click();
    await shows(group('Requests'), /api\/feed .*app-feed-page pending stream: \d+ items/);

    await button('Stop').click();
    await until(() => server.counter.counts, { open: 0, finished: 0, cancelled: 1 });
    const [, items] = /stream: (\d+)/.exec(await group('Requests').innerText());
    assert.equal(await rows.count(), Math.min(Number(items), 14));

    await button('Start').click();
    await until(() => server.counter.counts.open, 1);
    await link('Processes').click();
    await panelIs('Largest processes', 'ready');
    await until(() => server.counter.counts, { open: 0, finished: 2, cancelled: 2 });
  },
);

dashboardTest(
  'the feed says when it is reconnecting, and then goes on',
  async ({ page, server, shows }) => {
    const status = page.locator('app-feed-page').getByRole('status');
    // The first connection ends after its headers, as when a server restarts.
    const restart = (route) => route.fulfill({ contentType: 'text/event-stream', body: '' });
    await page.route('**/api/feed', restart, { times: 1 });
    server.hold(/feed/);
    await page.goto('/feed');
    await until(() => server.states(/feed/), ['open']);
    await shows(status, /Reconnecting/);

    server.release();
    await shows(status, /Live/);
    await shows(page.locator('tbody tr').first(), /^[\d:.]+ [\d.]+%/);
  },
);
