import assert from 'node:assert/strict';
import { dashboardTest } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

const rowsOf = (page, text) =>
  page
    .getByRole('group', { name: 'Requests', exact: true })
    .getByRole('listitem')
    .filter({ hasText: text });

dashboardTest(
  'the inspector tells what became of the requests made before it was opened',
  async ({ page, server, button, link, panelIs, shows }) => {
    server.hold(/search=$|cpu\/series/);
    await page.goto('/');
    await panelIs('This machine', 'ready');
    await until(() => server.states(/cpu\/series/), ['open']);
    await link('Processes').click();
    await until(() => server.states(/search=$/), ['open']);
    await page.getByRole('searchbox').fill('node');
    await panelIs('Largest processes', 'ready');

    await button('Inspector').click();
    await shows(rowsOf(page, 'search=node'), /app-processes-page done/);
    await shows(rowsOf(page, '/api/processes').last(), /aborted: superseded/);
    await shows(rowsOf(page, '/api/host').first(), /cache hit/);
    await button(/^Aborted \d/).click();
    await shows(rowsOf(page, 'cpu/series'), /app-metric-panel.* aborted: navigation/);
    assert.equal(await rowsOf(page, '/api/host').count(), 0);
  },
);

dashboardTest(
  'the inspector shows the owner tree, and aborts a request or a scope on the wire',
  async ({ page, server, button, panelIs }) => {
    server.hold(/series/);
    await page.goto('/metrics/cpu');
    await button('Inspector').click();
    await until(
      () => page.getByRole('list', { name: 'Owners' }).locator('.name').allInnerTexts(),
      ['app', '/metrics/:id', '/metrics/:id/history', 'app-metric-panel'],
    );
    await until(() => server.states(/series/), ['open']);

    await button('Abort GET /api/metrics/cpu/series?seconds=30').click();
    // The panel polls, so it asks again.
    await until(() => server.states(/series/), ['cancelled', 'open']);

    await button('Abort scope /metrics/:id').click();
    await until(() => server.states(/series/), ['cancelled', 'cancelled']);
    await panelIs('CPU', 'aborted');
  },
);

dashboardTest(
  'the inspector shows a call that was retried',
  async ({ page, button, shows }) => {
    await page.goto('/storage');
    await button('Inspector').click();
    await shows(rowsOf(page, '/api/disk'), /done retried\D*2/);
  },
  { failures: ['503 /api/disk', '503 /api/disk'] },
);

dashboardTest(
  'the inspector says which panel a row is of, and keeps the focus after Abort by keyboard',
  async ({ page, server, button }) => {
    const outlined = () =>
      page
        .locator('app-metric-panel')
        .evaluateAll((panels) =>
          panels.flatMap((panel, index) =>
            getComputedStyle(panel).outlineStyle === 'solid' ? [index + 1] : [],
          ),
        );
    server.hold(/series/);
    await page.goto('/');
    await button('Inspector').click();
    await button(/^Pending \d/).click();
    const row = rowsOf(page, 'app-metric-panel (2)');
    await row.hover();
    await until(outlined, [2]);

    await row.getByRole('button').press('Enter');
    await until(() => page.locator(':focus').getAttribute('aria-label'), 'Requests');
  },
);

dashboardTest(
  'the inspector shows a job as one row, and that its cancel arrived',
  async ({ page, server, button, shows }) => {
    await page.goto('/queries');
    await page.getByLabel('5B rows').check();
    await until(() => server.warehouse.usage.slots[0]?.rows, 5e9);
    await button('Inspector').click();
    const newest = rowsOf(page, 'JOB').first();
    await shows(newest, /pending [1-9]\d* polls?/);

    await newest.getByRole('button').click();
    await shows(newest, /aborted: manual \d+ polls? cancel arrived/);
    assert.equal(await rowsOf(page, '/api/queries').count(), 0);
  },
);
