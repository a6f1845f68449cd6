import assert from 'node:assert/strict';
import { CONNECTIONS, dashboardTest, times } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

dashboardTest(
  'leaving in mid-load closes the connections, and the next page fills',
  async ({ page, server, link, group, panelIs, chartsAre, shows }) => {
    server.hold(/series/);
    await page.goto('/');
    await chartsAre('loading');
    await until(() => server.states(/series/), times(CONNECTIONS, 'open'));

    await link('Processes').click();
    await panelIs('Largest processes', 'ready');
    await page
      .getByRole('cell', { name: /^[\d.]+ [MG]B$/ })
      .first()
      .waitFor();
    await until(() => new Set(server.states(/series/)), new Set(['cancelled']));
    // A waiting request can slip out on a connection that has just been freed, and is closed too.
    assert.ok(server.counter.counts.cancelled >= CONNECTIONS);
    await shows(group('Requests at the server'), /open 0 finished \d+ cancelled ([6-9]|1[0-2])$/);
  },
);

dashboardTest(
  "a new route parameter cancels the reused page's read",
  async ({ page, server, link, panelIs }) => {
    server.hold(/cpu\/series/);
    await page.goto('/metrics/cpu');
    await until(() => server.states(/cpu\/series/), ['open']);

    await link('Memory').click();
    await page.getByRole('heading', { level: 1, name: 'Memory' }).waitFor();
    await panelIs('Memory', 'ready');
    await until(() => server.states(/cpu\/series/), ['cancelled']);
  },
);

dashboardTest(
  'a slow resolver is cancelled when the user sets off elsewhere',
  async ({ page, server, link, panelIs }) => {
    server.hold(/api\/metrics$/);
    await page.goto('/processes');
    await page.locator('main app-panel').first().waitFor();
    await link('Overview').click();
    await until(() => server.states(/api\/metrics$/), ['open']);

    await link('Processes').click();
    await panelIs('Largest processes', 'ready');
    await until(() => server.states(/api\/metrics$/), ['cancelled']);
  },
);

dashboardTest(
  "a chart's page opens while the overview holds every connection",
  async ({ page, server, panel }) => {
    server.hold(/series/);
    await page.goto('/');
    await until(() => server.states(/series/), times(CONNECTIONS, 'open'));

    await panel('Server heap').getByRole('link').click();
    await page.getByRole('heading', { level: 1, name: 'Server heap' }).waitFor();
    await until(() => server.states(/cpu\/series/), ['cancelled']);
  },
);

dashboardTest(
  'a write survives leaving, and the chart shows what it saved',
  async ({ page, server, button, link, panel, panelIs, shows }) => {
    server.hold(/^PUT/);
    await page.goto('/metrics/heap/alert');
    await page.getByLabel('Alert above').fill('1.5');
    await button('Save').click();
    await until(() => server.states(/^PUT/), ['open']);

    await link('Processes').click();
    await panelIs('Largest processes', 'ready');
    server.release();
    await shows(page.getByRole('status'), 'Saved the alert for Server heap.');
    assert.deepEqual(server.states(/^PUT/), ['answered']);

    await link('Overview').click();
    await shows(panel('Server heap'), /over the alert at 1\.5 MB/);
  },
);

dashboardTest(
  'a metric that does not exist gets a page that says so, at the same address',
  async ({ page, link, chartsAre }) => {
    await page.goto('/metrics/nothing/history');
    await page.getByRole('heading', { name: 'This page did not load' }).waitFor();
    assert.equal(new URL(page.url()).pathname, '/metrics/nothing/history');

    await link('Go to the overview').click();
    await chartsAre('ready');
  },
);

dashboardTest(
  'plain reads that have an owner make way for a lazy page, and show as aborted in the inspector',
  async ({ page, server, button, link, group, panelIs }) => {
    const rows = group('Requests').getByRole('listitem').filter({ hasText: 'summary' });
    server.hold(/summary/);
    await page.goto('/report');
    await until(() => server.states(/summary/), times(CONNECTIONS, 'open'));

    await link('Processes').click();
    await panelIs('Largest processes', 'ready');
    await until(() => new Set(server.states(/summary/)), new Set(['cancelled']));
    await button('Inspector').click();
    await until(() => rows.filter({ hasText: /aborted: navigation/ }).count(), 12);
  },
);

dashboardTest(
  'plain reads with no owner run on, once each, and the next page waits behind them',
  async ({ page, server, link, group, panelIs, shows }) => {
    server.hold(/summary/);
    await page.goto('/processes');
    await panelIs('Largest processes', 'ready');
    await page.getByRole('checkbox', { name: "Report's reads have an owner" }).uncheck();
    await link('Report').click();
    await until(() => server.states(/summary/), times(CONNECTIONS, 'open'));

    await link('Processes').click();
    await panelIs('Largest processes', 'loading');
    // The connection that this frees goes to the report's seventh read, and not to the open page.
    server.releaseNext(1);
    await until(() => server.states(/summary/).length, CONNECTIONS + 1);
    assert.deepEqual(server.states(/processes/), ['answered']);

    server.release();
    await shows(group('Last page switch'), /ms to Processes, library on/);
    await until(() => server.states(/summary/), times(12, 'answered'));
  },
);

dashboardTest(
  "Abort all ends the report's reads, and its rows say so",
  async ({ page, server, button }) => {
    server.hold(/summary/);
    await page.goto('/report');
    await until(() => server.states(/summary/), times(CONNECTIONS, 'open'));

    await button('Abort all').click();
    await until(() => page.getByRole('cell', { name: 'Aborted' }).count(), 12);
    await until(() => new Set(server.states(/summary/)), new Set(['cancelled']));
  },
);

dashboardTest(
  'Abort all stops all that it counts, also the reads that no page owns',
  async ({ page, server, button }) => {
    server.hold(/summary/);
    await page.goto('/processes');
    await page.getByRole('checkbox', { name: "Report's reads have an owner" }).uncheck();
    await page.getByRole('link', { name: 'Report' }).click();
    await page.getByRole('banner').getByText('12 pending').waitFor();
    await until(() => server.states(/summary/), times(CONNECTIONS, 'open'));

    await button('Abort all').click();
    await page
      .getByRole('banner')
      .getByText(/^0 pending/)
      .waitFor();
    await until(() => page.getByRole('cell', { name: 'Aborted' }).count(), 12);
    await until(() => new Set(server.states(/summary/)), new Set(['cancelled']));
  },
);
