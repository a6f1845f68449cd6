import assert from 'node:assert/strict';
import { CONNECTIONS, dashboardTest, times } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

dashboardTest(
  "a panel's Abort cancels its request alone and ends its polling, until Reload",
  async ({ page, server, button, panel, panelIs, shows }) => {
    server.hold(/(cpu|memory)\/series/);
    await page.goto('/');
    await until(() => server.states(/(cpu|memory)\/series/), ['open', 'open']);

    await button('Abort CPU').click();
    await shows(panel('CPU'), /Aborted before the answer came/);
    await until(() => server.states(/cpu\/series/), ['cancelled']);
    assert.deepEqual(server.states(/memory\/series/), ['open']);

    // Its neighbour starts to wait for a poll later than it would have.
    server.release();
    await until(() => server.states(/memory\/series/).length > 1, true);
    assert.deepEqual(server.states(/cpu\/series/), ['cancelled']);

    await button('Reload CPU').click();
    await panelIs('CPU', 'ready');
    await page.getByRole('img', { name: 'Chart of CPU' }).locator('canvas').waitFor();
  },
);

dashboardTest(
  'Abort all stops every chart, and a new time range starts them again',
  async ({ page, server, button, chartsAre }) => {
    server.hold(/series/);
    await page.goto('/');
    await until(() => server.states(/series/), times(CONNECTIONS, 'open'));

    await button('Abort all').click();
    await chartsAre('aborted');
    await page.getByText('0 pending', { exact: true }).first().waitFor();
    await until(() => new Set(server.states(/series/)), new Set(['cancelled']));

    server.release();
    await page.getByLabel('5 min').check();
    await chartsAre('ready');
  },
);

dashboardTest('the latest time range wins', async ({ page, server, panelIs }) => {
  server.hold(/seconds=300?$/);
  await page.goto('/metrics/cpu');
  await until(() => server.states(/series/), ['open']);
  await page.getByLabel('5 min').check();
  await until(() => server.states(/series/), ['cancelled', 'open']);

  await page.getByLabel('30 min').check();
  await panelIs('CPU', 'ready');
  await until(() => server.states(/series/).slice(0, 3), ['cancelled', 'cancelled', 'answered']);
});

dashboardTest('the latest search wins, and is only ever text', async ({ page, server, shows }) => {
  // Node's own process is not called "node" in every version.
  process.title = 'node-under-test';
  server.hold(/search=n$/);
  await page.goto('/processes');
  await page.getByRole('searchbox').fill('n');
  await until(() => server.states(/search=n$/), ['open']);

  await page.getByRole('searchbox').fill('NODE');
  await until(() => server.states(/search=n$/), ['cancelled']);
  await until(
    async () => (await page.locator('td.name').allInnerTexts()).join(),
    /^(,?[^,]*node[^,]*)+$/i,
  );

  await page.getByRole('searchbox').fill('<b>.*&search=');
  await shows(page.locator('tbody'), 'No process has that in its name.');
});

dashboardTest(
  'the panel that two pages share is fetched once',
  async ({ page, server, link, panelIs, chartsAre }) => {
    await page.goto('/processes');
    await panelIs('This machine', 'ready');

    await link('Overview').click();
    await chartsAre('ready');
    await panelIs('This machine', 'ready');
    assert.deepEqual(server.states(/host/), ['answered']);
  },
);

dashboardTest(
  'the flaky endpoint is retried until it answers, or until the retries run out',
  async ({ page, panel, panelIs, shows }) => {
    const steps = () =>
      page.getByRole('list', { name: 'Attempts' }).locator('li :first-child').allInnerTexts();
    await page.goto('/storage');
    await shows(panel('Disk'), /Used [\d.]+ .B/);
    await until(steps, ['Sent', ...times(2, 'Failed, will retry'), 'Answered']);

    await page.getByLabel('Always fails').check();
    await panelIs('Disk', 'error');
    await shows(panel('Disk'), /Failed .*The server answered 503\./);
    await until(steps, ['Sent', ...times(3, 'Failed, will retry'), 'Failed, gave up']);
  },
  { failures: times(2 + 4, '503 /api/disk') },
);
